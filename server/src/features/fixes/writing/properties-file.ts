import type { PropertyEntry } from '../../../languages/properties/entry';
import type { Project } from '../../../project/analysis';
import type { Edit } from '../../edit';
import { editableText, SourceFile } from './source-file';

/** Escapes keep the key the same in whatever encoding the file is read. */
function escapeKey(key: string): string {
  return key.replace(/[\\ :=#!]/g, '\\$&').replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function atEnd(source: SourceFile, line: string): Edit {
  const { text } = source;
  return source.insert(text.length, !text || /[\r\n]$/.test(text) ? `${line}\n` : `\n${line}`);
}

function inProperties(source: SourceFile, entries: readonly PropertyEntry[], key: string, value: string): Edit {
  const segments = key.split('.');
  const kinship = (entry: PropertyEntry): number => entry.key.text.split('.').findIndex((segment, index) => segment !== segments[index]);
  const neighbour = entries.reduce<PropertyEntry | undefined>((best, entry) => (!best || kinship(entry) >= kinship(best) ? entry : best), undefined);
  const separator = neighbour && source.at({ start: neighbour.key.place.end, end: neighbour.value.place.start });
  const line = `${escapeKey(key)}${separator && /^ ?[=:] ?$/.test(separator) ? separator : '='}${value}`.trimEnd();
  if (!neighbour) return atEnd(source, line);
  const end = source.lineEnd(neighbour.value.place.end);
  // A backslash would carry the last value on into the new line.
  return source.insert(end, `${source.text[end - 1] === '\\' ? '\n' : ''}\n${line}`);
}

/** A dotted key at the top level, which Spring reads like a nested one. */
function inYaml(source: SourceFile, key: string, value: string): Edit | undefined {
  const line = `${/^\w[\w.-]*$/.test(key) ? key : JSON.stringify(key)}: ${value || '""'}`;
  const first = /^[ \t]*(?!---)[^\s#]/m.exec(source.text);
  if (first && !/^[\w"']/.test(first[0])) return undefined;
  const from = first?.index ?? source.text.length;
  const nextDocument = source.text.slice(from).search(/^(---|\.\.\.)(\s|$)/m);
  return nextDocument < 0 ? atEnd(source, line) : source.insert(source.blanksBefore(from + nextDocument), `\n${line}`);
}

/** Adds a key to the first document of a `.properties` or YAML file. */
export function addProperty(project: Project, file: string, key: string, value: string): Edit | undefined {
  const text = editableText(project, file);
  if (text === undefined) return undefined;
  const source = new SourceFile(file, text);
  if (/\.ya?ml$/.test(file)) return inYaml(source, key, value);
  return file.endsWith('.xml') ? undefined : inProperties(source, project.sourcesFor(file).properties(file).at(0) ?? [], key, value);
}

import type { PropertyEntry } from '../../../languages/properties/entry';
import type { Project } from '../../../project/analysis';
import type { Edit } from '../../edit';
import { bestFirst, kinship } from './kinship';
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
  const neighbour = bestFirst(entries.toReversed(), (entry) => kinship(entry.key.text, key)).at(0);
  const separator = neighbour && source.at({ start: neighbour.key.place.end, end: neighbour.value.place.start });
  const line = `${escapeKey(key)}${separator && /^ ?[=:] ?$/.test(separator) ? separator : '='}${value}`.trimEnd();
  if (!neighbour) return atEnd(source, line);
  const end = source.lineEnd(neighbour.value.place.end);
  // A backslash would carry the last value on into the new line.
  return source.insert(end, `${source.text[end - 1] === '\\' ? '\n' : ''}\n${line}`);
}

interface YamlLine {
  readonly indent: number;
  readonly text: string;
  readonly end: number;
}

/** The lines of the first document that say something. */
function yamlLines({ text }: SourceFile): YamlLine[] {
  const lines = Array.from(text.matchAll(/^( *)([^\s#].*)/gm), (match): YamlLine => ({
    indent: match[1].length,
    text: match[2],
    end: match.index + match[0].length,
  }));
  const isDivider = (line: YamlLine): boolean => !line.indent && /^(---|\.\.\.)(\s|$)/.test(line.text);
  const body = lines.length && isDivider(lines[0]) ? lines.slice(1) : lines;
  return body.some(isDivider) ? body.slice(0, body.findIndex(isDivider)) : body;
}

const isMapping = (lines: readonly YamlLine[]): boolean => /^[\w"'].*:(\s|$)/.test(lines.at(0)?.text ?? '');

/** In the deepest mapping that the key's path leads to. The rest of the path stays dotted, which Spring reads alike. */
function inYaml(source: SourceFile, lines: readonly YamlLine[], key: string, value: string): Edit | undefined {
  const entry = `${/^\w[\w.-]*$/.test(key) ? key : JSON.stringify(key)}: ${value || '""'}`;
  if (!lines.length) return atEnd(source, entry);
  if (!isMapping(lines)) return undefined;
  const [{ indent }] = lines;
  for (const [index, line] of lines.entries()) {
    const name = line.indent === indent ? /^([\w.-]+):\s*(#.*)?$/.exec(line.text)?.[1] : undefined;
    if (!name || !key.startsWith(`${name}.`)) continue;
    const next = lines.findIndex((each, at) => at > index && each.indent <= indent);
    const children = lines.slice(index + 1, next < 0 ? undefined : next);
    if (isMapping(children)) return inYaml(source, children, key.slice(name.length + 1), value);
  }
  return source.insert(lines[lines.length - 1].end, `\n${' '.repeat(indent)}${entry}`);
}

/** Adds a key to the first document of a `.properties` or YAML file. */
export function addProperty(project: Project, file: string, key: string, value: string): Edit | undefined {
  const text = editableText(project, file);
  if (text === undefined) return undefined;
  const source = new SourceFile(file, text);
  if (/\.ya?ml$/.test(file)) return inYaml(source, yamlLines(source), key, value);
  return file.endsWith('.xml') ? undefined : inProperties(source, project.sourcesFor(file).properties(file).at(0) ?? [], key, value);
}

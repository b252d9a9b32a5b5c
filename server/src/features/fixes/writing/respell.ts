import { type Place, tokens, trimmed } from '../../../base/place';
import type { Project } from '../../../project/analysis';
import type { Edit } from '../../edit';
import { isXmlFile, stringAround } from '../../syntax';
import { editableText } from './source-file';
import { escapeXml, XmlFile } from './xml-file';

/** For the inside of a Java or TypeScript string. */
export function escapeString(text: string, quote: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  if (quote === '"') return escaped;
  return escaped
    .replaceAll('\\"', '"')
    .replaceAll(quote, `\\${quote}`)
    .replace(/\$\{/g, quote === '`' ? '\\${' : '${');
}

/** How text is escaped at a place. Absent where the place is not in a string: it spells a constant, or a field's name. */
function escaperAt(project: Project, place: Place, source: string): ((text: string) => string) | undefined {
  if (isXmlFile(place.file)) {
    const xml = XmlFile.open(project, place.file);
    const holder = xml?.attributeAt(place);
    return (text) => escapeXml(text, holder ? xml?.quoteOf(holder) : '');
  }
  if (/\.(properties|ya?ml)$/.test(place.file)) return (text) => text;
  const inside = stringAround(source, place.start);
  return inside && place.end <= inside.end ? (text) => escapeString(text, source[inside.start - 1]) : undefined;
}

/**
 * Replaces a value that the file spells out; one that comes from a constant or a placeholder is left alone.
 * Without `old`, any plain text is taken for the value.
 */
export function respell(project: Project, place: Place, old: string | undefined, text: string): Edit | undefined {
  const source = editableText(project, place.file);
  const escape = source === undefined ? undefined : escaperAt(project, place, source);
  if (source === undefined || !escape) return undefined;
  const written = { text: source.slice(place.start, place.end), place };
  // A list that spans CRLFs has one place for all its names.
  const parts = [trimmed(written), ...(isXmlFile(place.file) && written.text.includes('\r') ? tokens(written) : [])];
  const value = parts.find((part) =>
    old === undefined ? part === parts[0] && !/[$#]\{|[&<]/.test(part.text) : [old, escape(old)].includes(part.text),
  );
  return value && { place: value.place, newText: escape(text) };
}

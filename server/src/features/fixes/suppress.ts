// Silences one finding with a `beanlens-ignore` comment.
import { contains } from '../../base/place';
import type { Code } from '../../base/problem';
import type { Edit } from '../edit';
import { type Fault, type Fix, offer } from './fix';
import { openCode } from './writing/open';
import { editableText, SourceFile } from './writing/source-file';
import { XmlFile } from './writing/xml-file';

/** These say that a file was not understood, so neither would a comment in it be. */
const NEVER = new Set<Code>(['malformed-xml', 'unreadable-file', 'limit-exceeded', 'invalid-configuration', 'internal-error']);

function aboveLine(source: SourceFile, offset: number, comment: string): Edit {
  return source.insertAbove(source.lineStart(offset) + source.indentAt(offset).length, comment);
}

function commented({ project, problem: { place } }: Fault, words: string): Edit | undefined {
  const xml = XmlFile.open(project, place.file);
  if (xml) return xml.insertAbove(xml.elementAt(place).place.start, `<!-- ${words} -->`);
  const code = openCode(project, place.file);
  if (code) {
    const field = code.types
      .flatMap(({ fields }) => fields)
      .find(({ extent }) => extent && contains(extent, place.start) && code.startsLine(extent.start));
    const offset = field?.extent?.start ?? place.start;
    const marks = code.text.slice(0, code.lineStart(offset)).match(place.file.endsWith('.java') ? /"""/g : /`/g) ?? [];
    // Inside a string of several lines, a comment would be text.
    return marks.length % 2 ? undefined : aboveLine(code, offset, `// ${words}`);
  }
  const text = place.file.endsWith('.properties') ? editableText(project, place.file) : undefined;
  const source = text === undefined ? undefined : new SourceFile(place.file, text);
  return source && source.text[source.blanksBefore(source.lineStart(place.start)) - 1] !== '\\'
    ? aboveLine(source, place.start, `# ${words}`)
    : undefined;
}

export function suppress(fault: Fault): Fix[] {
  const { code } = fault.problem;
  return NEVER.has(code) ? [] : offer(`Suppress ${code} here`, commented(fault, `beanlens-ignore ${code}`));
}

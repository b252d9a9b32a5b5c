import { type Comment, type Pair, parseLines } from 'dot-properties';
import type { Place } from '../../base/place';
import type { Problem } from '../../base/problem';
import { grouped, limitProblem, MAX_PROPERTIES, MAX_PROPERTY_FILE_CHARACTERS } from '../limits';
import { parseXml } from '../xml/parse';
import { attribute, childrenNamed } from '../xml/tree';
import type { PropertyDocument, PropertyEntry } from './entry';
import { parseYaml } from './yaml';

export interface PropertyFile {
  readonly documents: PropertyDocument[];
  readonly problems: Problem[];
}

/** The file's extension chooses the format; any but YAML's and XML's means `.properties`. Never throws. */
export function parsePropertyFile(file: string, text: string): PropertyFile {
  if (/\.xml$/i.test(file)) return parseXmlProperties(file, text);
  if (text.length > MAX_PROPERTY_FILE_CHARACTERS) {
    const message = `This property file passes the limit of ${grouped(MAX_PROPERTY_FILE_CHARACTERS)} characters, so it is not read.`;
    return { documents: [], problems: [limitProblem(message, { file, start: 0, end: 0 })] };
  }
  // Neither library ends a line at a lone CR. The replacement keeps every offset.
  const lines = text.replace(/\r(?!\n)/g, '\n');
  return /\.ya?ml$/i.test(file) ? parseYaml(file, lines) : parseProperties(file, lines);
}

/** Reads any file as `.properties`, whatever its name. */
export function parsePropertyLines(file: string, text: string): PropertyFile {
  return parseProperties(file, text.slice(0, MAX_PROPERTY_FILE_CHARACTERS).replace(/\r(?!\n)/g, '\n'));
}

function parseXmlProperties(file: string, text: string): PropertyFile {
  const { root, problems } = parseXml(file, text);
  const entries = (root ? childrenNamed(root, 'entry') : []).flatMap((entry) => {
    const key = attribute(entry, 'key');
    return key ? [{ key: { text: key.text, place: key.place }, value: entry.content }] : [];
  });
  return { documents: [entries], problems: [...problems] };
}

function endOfLines(text: string, count: number): number {
  let end = 0;
  for (let line = 0; line < count; line++) if (!(end = text.indexOf('\n', end) + 1)) return text.length;
  return end;
}

function parseProperties(file: string, text: string): PropertyFile {
  const end = endOfLines(text, MAX_PROPERTIES);
  const nodes = parseLines(text.slice(0, end), true) as Required<Pair | Comment>[];
  const documents: PropertyEntry[][] = [[]];
  const at = (from: number, to: number): Place => ({ file, start: Math.min(from, end), end: Math.min(to, end) });
  nodes.forEach((node, index) => {
    if (node.type === 'PAIR') {
      const [keyStart, keyEnd, valueStart, valueEnd] = node.range;
      const key = { text: node.key, place: at(keyStart, keyEnd) };
      documents[documents.length - 1].push({ key, value: { text: node.value, place: at(valueStart, valueEnd) } });
    } else if (node.type === 'COMMENT' && isSeparator(text, node, nodes[index - 1])) documents.push([]);
  });
  const message = `This file passes the limit of ${grouped(MAX_PROPERTIES)} lines, so the rest of it is not read.`;
  return { documents, problems: end < text.length ? [limitProblem(message, at(end, end))] : [] };
}

/** Spring Boot's rule: `#---` or `!---`, not indented, and not right after a comment of the same kind. */
function isSeparator(text: string, { comment, range: [start] }: Required<Comment>, previous: Pair | Comment | undefined): boolean {
  const followsComment = previous?.type === 'COMMENT' && previous.comment[0] === comment[0];
  return /^[#!]---\s*$/.test(comment) && (start === 0 || text[start - 1] === '\n') && !followsComment;
}

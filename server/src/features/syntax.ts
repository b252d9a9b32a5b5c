import { contains, type Span } from '../base/place';
import type { XmlDocument, XmlElement } from '../languages/xml/tree';

export function isXmlFile(file: string): boolean {
  return /\.xml$/i.test(file);
}

export function isTypeScriptFile(file: string): boolean {
  return /\.[cm]?tsx?$/i.test(file);
}

/** The elements around an offset, the root first. */
export function elementsAround({ root }: XmlDocument, offset: number): XmlElement[] {
  const path: XmlElement[] = [];
  for (let element = root; element; element = element.children.findLast(({ place }) => contains(place, offset))) path.push(element);
  return path;
}

const STRING_OR_COMMENT = /\/\/.*|\/\*.*?(?:\*\/|$)|(["'`])((?:\\.?|(?!\1).)*)\1?/g;
const LINE_REACH = 2000;

/** The inside of the Java or TypeScript string at an offset, judged by its line alone. It may lack its closing quote. */
export function stringAround(text: string, offset: number): Span | undefined {
  const from = Math.max(0, offset - LINE_REACH);
  const before = text.slice(from, offset);
  const lineStart = from + Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
  const [line] = text.slice(lineStart, offset + LINE_REACH).split(/[\r\n]/, 1);
  if (/^\s*\*/.test(line)) return undefined;
  for (const { index, 1: quote, 2: inside } of line.matchAll(STRING_OR_COMMENT)) {
    const span = quote ? { start: lineStart + index + 1, end: lineStart + index + 1 + inside.length } : undefined;
    if (span && contains(span, offset)) return span;
  }
  return undefined;
}

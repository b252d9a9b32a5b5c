import { interned } from '../../base/interned';

/** Nearly every Java file starts so. */
const PLAIN_HEADER = /^(?:\/\*[^*]*\*+(?:[^*/][^*]*\*+){0,200}\/\s*)?package ([\w.]+);/;
const GAP = /\s+|\/\/.*|\/\*[^]*?\*\/|#!.*|@file:.*/y;
const PACKAGE = /package\s+([^;\n{]*(?:\n\s*\.[^;\n{]*)*)/y;

/** The package that a Java, Kotlin, Groovy or Scala file declares, read without parsing it. */
export function declaredPackage(text: string): string {
  const plain = PLAIN_HEADER.exec(text);
  if (plain) return interned(plain[1]);
  let at = 0;
  for (GAP.lastIndex = 0; GAP.test(text);) at = GAP.lastIndex;
  PACKAGE.lastIndex = at;
  const written = PACKAGE.exec(text)?.[1] ?? '';
  return written
    .replace(/\/\*.*?\*\/|\/\/.*|[\s`]/g, '')
    .replace(/\\u+([\da-f]{4})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}

const TYPE_KEYWORD = /\b(?:class|interface|enum|record|object|trait)\s+(?:class\s+)?([\w$\u0080-\uffff]+)/g;

/** Every name that follows a word such as `class`: all the types that the file declares, and some words that are none. */
export function possibleTypeNames(text: string): ReadonlySet<string> {
  const names = new Set<string>();
  for (const match of text.matchAll(TYPE_KEYWORD)) names.add(match[1]);
  return names;
}

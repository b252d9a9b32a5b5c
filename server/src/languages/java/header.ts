import { Scanner, Token } from './scanner';
import { atIdentifier, skipAnnotations } from './skipping';

export interface Import {
  readonly kind: 'type' | 'static' | 'module';
  /** Without `.*`. */
  readonly name: string;
  readonly isWildcard: boolean;
}

const PLAIN_PACKAGE = /package ([a-z]\w*(?:\.[a-z]\w*){0,50});/y;
/** Nearly every import is this plain, and imports are a large share of all tokens. */
const PLAIN_IMPORT = /import (static )?([\w.]*\w)(\.\*)?;/y;
const PLAIN_IMPORTS = /(?:import (?:static )?[\w.]+\*?;\s*){1,500}/y;

function readQualifiedName(scanner: Scanner): string {
  let name = '';
  while (atIdentifier(scanner) && !scanner.atWord('import') && !scanner.atWord('class') && !scanner.atWord('interface')) {
    name += (name && '.') + scanner.word();
    scanner.next();
    if (!scanner.accept(Token.Dot)) break;
  }
  return name;
}

export function readPackage(scanner: Scanner): string {
  const { start } = scanner;
  PLAIN_PACKAGE.lastIndex = start;
  const plain = PLAIN_PACKAGE.exec(scanner.text);
  if (plain) {
    scanner.seek(PLAIN_PACKAGE.lastIndex - 1);
    return plain[1];
  }
  skipAnnotations(scanner);
  if (scanner.acceptWord('package')) return readQualifiedName(scanner);
  scanner.seek(start);
  return '';
}

function atImport(scanner: Scanner): boolean {
  while (scanner.accept(Token.Semicolon));
  return scanner.atWord('import');
}

function readImport(scanner: Scanner): Import {
  PLAIN_IMPORT.lastIndex = scanner.start;
  const plain = PLAIN_IMPORT.exec(scanner.text);
  if (plain) {
    scanner.seek(PLAIN_IMPORT.lastIndex);
    return { kind: plain[1] ? 'static' : 'type', name: plain[2], isWildcard: plain[3] !== undefined };
  }
  scanner.next();
  const isModule = scanner.atWord('module') && scanner.peek() === Token.Name && scanner.acceptWord('module');
  const kind = isModule ? 'module' : scanner.acceptWord('static') ? 'static' : 'type';
  return { kind, name: readQualifiedName(scanner), isWildcard: scanner.accept(Token.Star) };
}

/** Gives their text where all are plain. */
export function skipImports(scanner: Scanner): string | undefined {
  let plain: string | undefined = '';
  while (atImport(scanner)) {
    const { text, start } = scanner;
    PLAIN_IMPORTS.lastIndex = start;
    const isPlain = PLAIN_IMPORTS.test(text);
    plain = isPlain && plain === '' ? text.slice(start, PLAIN_IMPORTS.lastIndex) : undefined;
    if (isPlain) scanner.seek(PLAIN_IMPORTS.lastIndex);
    else readImport(scanner);
  }
  return plain;
}

export function readImports(text: string, from: number): Import[] {
  const scanner = new Scanner(text, from);
  const imports: Import[] = [];
  while (atImport(scanner)) imports.push(readImport(scanner));
  return imports;
}

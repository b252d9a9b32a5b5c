import type TypeScript from 'typescript';
import { parse } from '../../languages/typescript/source/compiler';

/** Syntax trees take about ten times the memory of their text. */
const MOST_CHARACTERS = 12_000_000;

/** The least recently used first. */
const parsed = new Map<string, TypeScript.SourceFile>();
let characters = 0;

function forget(source: TypeScript.SourceFile): void {
  parsed.delete(source.fileName);
  characters -= source.text.length;
}

/** After an edit, only the edited file is parsed again. `undefined` where its nesting is too deep for the compiler. */
export function parsedOnce(file: string, text: string): TypeScript.SourceFile | undefined {
  const known = parsed.get(file);
  if (known) forget(known);
  try {
    const source = known?.text === text ? known : parse(file, text);
    for (const oldest of parsed.values())
      if (characters + text.length > MOST_CHARACTERS) forget(oldest);
      else break;
    parsed.set(source.fileName, source);
    characters += text.length;
    return source;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

import type { TypeRef } from '../../types/model';
import { classRef, isPrimitive, NO_TYPES, UNKNOWN } from '../../types/refs';
import { isCapitalized, type Scope } from './file-scope';
import { NESTING_LIMIT, Scanner, Token } from './scanner';
import {
  acceptDot,
  atAnnotation,
  atDimension,
  atIdentifier,
  skipAnnotation,
  skipAnnotations,
  skipType,
  skipTypeArguments,
} from './skipping';

/** What a dotted name means where a type must stand. */
export function resolveType(parts: readonly string[], scope: Scope): TypeRef {
  const first = parts[0];
  const isQualified = parts.length > 1;
  if (!isQualified && isPrimitive(first)) return classRef(first);
  const { file } = scope;
  const outer = scope.type(first) ?? (!isQualified || isCapitalized(first) ? file.guess(first) : undefined);
  if (outer && !isQualified) return outer;
  if (outer?.kind === 'class') return classRef(parts.slice(1).reduce((name, member) => file.nested(name, member), outer.name));
  const text = parts.join('.');
  if (!isQualified || parts.length > NESTING_LIMIT) return { kind: 'unknown', text };
  const name = file.binaryName(text);
  return !isCapitalized(first) || file.types.find(name) ? classRef(name) : { kind: 'unknown', text };
}

/** Reads types at a cursor. The offsets of annotations on the type itself, not on its arguments, go to `annotations`. */
export function readType(scanner: Scanner, scope: Scope, annotations?: number[], depth = 0): TypeRef {
  let parts: string[] | undefined;
  let args: readonly TypeRef[];
  do {
    passAnnotations(scanner, annotations);
    if (!atIdentifier(scanner) || depth > NESTING_LIMIT) return UNKNOWN;
    if (parts) parts.push(scanner.word());
    else parts = [scanner.word()];
    scanner.next();
    args = scanner.at(Token.Less) ? readArguments(scanner, scope, depth + 1) : NO_TYPES;
  } while (acceptDot(scanner));
  const type = resolveType(parts, scope);
  return readDimensions(scanner, type.kind === 'class' && args.length ? { kind: 'class', name: type.name, args } : type, annotations);
}

export function readDimensions(scanner: Scanner, element: TypeRef, annotations?: number[]): TypeRef {
  let type = element;
  for (let count = 0; atDimension(scanner); count++) {
    passAnnotations(scanner, count === 0 ? annotations : undefined);
    if (!scanner.acceptSymbol('...') && scanner.accept(Token.OpenBracket)) scanner.next();
    if (count < NESTING_LIMIT) type = { kind: 'array', element: type };
  }
  return type;
}

export function passAnnotations(scanner: Scanner, offsets?: number[]): void {
  while (atAnnotation(scanner)) {
    offsets?.push(scanner.start);
    skipAnnotation(scanner);
  }
}

function readArguments(scanner: Scanner, scope: Scope, depth: number): readonly TypeRef[] {
  const args: TypeRef[] = [];
  scanner.next();
  if (scanner.accept(Token.Greater)) return args;
  do {
    skipAnnotations(scanner);
    if (!scanner.accept(Token.Question)) args.push(readType(scanner, scope, undefined, depth));
    else if (scanner.acceptWord('extends')) args.push({ kind: 'wildcard', upper: readType(scanner, scope, undefined, depth) });
    else if (scanner.acceptWord('super')) args.push({ kind: 'wildcard', lower: readType(scanner, scope, undefined, depth) });
    else args.push({ kind: 'wildcard' });
  } while (scanner.accept(Token.Comma));
  scanner.accept(Token.Greater);
  return args;
}

/** A scope with the type parameters of a class or method. */
export class VariableScope implements Scope {
  readonly file;
  /** Where each variable's bounds start; -1 for none. */
  private readonly boundsStarts = new Map<string, number>();
  private readonly variables = new Map<string, TypeRef>();
  private depth = 0;

  /** The scanner is at `<`, and is left after `>`. */
  constructor(
    scanner: Scanner,
    private readonly outer: Scope,
  ) {
    this.file = outer.file;
    const { start } = scanner;
    do {
      scanner.next();
      skipAnnotations(scanner);
      if (!atIdentifier(scanner)) break;
      const name = scanner.word();
      scanner.next();
      const isBounded = scanner.acceptWord('extends');
      this.boundsStarts.set(name, isBounded ? scanner.start : -1);
      if (isBounded) while (skipType(scanner) && scanner.accept(Token.Ampersand));
    } while (scanner.at(Token.Comma));
    scanner.seek(start);
    skipTypeArguments(scanner);
  }

  get parameters(): TypeRef[] {
    return [...this.boundsStarts.keys()].map((name) => this.type(name) ?? UNKNOWN);
  }

  type(name: string): TypeRef | undefined {
    const boundsStart = this.boundsStarts.get(name);
    if (boundsStart === undefined) return this.outer.type(name);
    const known = this.variables.get(name);
    if (known) return known;
    // Within its own bounds, as in `T extends Comparable<T>`, a variable has none: types stay finite trees.
    this.variables.set(name, { kind: 'variable', name, bounds: NO_TYPES });
    const bounds: TypeRef[] = [];
    if (boundsStart >= 0 && this.depth < BOUND_DEPTH) {
      const scanner = new Scanner(this.file.summary.text, boundsStart);
      this.depth++;
      do bounds.push(readType(scanner, this));
      while (scanner.accept(Token.Ampersand));
      this.depth--;
    }
    const variable: TypeRef = { kind: 'variable', name, bounds };
    this.variables.set(name, variable);
    return variable;
  }

  field(name: string): ReturnType<Scope['field']> {
    return this.outer.field(name);
  }

  methodOwner(name: string): string | undefined {
    return this.outer.methodOwner(name);
  }
}

/** How far bounds are followed through other variables. */
const BOUND_DEPTH = 10;

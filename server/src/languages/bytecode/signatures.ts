import type { TypeRef } from '../../types/model';
import { classRef, NO_TYPES, OBJECT } from '../../types/refs';
import { MAX_NESTING } from '../limits';
import { FormatError } from './constant-pool';

export const PRIMITIVES: ReadonlyMap<string, TypeRef> = new Map(
  Object.entries({ Z: 'boolean', B: 'byte', C: 'char', S: 'short', I: 'int', J: 'long', F: 'float', D: 'double', V: 'void' }).map(
    ([letter, name]) => [letter, classRef(name)],
  ),
);

const NAME = /[^;<.:]*/y;

/** Reads the JVM's descriptors and generic signatures. */
class SignatureReader {
  private at = 0;

  constructor(
    private readonly text: string,
    private variables: readonly TypeRef[],
  ) {}

  take(character: string): boolean {
    const isNext = this.text[this.at] === character;
    if (isNext) this.at++;
    return isNext;
  }

  /** Read twice, so that a bound can name any of the parameters while no type comes to contain itself. */
  typeParameters(): readonly TypeRef[] {
    if (!this.take('<')) return NO_TYPES;
    const { at, variables: outer } = this;
    this.variables = [...this.declarations(), ...outer];
    this.at = at;
    const declared = this.declarations();
    this.variables = [...declared, ...outer];
    return declared;
  }

  /** Up to and including `end`, or to the end of the text. */
  types(end?: string, depth = 0): TypeRef[] {
    const types: TypeRef[] = [];
    while (end ? !this.take(end) : this.at < this.text.length) types.push(this.type(depth));
    return types;
  }

  type(depth = 0): TypeRef {
    if (depth > MAX_NESTING) throw new FormatError(`a type nests past the limit of ${MAX_NESTING} levels`);
    const letter = this.text[this.at++];
    switch (letter) {
      case 'L':
        return this.classType(depth);
      case 'T':
        return this.variable();
      case '[':
        return { kind: 'array', element: this.type(depth + 1) };
      case '*':
        return { kind: 'wildcard' };
      case '+':
        return { kind: 'wildcard', upper: this.type(depth + 1) };
      case '-':
        return { kind: 'wildcard', lower: this.type(depth + 1) };
      default:
        return PRIMITIVES.get(letter) ?? this.fail();
    }
  }

  private declarations(): TypeRef[] {
    const declared: TypeRef[] = [];
    while (!this.take('>')) {
      const name = this.name();
      const bounds: TypeRef[] = [];
      while (this.take(':')) if (this.text[this.at] !== ':') bounds.push(this.type());
      declared.push({ kind: 'variable', name, bounds: bounds.filter((bound) => !isRoot(bound)) });
    }
    return declared;
  }

  private classType(depth: number): TypeRef {
    for (let name = this.name().replaceAll('/', '.'); ; name += `$${this.name()}`) {
      const args = this.take('<') ? this.types('>', depth + 1) : NO_TYPES;
      if (this.take(';')) return { kind: 'class', name, args };
      if (!this.take('.')) this.fail();
    }
  }

  private variable(): TypeRef {
    const name = this.name();
    if (!this.take(';')) this.fail();
    return this.variables.find((each) => each.kind === 'variable' && each.name === name) ?? { kind: 'variable', name, bounds: NO_TYPES };
  }

  private name(): string {
    const start = (NAME.lastIndex = this.at);
    if (!NAME.test(this.text) || NAME.lastIndex === start) this.fail();
    return this.text.slice(start, (this.at = NAME.lastIndex));
  }

  private fail(): never {
    throw new FormatError('a type signature is damaged');
  }
}

function isRoot(type: TypeRef): boolean {
  return type.kind === 'class' && type.name === OBJECT.name;
}

export interface ClassSignature {
  readonly typeParameters: readonly TypeRef[];
  readonly superclass?: TypeRef;
  readonly interfaces: readonly TypeRef[];
}

export function readClassSignature(text: string): ClassSignature {
  const reader = new SignatureReader(text, NO_TYPES);
  const typeParameters = reader.typeParameters();
  const superclass = reader.type();
  return { typeParameters, superclass: isRoot(superclass) ? undefined : superclass, interfaces: reader.types() };
}

/** `variables` are the type parameters of the class. */
export function readMethodSignature(text: string, variables = NO_TYPES): { parameters: TypeRef[]; returns: TypeRef } {
  const reader = new SignatureReader(text, variables);
  reader.typeParameters();
  reader.take('(');
  return { parameters: reader.types(')'), returns: reader.type() };
}

export function readTypeSignature(text: string, variables = NO_TYPES): TypeRef {
  return new SignatureReader(text, variables).type();
}

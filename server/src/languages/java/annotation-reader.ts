import { appended } from '../../base/collections';
import type { Place } from '../../base/place';
import type { Expression } from '../../types/body';
import type { Annotation, AnnotationValue } from '../../types/model';
import { BodyReader } from './body-reader';
import { stringLiteral } from './constants';
import type { Scope } from './file-scope';
import { NESTING_LIMIT, Scanner, Token } from './scanner';
import { acceptModifier, atAnnotation, skipAnnotation, skipAnnotationName, skipExpression } from './skipping';
import { passAnnotations, resolveType } from './type-reader';

export const NO_ANNOTATIONS: readonly Annotation[] = [];
const SIMPLE_NAME = /^[A-Za-z]\w*$/;
const NO_VALUES: ReadonlyMap<string, AnnotationValue> = new Map();

/** Passes modifiers, and gives the offsets of the annotations among them. */
export function passModifiers(scanner: Scanner): number[] {
  const offsets: number[] = [];
  do passAnnotations(scanner, offsets);
  while (acceptModifier(scanner));
  return offsets;
}

/** Passes modifiers, and gives the annotations among them. */
export function readModifiers(scanner: Scanner, scope: Scope): readonly Annotation[] {
  let annotations = NO_ANNOTATIONS;
  do {
    while (atAnnotation(scanner)) {
      const annotation = readAnnotation(scanner, scope, 0);
      if (annotation) annotations = appended(annotations, annotation);
    }
  } while (acceptModifier(scanner));
  return annotations;
}

export function annotationsAt(offsets: readonly number[], scope: Scope): readonly Annotation[] {
  if (!offsets.length) return NO_ANNOTATIONS;
  const scanner = new Scanner(scope.file.summary.text, offsets[0]);
  const annotations: Annotation[] = [];
  for (const offset of offsets) {
    if (scanner.start !== offset) scanner.seek(offset);
    const annotation = readAnnotation(scanner, scope, 0);
    if (annotation) annotations.push(annotation);
  }
  return annotations;
}

function readAnnotation(scanner: Scanner, scope: Scope, depth: number): Annotation | undefined {
  const { start, end: nameStart } = scanner;
  if (!skipAnnotationName(scanner)) return undefined;
  const nameEnd = scanner.previousEnd;
  const hasArguments = scanner.at(Token.OpenParen);
  const written = scanner.text.slice(nameStart, nameEnd);
  const parts = SIMPLE_NAME.test(written) ? [written] : [];
  if (!parts.length)
    for (scanner.seek(start); scanner.start < nameEnd; scanner.next()) if (scanner.at(Token.Name)) parts.push(scanner.word());
  if (!parts.length) return undefined;
  const type = resolveType(parts, scope);
  const name = type.kind === 'class' ? type.name : parts.join('.');
  if (!hasArguments) return { type: name, values: NO_VALUES, place: scope.file.place(start, nameEnd) };
  const argumentsStart = scanner.end;
  scanner.seek(start);
  skipAnnotation(scanner);
  return new AnnotationWithArguments(name, scope.file.place(start, scanner.previousEnd), argumentsStart, scope, depth);
}

/** Most annotations do not concern wiring, so their arguments, which may name constants in other files, wait. */
class AnnotationWithArguments implements Annotation {
  #values?: ReadonlyMap<string, AnnotationValue>;
  readonly #argumentsStart: number;
  readonly #scope: Scope;
  readonly #depth: number;

  constructor(
    readonly type: string,
    readonly place: Place,
    argumentsStart: number,
    scope: Scope,
    depth: number,
  ) {
    this.#argumentsStart = argumentsStart;
    this.#scope = scope;
    this.#depth = depth;
  }

  get values(): ReadonlyMap<string, AnnotationValue> {
    if (this.#values) return this.#values;
    const values = new Map<string, AnnotationValue>();
    const scanner = new Scanner(this.#scope.file.summary.text, this.#argumentsStart, this.place.end);
    while (!scanner.at(Token.CloseParen) && !scanner.at(Token.End)) {
      let name = 'value';
      if (scanner.at(Token.Name) && scanner.peek() === Token.Equals) {
        name = scanner.word();
        scanner.next();
        scanner.next();
      }
      values.set(name, readValue(scanner, this.#scope, this.#depth + 1));
      if (!scanner.accept(Token.Comma)) break;
    }
    return (this.#values = values);
  }
}

export function readValue(scanner: Scanner, scope: Scope, depth = 0): AnnotationValue {
  const { start, end } = scanner;
  const placeSoFar = (): Place => scope.file.place(start, Math.max(start, scanner.previousEnd));
  let value: AnnotationValue | undefined;
  if (depth > NESTING_LIMIT) skipExpression(scanner);
  else if (scanner.at(Token.At)) {
    const annotation = readAnnotation(scanner, scope, depth);
    value = annotation && { kind: 'annotation', annotation, place: annotation.place };
  } else if (scanner.accept(Token.OpenBrace)) {
    const items: AnnotationValue[] = [];
    do if (!scanner.at(Token.CloseBrace) && !scanner.at(Token.Comma)) items.push(readValue(scanner, scope, depth + 1));
    while (scanner.accept(Token.Comma));
    scanner.accept(Token.CloseBrace);
    value = { kind: 'array', items, place: placeSoFar() };
  } else if (scanner.at(Token.String) && scanner.text[end] === ')') {
    scanner.next();
    value = fromExpression(stringLiteral(scanner.text.slice(start, end), placeSoFar()), scope);
  } else value = fromExpression(new BodyReader(scanner, scope).readExpression(), scope);
  const place = placeSoFar();
  return value ?? { kind: 'unknown', text: scanner.text.slice(start, place.end), place };
}

function fromExpression(expression: Expression, scope: Scope): AnnotationValue | undefined {
  const { place } = expression;
  switch (expression.kind) {
    case 'string':
    case 'class':
      return expression;
    case 'literal': {
      const { value } = expression;
      return value === null ? undefined : typeof value === 'number' ? { kind: 'number', value, place } : { kind: 'boolean', value, place };
    }
    case 'name': {
      const { name } = expression;
      return scope.field(name)?.field?.isEnumConstant ? { kind: 'enum', constant: name, place } : undefined;
    }
    case 'field': {
      const { target, name } = expression;
      const owner = target.kind === 'type' && target.type.kind === 'class' ? scope.file.types.find(target.type.name) : undefined;
      return owner?.kind === 'enum' && scope.file.fieldOf(owner.name, name)?.isEnumConstant !== false
        ? { kind: 'enum', constant: name, place }
        : undefined;
    }
    default:
      return undefined;
  }
}

import type { Place, Text } from '../../base/place';
import type { Field } from '../../types/model';
import { classRef } from '../../types/refs';
import { converted, type Operand } from './constants';
import { isCapitalized, type Scope } from './file-scope';
import { resolveType } from './type-reader';

/** Locals and parameters, with the value of those that are constants. */
export type Locals = Map<string, Operand | undefined>;

const CONSTANT_STYLE = /^[A-Z][A-Z\d_]+$/;

function constantOf(field: Field | undefined, place: Place): Operand | undefined {
  return field?.isFinal ? converted(field.constant, field.type, place) : undefined;
}

/** The member `name` of what is read so far: a constant, a member type or a field. */
export function select(target: Operand, { text: name, place: last }: Text, scope: Scope): Operand {
  const place = { ...target.place, end: last.end };
  if (target.kind === 'type' && target.type.kind === 'class') {
    const owner = target.type.name;
    const field = scope.file.fieldOf(owner, name);
    const value = constantOf(field, place);
    if (value) return value;
    const looksLikeType = isCapitalized(name) && !CONSTANT_STYLE.test(name);
    if (!field && (looksLikeType || scope.file.memberType(owner, name)))
      return { kind: 'type', type: classRef(scope.file.nested(owner, name)), place };
  }
  return { kind: 'field', target, name, place };
}

/** What a dotted name means in an expression: a variable wins over a type, and a type over a package. */
export function resolveName(parts: readonly Text[], scope: Scope, locals: Locals): Operand {
  let length = 1;
  let operand = resolveVariable(parts[0], scope, locals);
  if (!operand) {
    const words = parts.map((part) => part.text);
    length = scope.type(words[0]) ? 1 : words.findIndex(isCapitalized) + 1;
    // With no type in sight it is a variable that an unread superclass declares.
    const isVariable = length === 0 || (!scope.type(words[0]) && CONSTANT_STYLE.test(words[length - 1]) && length === words.length);
    if (isVariable) length = 1;
    const place = { ...parts[0].place, end: parts[length - 1].place.end };
    operand = isVariable
      ? { kind: 'name', name: words[0], place }
      : { kind: 'type', type: resolveType(words.slice(0, length), scope), place };
  }
  return parts.slice(length).reduce((target, part) => select(target, part, scope), operand);
}

function resolveVariable({ text: name, place }: Text, scope: Scope, locals: Locals): Operand | undefined {
  if (locals.has(name) || name === 'this' || name === 'super') return { ...(locals.get(name) ?? { kind: 'name', name }), place };
  const found = scope.field(name);
  if (!found) return undefined;
  const { field, owner } = found;
  return (
    constantOf(field, place) ??
    (owner ? { kind: 'field', target: { kind: 'type', type: classRef(owner), place }, name, place } : { kind: 'name', name, place })
  );
}

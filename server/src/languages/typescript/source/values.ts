import type TypeScript from 'typescript';
import type { Place } from '../../../base/place';
import { classRef } from '../../../types/refs';
import { BUILT_IN_TYPES, GLOBAL_TYPES } from '../model/names';
import type { Given } from '../model/shape';
import { placeOf } from './compiler';

export type Callable = Extract<Given, { kind: 'function' }> & {
  apply(args: readonly Evaluated[]): Evaluated;
  /** What it applies to its target, if it is used as a decorator. */
  applied(): readonly Given[];
};

/** What an expression gives. The kinds beyond `Given` only lead to other values. */
export type Evaluated =
  | Given
  | Callable
  | ({ readonly place: Place } & (
      | { readonly kind: 'module'; readonly source: TypeScript.SourceFile }
      /** The container's module (with an empty name), one of its exports, or a global that matters, such as `Object.values`. */
      | { readonly kind: 'api'; readonly name: string }
      /** A module that is not read, or a path into it. */
      | { readonly kind: 'library'; readonly module: string; readonly name: string }
      /** The context that a call of `ApplicationContext.start` gives. */
      | { readonly kind: 'started'; readonly node: TypeScript.CallExpression }
    ));

/** The arguments of the calls that are being followed, by parameter. */
export type Arguments = ReadonlyMap<TypeScript.Node, Evaluated>;

export const NO_ARGUMENTS: Arguments = new Map();

const KNOWN_TYPES = new Map<string, string>([...GLOBAL_TYPES, ...Object.entries(BUILT_IN_TYPES)]);
const LONGEST_QUOTE = 60;

export function unknown(node: TypeScript.Node): Given {
  const place = placeOf(node);
  return { kind: 'unknown', text: node.getSourceFile().text.slice(place.start, Math.min(place.end, place.start + LONGEST_QUOTE)), place };
}

export function call(name: string, args: readonly Given[], place: Place): Given {
  return { kind: 'call', name, args, place };
}

export function given(value: Evaluated): Given {
  const { place } = value;
  switch (value.kind) {
    case 'api': {
      const type = KNOWN_TYPES.get(value.name);
      return type ? { kind: 'type', type: classRef(type), place } : { kind: 'unknown', text: value.name, place };
    }
    case 'library':
      return { kind: 'type', type: classRef(`${value.module}#${value.name || 'default'}`), place };
    case 'started':
      return { kind: 'unknown', text: 'ApplicationContext.start(...)', place, object: value.node };
    case 'module':
      return { kind: 'unknown', text: 'a module', place };
    default:
      return value;
  }
}

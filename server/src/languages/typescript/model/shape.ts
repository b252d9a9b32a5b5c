// What TypeScript source and a live class can both tell. Everything in model/ works on these shapes alone, so the
// editor and the running container read a program in one way. Nothing here may load the compiler.
import type { Place, Text } from '../../../base/place';
import type { Statement } from '../../../types/body';
import type { Modifiers, TypeRef } from '../../../types/model';

/** A value that a program gives to the container's API. `object` is the value itself, in a running program. */
export type Given = { readonly place: Place; readonly object?: unknown } & (
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'undefined' }
  /** A class or a token. */
  | { readonly kind: 'type'; readonly type: TypeRef }
  /** An object made with `new`. */
  | { readonly kind: 'instance'; readonly type: TypeRef }
  | { readonly kind: 'list'; items(): readonly Given[] }
  /** A plain object. `isOpen` where it may have more entries than can be read. */
  | { readonly kind: 'record'; entries(): readonly GivenEntry[]; readonly isOpen?: boolean }
  /** `result` calls it without arguments. `typeName` stands for it where a class is expected. */
  | { readonly kind: 'function'; result(): Given; typeName(): string }
  /** A call of one of the API's functions: a decorator, or a helper such as `listOf`. */
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Given[] }
  | { readonly kind: 'unknown'; readonly text: string }
);

export interface GivenEntry {
  readonly key: Text;
  readonly value: Given;
}

/** One of our decorators, composed ones expanded. Its place is the decorator as written. */
export type Decoration = Extract<Given, { kind: 'call' }>;

export interface Decorated {
  readonly place: Place;
  readonly extent?: Place;
  readonly decorations: readonly Decoration[];
}

export interface Signature {
  /** The function's `length`: how many parameters stand before the first default or rest. */
  readonly arity: number;
  /** May end early. Only `experimentalDecorators` can decorate these. */
  readonly parameters: readonly Decorated[];
}

export interface MemberShape extends Decorated, Signature {
  readonly kind: 'field' | 'accessor' | 'method';
  readonly name: string;
  readonly isStatic: boolean;
  readonly visibility?: Modifiers['visibility'];
  body?(): readonly Statement[];
}

export interface ClassShape extends Decorated, Signature {
  /** `module/path#Name` */
  readonly name: string;
  readonly origin: 'source' | 'live';
  /** The module's folder, from the package's root. Relative locations start here. */
  readonly directory: string;
  readonly isAbstract: boolean;
  readonly superclass?: TypeRef;
  /** Those of one kind are in source order. */
  readonly members: readonly MemberShape[];
  readonly hasUnreadMembers?: boolean;
  readonly beanLookups?: readonly Text[];
}

export function entryOf(record: Given | undefined, key: string): Given | undefined {
  const value = record?.kind === 'record' ? record.entries().findLast((entry) => entry.key.text === key)?.value : undefined;
  return value?.kind === 'undefined' ? undefined : value;
}

export function entriesOf(record: Given | undefined): readonly GivenEntry[] {
  return record?.kind === 'record' ? record.entries().filter((entry) => entry.value.kind !== 'undefined') : [];
}

/** The items of a list, or the one value that stands in its place. */
export function itemsOf(given: Given | undefined): readonly Given[] {
  return given === undefined ? [] : given.kind === 'list' ? given.items() : [given];
}

export function textOf(given: Given | undefined): Text | undefined {
  return given?.kind === 'string' ? { text: given.text, place: given.place } : undefined;
}

export function textsOf(given: Given | undefined): Text[] {
  return itemsOf(given).flatMap((item) => textOf(item) ?? []);
}

export function flagOf(given: Given | undefined): boolean | undefined {
  return given?.kind === 'boolean' ? given.value : undefined;
}

/** Looks through `() => Store`, which lets a class be named before it is defined. */
export function forced(given: Given): Given {
  return given.kind === 'function' ? given.result() : given;
}

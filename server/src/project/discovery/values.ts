import type { Place, Text } from '../../base/place';
import type { Statement } from '../../types/body';
import type { Draft } from './draft';

/** What is known of a value in set-up code. */
export type Value = { readonly place: Place } & (
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'flag'; readonly isOn: boolean }
  | { readonly kind: 'null' }
  | { readonly kind: 'class'; readonly name: string }
  /** An enum constant or another static field that cannot be read. */
  | { readonly kind: 'constant'; readonly name: string }
  | { readonly kind: 'list'; readonly items: readonly Value[] }
  | { readonly kind: 'lambda'; readonly body: readonly Statement[] }
  | { readonly kind: 'handle'; readonly role: Role; readonly setup: Setup }
  /** Anything else. `args` are those of its constructor, where the code shows that. */
  | { readonly kind: 'object'; readonly type?: string; readonly args?: readonly Value[] }
);

/** The objects through which code sets up a context. The bean factory counts as the context. */
export type Role = 'context' | 'environment' | 'reader' | 'application' | 'servlet';

export type Handle = Extract<Value, { kind: 'handle' }>;

/** A context that code makes. */
export interface Setup {
  readonly draft: Draft;
  /** The simple name of Spring's class. */
  readonly className: string;
  readonly isConditional: boolean;
  isStarted: boolean;
  /** Changes after the start, which only count if it is refreshed again. */
  readonly late: (() => void)[];
  /** Its part in a web application. */
  webRole?: 'root' | 'servlet';
}

/** One call on a handle. */
export interface Invocation {
  readonly setup: Setup;
  readonly name: string;
  readonly args: readonly Value[];
  readonly place: Place;
}

/** What the handlers of calls may ask of the interpreter. */
export interface Machine {
  create(draft: Draft, className: string): Setup;
  /** Follows an `ApplicationContextInitializer`: an instance, a class or a lambda. */
  initialize(setup: Setup, initializer: Value): void;
  isClass(name: string): boolean;
}

export function unknown(place: Place, type?: string): Value {
  return { kind: 'object', type, place };
}

export function handle(setup: Setup, role: Role, place: Place): Handle {
  return { kind: 'handle', role, setup, place };
}

/** Arrays and variable arguments alike, without nulls. */
export function spread(values: readonly Value[]): Value[] {
  return values.flatMap((value) => (value.kind === 'list' ? spread(value.items) : value.kind === 'null' ? [] : [value]));
}

/** Nothing where any of the values is computed. */
export function textsOf(values: readonly Value[]): Text[] | undefined {
  const items = spread(values);
  const texts = items.flatMap((item) => (item.kind === 'text' ? [{ text: item.text, place: item.place }] : []));
  return texts.length === items.length ? texts : undefined;
}

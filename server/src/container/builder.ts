import type { Text } from '../base/place';
import type { Field, Method, TypeRef } from '../types/model';
import type { Entry } from './entry';
import type { Dependency } from './injection-model';
import type { Resolved } from './resolved';
import type { Step } from './steps';

/** What the container has decided about making one object. */
export interface Instantiation {
  readonly bean: Entry;
  /** The constructor or factory method. Absent for a definition with a `givenType`, or where no member was read. */
  readonly executable?: Method;
  /** The class to construct, or that has the static factory method. */
  readonly type?: TypeRef;
  /** The bean that has the instance factory method. */
  readonly factory?: unknown;
  readonly args: readonly unknown[];
  /** The methods that the container implements. */
  readonly lookups: readonly { readonly method: string; get(): Step<unknown> }[];
}

/** A lookup that is put off until the program asks. */
export interface Deferred {
  /** lazy: a proxy that stands for the bean. provider: an object that hands it out. */
  readonly kind: 'lazy' | 'provider';
  readonly dependency: Dependency;
  /** Undefined where the bean is absent and not required. `unique` is also undefined where there are several. */
  get(mode: 'required' | 'available' | 'unique'): Step<unknown>;
  all(): Step<unknown[]>;
}

export type PostProcessorKind = 'definition' | 'factory' | 'bean';

/** Carries out the container's decisions. The container chooses and orders; a builder only acts. */
export interface Builder {
  /** A dry run records problems and goes on. Otherwise the first problem is thrown as a `WiringFailure`. */
  readonly isDry: boolean;
  convert(value: Resolved, type: TypeRef): unknown;
  /** Evaluates text that holds `#{...}`. `bean` gives the beans that it names. */
  evaluate(text: Text, bean: (name: string) => unknown): Resolved;
  instantiate(instantiation: Instantiation): Step<unknown>;
  /** `member` is the setter or field at the end of the path, where it is known. */
  setProperty(instance: unknown, path: string, value: unknown, member?: Method | Field): void;
  inject(instance: unknown, member: Field | Method, values: readonly unknown[]): void;
  /** What a cycle gets in place of the finished bean. Asked at most once for a creation. */
  earlyReference(bean: Entry, instance: unknown): unknown;
  /** Runs callbacks and post-processors, and gives the bean that others see. Inner beans come here too. */
  initialize(bean: Entry, instance: unknown): Step<unknown>;
  /** A finished singleton is dropped, because it was given a bean whose creation then failed. */
  discard(bean: Entry): void;
  product(bean: Entry, factory: unknown): Step<{ readonly object: unknown; readonly isShared: boolean }>;
  /** Gets a bean of a scope other than singleton and prototype. */
  inScope(bean: Entry, create: () => Step<unknown>): Step<unknown>;
  scopedProxy(bean: Entry, target: () => Step<unknown>): unknown;
  defer(deferred: Deferred): unknown;
  optional(value: unknown): unknown;
  /** The context or a part of it, asked for by type. */
  builtIn(type: string): unknown;
  /** Puts a post-processor to work. One of kind `definition` or `factory` may change the registry. */
  adopt(kind: PostProcessorKind, bean: Entry, instance: unknown): Step<void>;
}

const NOTHING = (): undefined => undefined;

/** Builds nothing. */
export const DRY_BUILDER: Builder = {
  isDry: true,
  convert: NOTHING,
  evaluate: ({ place }) => ({ kind: 'unknown', place }),
  *instantiate() {},
  setProperty: NOTHING,
  inject: NOTHING,
  earlyReference: NOTHING,
  *initialize() {},
  discard: NOTHING,
  *product() {
    return { object: undefined, isShared: false };
  },
  inScope: (_bean, create) => create(),
  scopedProxy: NOTHING,
  defer: NOTHING,
  optional: NOTHING,
  builtIn: NOTHING,
  *adopt() {},
};

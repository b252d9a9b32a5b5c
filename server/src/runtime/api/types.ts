// The types that name a bean's type and a dependency.

/** Any class, abstract ones included. */
export type Class<T = unknown> = abstract new (...args: never[]) => T;

/** Stands at run time for a type that is erased, such as an interface. */
export class Token<T = unknown> {
  /** Only for the type checker. */
  declare readonly type?: T;

  constructor(readonly description: string) {}

  toString(): string {
    return this.description;
  }
}

/** `const STORE = token<Store>('Store')`. A class takes it on with `@Implements(STORE)`, a bean method with `@Bean(STORE)`. */
export function token<T>(description: string): Token<T> {
  return new Token(description);
}

export type Type<T = unknown> = Class<T> | Token<T> | BigIntConstructor;

/** A type, or a function that gives it later: a class cannot be named before it is defined. */
export type TypeOrLater<T = unknown> = Type<T> | (() => Type<T>);

/** A call of one of the API's functions, kept to be read when a context starts. */
export class ApiCall<T = unknown> {
  /** Only for the type checker. */
  declare readonly gives?: T;

  constructor(
    readonly name: string,
    readonly args: readonly unknown[],
  ) {}
}

/** What a field or parameter asks for: a type, a bean's name, or the result of a helper such as `listOf`. */
export type Dependency = Type | ApiCall | string | (() => Type | ApiCall);

/** What a dependency gives. A bean that is asked for by name fits any type. */
export type Injected<D> = D extends string
  ? never
  : D extends StringConstructor
    ? string
    : D extends NumberConstructor
      ? number
      : D extends BooleanConstructor
        ? boolean
        : D extends BigIntConstructor
          ? bigint
          : D extends Class<infer T>
            ? T
            : D extends () => infer Later
              ? Injected<Later>
              : D extends ApiCall<infer T>
                ? T
                : D extends Token<infer T>
                  ? T
                  : never;

export type AllInjected<D extends readonly unknown[]> = { [K in keyof D]: Injected<D[K]> };

/** Looks a bean up each time that it is asked. Iterating gives every match, in order. */
export interface Provider<T> extends Iterable<T> {
  get(): T;
  /** For a bean whose creation is asynchronous. */
  getAsync(): Promise<T>;
  getIfAvailable(): T | undefined;
  /** Also `undefined` where several match and none is primary. */
  getIfUnique(): T | undefined;
}

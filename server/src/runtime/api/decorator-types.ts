// Each decorator has a signature for standard decorators and one for `experimentalDecorators`.
import type { Class } from './types';

type Key = string | symbol;

/** The context of a member that takes a `T`. */
interface Settable<T> {
  readonly kind: 'field' | 'accessor' | 'setter';
  readonly access: { set: (object: never, value: T) => void };
}

export interface OnClass<T = unknown> {
  (target: Class<T>, context?: ClassDecoratorContext): void;
}

export interface OnMethod<Args extends readonly unknown[] = never[], Result = unknown> {
  (method: (...args: Args) => Result, context: { readonly kind: 'method' }): void;
  <M extends (...args: Args) => Result>(target: object, key: Key, descriptor: TypedPropertyDescriptor<M>): void;
}

/** On a field, an accessor, a setter, a method of one parameter or, with `experimentalDecorators`, a parameter. */
export interface OnMember<T = never> {
  (target: unknown, context: Settable<T>): void;
  (method: (value: T, ...rest: never[]) => unknown, context: { readonly kind: 'method' }): void;
  (target: object, key: Key | undefined, descriptorOrIndex?: PropertyDescriptor | number): void;
}

export interface OnAnything extends OnClass, OnMember {}

export interface Injecting<Args extends readonly unknown[]> {
  (target: abstract new (...args: Args) => unknown, context?: ClassDecoratorContext): void;
  (target: unknown, context: Settable<Args extends readonly [infer Only] ? Only : never>): void;
  (method: (...args: Args) => unknown, context: { readonly kind: 'method' }): void;
  (target: object, key: Key | undefined, descriptorOrIndex?: PropertyDescriptor | number): void;
}

/** Any decorator, of this library or of another. */
export type AnyDecorator = (...args: never[]) => unknown;

/** What makes a decorator when it is called, such as `Service`. */
export type DecoratorFactory<Args extends readonly unknown[] = never> = (...args: Args) => AnyDecorator;

// Helpers that say how a field or parameter wants its dependency. They nest: `optional(qualified('fast', () => Store))`.
import { ApiCall, type Dependency, type Injected, type Provider } from './types';

/** Every matching bean, by `@Order`. */
export function listOf<D extends Dependency>(element: D): ApiCall<Injected<D>[]> {
  return new ApiCall('listOf', [element]);
}

export function setOf<D extends Dependency>(element: D): ApiCall<Set<Injected<D>>> {
  return new ApiCall('setOf', [element]);
}

/** Every matching bean, by name. */
export function mapOf<D extends Dependency>(element: D): ApiCall<Map<string, Injected<D>>> {
  return new ApiCall('mapOf', [element]);
}

/** `undefined` where no bean matches. A field then keeps its initial value. */
export function optional<D extends Dependency>(dependency: D): ApiCall<Injected<D> | undefined> {
  return new ApiCall('optional', [dependency]);
}

export function providerOf<D extends Dependency>(dependency: D): ApiCall<Provider<Injected<D>>> {
  return new ApiCall('providerOf', [dependency]);
}

/** A proxy that finds its bean on first use: `@Lazy` for one parameter. */
export function lazy<D extends Dependency>(dependency: D): ApiCall<Injected<D>> {
  return new ApiCall('lazy', [dependency]);
}

/** `@Qualifier` for one parameter. */
export function qualified<D extends Dependency>(qualifier: string, dependency: D): ApiCall<Injected<D>> {
  return new ApiCall('qualified', [qualifier, dependency]);
}

/** `@Value` for one parameter. */
export function value<D extends Dependency = StringConstructor>(text: string, type?: D): ApiCall<Injected<D>> {
  return new ApiCall('value', type ? [text, type] : [text]);
}

/** Another bean, among the arguments or properties of a definition in code. */
export function ref(name: string): ApiCall<never> {
  return new ApiCall('ref', [name]);
}

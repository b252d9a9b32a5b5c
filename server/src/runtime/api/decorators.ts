// The decorators only record what they are given. It is read when a context starts.
import { defineComposed, defineDecorator } from '../live/records';
import type { AnyDecorator, Injecting, OnAnything, OnClass, OnMember, OnMethod } from './decorator-types';
import type { Condition, FactoryBean } from './extension-points';
import type { AllInjected, Class, Dependency, Injected, Type, TypeOrLater } from './types';

/** Makes a class a bean. Without a name, `OrderService` is named `orderService`. */
export const Component: (name?: string) => OnClass = defineDecorator('Component');
export const Service: (name?: string) => OnClass = defineDecorator('Service');
export const Repository: (name?: string) => OnClass = defineDecorator('Repository');
export const Controller: (name?: string) => OnClass = defineDecorator('Controller');

export interface ConfigurationOptions {
  /** With `false`, a call of one bean method from another is a plain call. */
  readonly proxyBeanMethods?: boolean;
}

/** A class of `@Bean` methods. A call of such a method gives the bean. */
export const Configuration: {
  (name?: string, options?: ConfigurationOptions): OnClass;
  (options: ConfigurationOptions): OnClass;
} = defineDecorator('Configuration');

export interface BeanOptions {
  /** The bean's name, then its aliases. Defaults to the method's name. */
  readonly name?: string | readonly string[];
  readonly initMethod?: string;
  /** Defaults to `close` or `shutdown`, where the bean has one. An empty name turns that off. */
  readonly destroyMethod?: string;
  readonly autowireCandidate?: boolean;
}

/** Makes a method's result a bean. Return types are erased, so a bean without a type is found by name only. */
export const Bean: {
  <D extends TypeOrLater>(type: D, options?: BeanOptions): OnMethod<never[], Injected<D> | PromiseLike<Injected<D>>>;
  (nameOrOptions?: string | BeanOptions): OnMethod;
} = defineDecorator('Bean');

/**
 * On a field or setter: its dependency, or without one the bean named as the field is.
 * On a class or a method: those of its constructor's or its own parameters, in order.
 */
export const Autowired: <D extends readonly Dependency[]>(...dependencies: D) => Injecting<AllInjected<D>> = defineDecorator('Autowired');

/** Text with `${key:default}` placeholders, converted to the given type. */
export const Value: <D extends Dependency = StringConstructor>(text: string, type?: D) => OnMember<Injected<D>> = defineDecorator('Value');

/** On a bean: a label. On an injection: the label or the name that its bean must have. */
export const Qualifier: (qualifier: string) => OnAnything = defineDecorator('Qualifier');
export const Primary: () => OnClass & OnMethod = defineDecorator('Primary');
/** Chosen only where no other bean matches. */
export const Fallback: () => OnClass & OnMethod = defineDecorator('Fallback');
/** On a bean: it is made on first use. On an injection: it gets a proxy that finds the bean on first use. */
export const Lazy: (isLazy?: boolean) => OnAnything = defineDecorator('Lazy');

/** `singleton`, `prototype`, `request` or a custom scope. With `proxy`, others get a proxy for the scope's current bean. */
export const Scope: (scope: string, options?: { readonly proxy?: boolean }) => OnClass & OnMethod = defineDecorator('Scope');
export const DependsOn: (...names: string[]) => OnClass & OnMethod = defineDecorator('DependsOn');
/** One of the expressions must hold: `dev`, `!dev`, `cloud & !eu`. */
export const Profile: (...expressions: string[]) => OnClass & OnMethod = defineDecorator('Profile');
export const Conditional: (...conditions: (Class<Condition> | Condition['matches'])[]) => OnClass & OnMethod =
  defineDecorator('Conditional');
/** Lower comes first: in lists, and among listeners and post-processors. */
export const Order: (order: number) => OnClass & OnMethod = defineDecorator('Order');

/** Components, configuration classes, import selectors and registrars. */
export const Import: (...classes: (Class | (() => Class))[]) => OnClass = defineDecorator('Import');
/** Bean XML files, relative to this module. */
export const ImportResource: (...locations: string[]) => OnClass = defineDecorator('ImportResource');

/** Loads the modules below the folders, relative to this module or by default its own, and registers their components. */
export const ComponentScan: {
  (...folders: string[]): OnClass;
  (...foldersAndOptions: [...string[], { readonly exclude?: readonly TypeOrLater[] }]): OnClass;
} = defineDecorator('ComponentScan');

/** `.properties` or YAML files, relative to this module. A later one wins. */
export const PropertySource: {
  (...locations: string[]): OnClass;
  (...locationsAndOptions: [...string[], { readonly ignoreResourceNotFound?: boolean }]): OnClass;
} = defineDecorator('PropertySource');

/** `implements` is erased, so this makes the class a candidate for a token or an abstract class that it does not extend. */
export const Implements: <D extends TypeOrLater>(type: D) => OnClass<Injected<D>> = defineDecorator('Implements');
/** Makes the class a factory bean: others get what its `getObject` returns, and `&name` gives the factory. */
export const Produces: <D extends TypeOrLater>(type: D) => OnClass<FactoryBean<Injected<D>>> = defineDecorator('Produces');

export const PostConstruct: () => OnMethod<[]> = defineDecorator('PostConstruct');
export const PreDestroy: () => OnMethod<[]> = defineDecorator('PreDestroy');
/** Calls the method with each published event of one of the classes, or with every event. */
export const EventListener: <D extends readonly (Type | (() => Type))[]>(...events: D) => OnMethod<[Injected<D[number]>]> =
  defineDecorator('EventListener');

/**
 * Makes one decorator out of several: `const Job = composeDecorators(Component(), Lazy())`, used as `@Job()`.
 * Given a function, its arguments are the new decorator's. `getBeansWithDecorator` finds the beans that bear it.
 */
export const composeDecorators: {
  <Args extends unknown[]>(parts: (...args: Args) => readonly AnyDecorator[]): (...args: Args) => OnAnything;
  (...parts: AnyDecorator[]): () => OnAnything;
} = defineComposed;

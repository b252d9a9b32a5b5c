// What a program can implement to take part in the container's work. `implements` is erased, so having the methods is what counts.
import type { ApplicationContext } from './application-context';
import type { Environment, EventPublisher, MessageSource, ResourceLoader } from './services';
import type { Class, TypeOrLater } from './types';

type MayWait<T = unknown> = T | Promise<T>;

/** A bean, written as an object. It takes one of `class`, `factory` and `value`, or inherits its class from `parent`. */
export interface Definition {
  readonly class?: Class | (() => Class);
  readonly factory?: (...args: never[]) => unknown;
  /** A finished object. The container calls none of its methods, and does not destroy it. */
  readonly value?: unknown;
  /** What a `factory` makes, or a `value` is. */
  readonly type?: TypeOrLater;
  /** For the constructor or the factory: `ref('name')`, text with placeholders, or any other value. */
  readonly args?: readonly unknown[];
  readonly properties?: Readonly<Record<string, unknown>>;
  readonly aliases?: readonly string[];
  readonly parent?: string;
  readonly abstract?: boolean;
  readonly scope?: string;
  readonly lazy?: boolean;
  readonly primary?: boolean;
  readonly dependsOn?: readonly string[];
  readonly initMethod?: string;
  readonly destroyMethod?: string;
}

/** The definitions of a context that is starting. */
export interface DefinitionRegistry {
  register(name: string, definition: Definition | Class): void;
  /** Lays the changes over a definition. Properties are merged by name. */
  update(name: string, changes: Definition): void;
  remove(name: string): void;
  /** By name or alias, here or in a parent. */
  contains(name: string): boolean;
  names(): string[];
}

export interface ConditionContext {
  readonly environment: Environment;
  /** Holds the definitions that have been read so far. */
  readonly registry: Pick<DefinitionRegistry, 'contains' | 'names'>;
}

export interface Condition {
  matches(context: ConditionContext): boolean;
}

/** Named in `@Import`: it chooses the classes to import. */
export interface ImportSelector {
  selectImports(context: ConditionContext): readonly Class[];
}

/** Named in `@Import`: it adds definitions. */
export interface ImportRegistrar {
  registerBeanDefinitions(registry: DefinitionRegistry, context: ConditionContext): void;
}

export interface NamespaceElement {
  /** Without its prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly NamespaceElement[];
  readonly text: string;
}

/** Reads a top-level element of your own XML namespace. */
export type NamespaceHandler = (element: NamespaceElement, registry: DefinitionRegistry) => void;

/** Runs before any other bean is made. It may register further post-processors. */
export interface DefinitionPostProcessor {
  postProcessBeanDefinitionRegistry(registry: DefinitionRegistry): MayWait;
}

/** Runs after every `DefinitionPostProcessor`. */
export interface FactoryPostProcessor {
  postProcessBeanFactory(registry: DefinitionRegistry): MayWait;
}

/** Each method may return an object to take the bean's place, such as a proxy. */
export interface BeanPostProcessor {
  postProcessBeforeInitialization?(bean: unknown, name: string): MayWait;
  postProcessAfterInitialization?(bean: unknown, name: string): MayWait;
  /** Wraps a bean that a cycle needs before it is finished. If it does, it is not asked again after initialization. */
  getEarlyBeanReference?(bean: unknown, name: string): unknown;
}

/** Needs `@Produces`. */
export interface FactoryBean<T> {
  getObject(): MayWait<T>;
  /** With `false`, each lookup gets a new product. */
  isSingleton?(): boolean;
}

/** Callbacks that any bean may have, in the order that they are called. */
export interface BeanCallbacks {
  setBeanName?(name: string): void;
  setEnvironment?(environment: Environment): void;
  setResourceLoader?(loader: ResourceLoader): void;
  setEventPublisher?(publisher: EventPublisher): void;
  setMessageSource?(messages: MessageSource): void;
  setApplicationContext?(context: ApplicationContext): void;
  afterPropertiesSet?(): MayWait;
  afterSingletonsInstantiated?(): MayWait;
  destroy?(): MayWait;
}

/** A singleton with all three methods is started last and stopped first. */
export interface Lifecycle {
  start(): MayWait;
  stop(): MayWait;
  isRunning(): boolean;
  /** Lower starts earlier and stops later. Defaults to 0. */
  readonly phase?: number;
  /** With `false`, it waits for `context.start()`. */
  readonly autoStartup?: boolean;
}

/** Keeps the beans of a custom scope. */
export interface BeanScope {
  /** Defaults to true. */
  isActive?(): boolean;
  get(name: string): unknown;
  /** Call `destroy` when the bean leaves the scope. */
  set(name: string, bean: unknown, destroy: () => Promise<void>): void;
}

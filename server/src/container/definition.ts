import type { Place, Text } from '../base/place';
import type { Annotation, Method, TypeRef } from '../types/model';
import type { PlainClass } from './plain-class';

/** What a definition gives to a property or an argument. */
export type Value = { readonly place: Place } & (
  | { readonly kind: 'literal'; readonly text: string; readonly type?: Text; readonly isSecret?: boolean }
  | { readonly kind: 'null' }
  | { readonly kind: 'ref'; readonly name: Text; readonly toParent?: boolean }
  /** The name of a bean, as a string, checked to exist. */
  | { readonly kind: 'idref'; readonly name: Text }
  | { readonly kind: 'bean'; readonly definition: BeanDefinition }
  | { readonly kind: 'list' | 'set' | 'array'; readonly items: readonly Value[]; readonly merge?: boolean; readonly elementType?: Text }
  | { readonly kind: 'map' | 'props'; readonly entries: readonly MapEntry[]; readonly merge?: boolean }
  /** An object given by running code. */
  | { readonly kind: 'object'; readonly object: unknown }
  /** What cannot be read. It fits anywhere. */
  | { readonly kind: 'unknown' }
);

export interface MapEntry {
  readonly key: Value;
  readonly value: Value;
}

export interface PropertyValue {
  /** May be a path, as in `margins.left` or `ports[0]`. */
  readonly name: Text;
  readonly value: Value;
}

export interface Argument {
  readonly value: Value;
  readonly index?: number;
  readonly name?: Text;
  readonly type?: Text;
  readonly place: Place;
}

export interface LifecycleMethod {
  readonly name: Text;
  /** A default that applies only to the beans that have such a method. */
  readonly isOptional?: boolean;
}

/** A method that the container implements: a lookup by name or by its return type, or a replaced method. */
export interface MethodOverride {
  readonly kind: 'lookup' | 'replace';
  readonly method: Text;
  readonly bean?: Text;
}

/** A `<qualifier>` element. */
export interface DeclaredQualifier {
  /** An annotation's full or simple name. */
  readonly type: string;
  readonly attributes: ReadonlyMap<string, string>;
}

/** A call from one bean method to another, which the container answers with the bean. */
export interface BeanCall {
  readonly bean: Text;
  /** What the called method declares. */
  readonly type: TypeRef;
  /** It may not happen during creation: it stands in a branch or a lambda. */
  readonly isConditional: boolean;
  /** A plain Java call, which the container does not answer, leads back to its caller. `bean` is the method. */
  readonly isEndless?: boolean;
}

export type AutowireMode = 'no' | 'byName' | 'byType' | 'constructor';

/** The recipe for a bean, whatever syntax it came from. What is absent is inherited from the parent, or has its default. */
export interface BeanDefinition {
  /** xml: an element. component: an annotated class. method: a bean method. library: made by a library. code: registered or provided. */
  readonly style: 'xml' | 'component' | 'method' | 'library' | 'code';
  /** The text that stands for the bean: its id, else its class or method name. */
  readonly place: Place;
  /** Where its name is written out, if it is. */
  readonly namePlace?: Place;
  /** The whole element or declaration. */
  readonly extent?: Place;
  /** The id of an inner bean, which nothing can refer to. */
  readonly innerName?: string;
  /** A scan found it, so an explicit definition of its name wins. */
  readonly isScanned?: boolean;
  /** How it came into the context, such as "found by the scan of 'app'". */
  readonly provenance?: { readonly text: string; readonly place: Place };

  readonly className?: Text;
  /** What `className` was found to stand for, which spares looking it up again. */
  readonly plainClass?: PlainClass;
  /**
   * A scanned component that is nothing but a class to construct and inject: no library gives it a role, and it spells no
   * names. Passes that look for anything else leave it out.
   */
  readonly isUsual?: boolean;
  /** The class is known to define no further beans. */
  readonly definesNoBeans?: boolean;
  /**
   * The bean is made by something that is not simulated (a library, running code), and this is its type. Its arguments
   * and properties are still resolved, but matched to no constructor or setter.
   */
  readonly givenType?: TypeRef;
  /** With `givenType`: the bean is that FactoryBean's product, so `&name` is valid. */
  readonly givenFactoryType?: TypeRef;
  /** With `givenType`: the real class may be narrower, as for a proxy or an interface. */
  readonly mayBeNarrower?: boolean;
  /** With `givenType`: what the runtime's builder needs to make it, such as a supplier or the kind of a `util:` bean. */
  readonly recipe?: unknown;
  readonly parent?: Text;
  readonly isAbstract?: boolean;

  readonly scope?: Text;
  /** Others get a proxy, so the bean is not created for them. */
  readonly hasScopedProxy?: boolean;
  /** That proxy has only the class's interfaces. */
  readonly proxiesInterfaces?: boolean;
  readonly isLazy?: boolean;
  readonly dependsOn?: readonly Text[];

  readonly autowire?: AutowireMode;
  /** Defaults to true. */
  readonly isAutowireCandidate?: boolean;
  /** Defaults to true. If false, only an injection with a qualifier gets it. */
  readonly isDefaultCandidate?: boolean;
  readonly isPrimary?: boolean;
  readonly isFallback?: boolean;
  readonly qualifiers?: readonly DeclaredQualifier[];
  /** Annotations that qualify and order the bean, besides those of its class. */
  readonly annotations?: readonly Annotation[];
  readonly meta?: ReadonlyMap<string, string>;

  readonly factoryBean?: Text;
  readonly factoryMethod?: Text;
  /** The overloads of a bean method. Absent where the method is looked up by name. */
  readonly factoryMethods?: readonly Method[];
  /** The class that a bean method's body visibly returns, where that is certain. */
  readonly actualType?: TypeRef;
  readonly calls?: readonly BeanCall[];
  readonly args?: readonly Argument[];
  readonly properties?: readonly PropertyValue[];
  readonly overrides?: readonly MethodOverride[];
  readonly initMethod?: LifecycleMethod;
  readonly destroyMethod?: LifecycleMethod;

  /** Spring's own plumbing, which users rarely want to see. */
  readonly isInfrastructure?: boolean;
  /** Why it may not exist. Such a bean can satisfy an injection, but cannot make one ambiguous. */
  readonly maybe?: string;
  /** The reader has reported a fault in it, so what follows from that fault is not reported. */
  readonly isBroken?: boolean;
}

export type MutableDefinition = { -readonly [K in keyof BeanDefinition]: BeanDefinition[K] };

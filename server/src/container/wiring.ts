import type { Place, Text } from '../base/place';
import type { Field, Method, TypeInfo, TypeRef } from '../types/model';
import type { BeanDefinition } from './definition';
import type { InjectionPoint } from './problem';

export type EdgeKind = 'inject' | 'depends-on' | 'call' | 'factory' | 'parent' | 'deferred';

/** Why a bean won an injection by type. */
export type Choice =
  'only' | 'qualifier' | 'primary' | 'not-fallback' | 'name' | 'priority' | 'default-candidate' | 'collection' | 'self' | 'assumed';

export interface Edge {
  readonly from: Bean;
  readonly to: Bean;
  readonly kind: EdgeKind;
  /** The name that asks for it, or the injection point. */
  readonly place: Place;
  /** The property, field or parameter that receives it. */
  readonly member?: string;
  /** Present for an injection by type, and for one that matches by the member's own name. */
  readonly point?: InjectionPoint;
  readonly choice?: Choice;
  /** The candidates that lost. */
  readonly rivals?: readonly Bean[];
}

/** A registered bean. */
export interface Bean {
  readonly name: string;
  readonly aliases: readonly string[];
  /** As written. */
  readonly definition: BeanDefinition;
  /** With what it inherits. */
  readonly merged: BeanDefinition;
  /** What others get: the product, for a FactoryBean. Absent where unknown. */
  readonly type: TypeRef | undefined;
  readonly scope: string;
  /** Its inner beans' edges count as its own. */
  readonly edges: readonly Edge[];
  /** Earlier definitions of the name that this one replaced. */
  readonly overridden: readonly BeanDefinition[];
}

/** A bean's name, spelt in a file. */
export interface Mention {
  /** The name alone, without `&`. Its place may spell a placeholder or a constant instead. */
  readonly name: Text;
  /** `id` and `alias` declare the name; the others use it. */
  readonly role: 'id' | 'alias' | 'reference' | 'qualifier' | 'expression' | 'lookup';
  readonly bean?: Bean;
  /** The type that the place wants. */
  readonly expected?: TypeRef;
}

/** Any other text that points somewhere. */
export type Link = { readonly from: Place } & (
  | { readonly kind: 'class'; readonly type: TypeInfo }
  | { readonly kind: 'member'; readonly member: Method | Field; readonly owner: TypeInfo }
  /** `from` is the whole `${...}`. `value` is absent where the default applies. */
  | { readonly kind: 'placeholder'; readonly key: string; readonly value?: Text }
  | { readonly kind: 'resource'; readonly files: readonly string[] }
);

/** The outcome of one injection by type. */
export interface Injection {
  readonly point: InjectionPoint;
  /** That of the point's place. Each hover looks at it in every injection. */
  readonly file: string;
  /** Absent for a test class. */
  readonly owner?: Bean;
  /** absent: optional, and nothing is there. built-in: the container itself gives it. */
  readonly outcome: 'resolved' | 'built-in' | 'absent' | 'unknown' | 'broken';
  readonly beans: readonly Bean[];
  readonly choice?: Choice;
  /** Why it is unknown. */
  readonly reason?: string;
}

/** Something in a context that may define beans which cannot be seen. */
export interface BlindSpot {
  /** Completes "cannot see ...", as in "the beans that <acme:clients> defines". */
  readonly reason: string;
  readonly place: Place;
  /**
   * library: beans of library types. interfaces: those, and the project's interfaces that nothing implements.
   * anything: the project's classes too.
   */
  readonly supplies: 'library' | 'interfaces' | 'anything';
  /** Narrows it to the types and names that a known library can add. Without these, any name may exist. */
  readonly typePrefixes?: readonly string[];
  readonly names?: RegExp;
}

/** A bean that is written down but left out of the context. */
export interface AbsentBean {
  readonly names: readonly string[];
  readonly definition: BeanDefinition;
  readonly why: 'profile' | 'condition' | 'filtered' | 'abstract';
  /** Completes "it is left out because ...". */
  readonly reason: string;
  /** The profile, condition or filter. */
  readonly place: Place;
  /** Only a property is wanting, which a launch may set. */
  readonly isSettable?: boolean;
}

/** All that a dry run learns about one context. */
export interface Wiring {
  /** Its own beans, in the order of registration, abstract ones included. */
  readonly beans: readonly Bean[];
  /** By name or alias, here or in a parent. */
  bean(name: string): Bean | undefined;
  /** The beans that fit a type for certain, here or in a parent. */
  beansOfType(type: TypeRef): readonly Bean[];
  readonly scopes: readonly string[];
  readonly mentions: readonly Mention[];
  /** Far cheaper than all of them. */
  mentionsInFile(file: string): readonly Mention[];
  readonly links: readonly Link[];
  readonly injections: readonly Injection[];
  readonly absent: readonly AbsentBean[];
  readonly blindSpots: readonly BlindSpot[];
}

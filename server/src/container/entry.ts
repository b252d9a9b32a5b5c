import { NONE } from '../base/collections';
import type { TypeRef } from '../types/model';
import type { BeanDefinition } from './definition';
import type { Made } from './instantiation';
import type { Note } from './journal';
import type { PlainClass } from './plain-class';
import type { WiringProblem } from './problem';
import type { Registry } from './registry';
import type { Bean, Edge } from './wiring';

/** What is known of a bean's type before it is made. */
export interface Prediction {
  /** The object that the definition makes: for a FactoryBean, the factory. */
  readonly made?: TypeRef;
  /** What others get. */
  readonly exposed?: TypeRef;
  readonly isFactory: boolean;
  /** Its class was not read, but is named like a FactoryBean. */
  readonly mayBeFactory?: boolean;
  /** The real class may be narrower than `exposed`. */
  readonly mayBeNarrower: boolean;
  /** A FactoryBean states its product's type, and lookups by type go by that alone. */
  readonly isStated?: boolean;
  /** The class that a FactoryBean visibly makes. */
  readonly product?: TypeRef;
  /** Present where the definition constructs a class that is no FactoryBean. */
  readonly plain?: PlainClass;
}

/** creating: no instance yet. early: there is one, not yet populated. */
export type CreationState = 'new' | 'creating' | 'early' | 'made';

/** A definition under its name, with all that the container learns about it. An inner bean has an entry too, unregistered. */
export class Entry implements Bean {
  aliases: readonly string[] = NONE;
  overridden: readonly BeanDefinition[] = NONE;
  edges: readonly Edge[] = NONE;
  /** The container provides it without a definition. */
  isBuiltIn = false;
  /** It is no longer registered. */
  isReplaced = false;
  /** Orders the entries: an overriding one takes that of the one which it replaces. */
  rank: number;

  mergedCache?: BeanDefinition;
  /** Why merging failed, if it did. */
  mergeProblem?: WiringProblem;
  prediction?: Prediction;

  state: CreationState = 'new';
  instance: unknown;
  /** What a cycle was given in place of the finished bean. */
  earlyReference?: { readonly object: unknown };
  product?: { readonly object: unknown };
  timesMade = 0;
  isMadeAtStart = false;
  /** Its edges and notes are kept from its first creation. */
  isRecorded = false;
  /** A FactoryBean that a lookup by type constructed ahead of its turn. */
  probe?: { readonly made: Made; readonly notes: readonly Note[] };
  timesProbed = 0;
  isComparedAsFactory?: boolean;
  /** The first problem in making it or what it needs. */
  fault?: WiringProblem;
  /** The problem that ended a trial creation, where no other order of creation could avoid it. */
  certainFault?: WiringProblem;
  private written: BeanDefinition;
  private asList?: readonly Entry[];
  private knownScope?: string;

  constructor(
    readonly name: string,
    definition: BeanDefinition,
    readonly registry: Registry,
    /** How many were registered before it. */
    readonly serial = 0,
  ) {
    this.written = definition;
    this.rank = serial;
  }

  get definition(): BeanDefinition {
    return this.written;
  }

  /** What was derived from the old one stays until the registry settles. */
  set definition(definition: BeanDefinition) {
    this.written = definition;
    this.registry.redefined(this);
  }

  forgetDerived(): void {
    this.mergedCache = this.mergeProblem = this.prediction = this.knownScope = undefined;
  }

  get merged(): BeanDefinition {
    return this.mergedCache ?? this.registry.merge(this);
  }

  get type(): TypeRef | undefined {
    return this.prediction?.exposed;
  }

  get scope(): string {
    return (this.knownScope ??= this.merged.scope?.text || 'singleton');
  }

  get isSingleton(): boolean {
    return this.scope === 'singleton';
  }

  /** An alias has taken its name, so nothing can reach it. */
  get isHidden(): boolean {
    return this.registry.isAlias(this.name);
  }

  /** Whether start-up makes it even if nothing asks for it. */
  get isEager(): boolean {
    const { isAbstract, isLazy } = this.merged;
    return !isAbstract && !isLazy && this.isSingleton;
  }

  /** As a list of one, which all the injections that get it share. */
  get alone(): readonly Entry[] {
    return (this.asList ??= [this]);
  }

  hasName(name: string | undefined): boolean {
    return name !== undefined && (name === this.name || (this.aliases.length > 0 && this.aliases.includes(name)));
  }
}

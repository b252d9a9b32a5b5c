// Carries out the container's decisions on real objects. It chooses nothing itself.
import type { Text } from '../../base/place';
import { quoted } from '../../base/wording';
import type { Builder, Deferred, Instantiation, PostProcessorKind } from '../../container/builder';
import type { Entry } from '../../container/entry';
import type { Frame } from '../../container/journal';
import type { Resolved } from '../../container/resolved';
import type { Step } from '../../container/steps';
import type { Supply } from '../../readers/typescript/definitions';
import type { Reading } from '../../readers/reading';
import { isMethod } from '../../types/members';
import type { Field, Method, TypeRef } from '../../types/model';
import { rawName } from '../../types/refs';
import type { ErrorCode } from '../api/errors';
import type { BeanPostProcessor, BeanScope, DefinitionRegistry } from '../api/extension-points';
import type { Provider } from '../api/types';
import type { LiveTypes } from '../live/live-types';
import { EarlyReferences } from './early-references';
import { BadExpression, evaluate } from './expressions';
import { blamed, failureIn } from './failures';
import { Instantiator } from './instantiator';
import { destroyerOf, LifeCycle, methodAt, missingCallback, type Destroyer, type Invoke } from './life-cycle';
import type { Lookups } from './lookups';
import { NoSuchProperty, setProperty } from './properties';
import { forwardingProxy } from './proxies';
import type { Singletons } from './singletons';
import { BadText, convert } from './values';

/** What a builder needs from its context. */
export interface Workshop {
  readonly types: LiveTypes;
  readonly reading: Reading;
  readonly lookups: Lookups;
  readonly singletons: Singletons;
  readonly registry: DefinitionRegistry;
  /** Called after each post-processor that had the registry. */
  readonly afterChanges: () => void;
  readonly scopes: ReadonlyMap<string, BeanScope>;
  /** By the names in `BUILT_IN_TYPES`. */
  readonly builtIns: ReadonlyMap<string, unknown>;
  readonly aware: readonly (readonly [callback: string, value: unknown])[];
}

function codeOf(thrown: unknown): ErrorCode | undefined {
  if (thrown instanceof BadText) return 'type-mismatch';
  return thrown instanceof NoSuchProperty ? 'unknown-property' : thrown instanceof BadExpression ? 'invalid-definition' : undefined;
}

export class ObjectBuilder implements Builder {
  readonly isDry = false;
  private readonly early = new EarlyReferences();
  private readonly lifeCycle: LifeCycle;
  private readonly instantiator: Instantiator;
  /** The objects that are being populated, for the message if a setter throws. */
  private readonly frames = new WeakMap<object, Frame>();
  /** What destroys the scoped beans that are being made, with their inner beans. */
  private readonly scoped = new Map<Entry, Destroyer[]>();
  /** How often the program's code has been called. */
  private calls = 0;

  constructor(private readonly workshop: Workshop) {
    this.lifeCycle = new LifeCycle(this.invoke, workshop.aware);
    this.instantiator = new Instantiator(workshop.types, workshop.lookups, workshop.reading, this.invoke, this.early.noteHandedOver);
  }

  private get frame(): Frame | undefined {
    return this.workshop.lookups.container.running;
  }

  private readonly invoke: Invoke = (culprit, callable, target, args = []) =>
    this.blaming(culprit, this.workshop.lookups.scheduler.call(callable, target, args));

  private *blaming(culprit: string, step: Step<unknown>): Step<unknown> {
    const { frame } = this;
    this.calls++;
    try {
      return yield* step;
    } catch (thrown) {
      throw blamed(thrown, frame, culprit);
    }
  }

  private guarded<T>(frame: Frame | undefined, culprit: string, act: () => T): T {
    try {
      return act();
    } catch (thrown) {
      const code = codeOf(thrown);
      throw code ? failureIn(frame, code, (thrown as Error).message) : blamed(thrown, frame, culprit);
    }
  }

  convert(value: Resolved, type: TypeRef): unknown {
    return this.guarded(this.frame, 'A conversion', () => convert(value, type, this.early.noteHandedOver));
  }

  evaluate(text: Text, bean: (name: string) => unknown): Resolved {
    return this.guarded(this.frame, `The expression ${quoted(text.text)}`, () => evaluate(text, bean));
  }

  *instantiate(instantiation: Instantiation): Step<unknown> {
    const { lookups } = this.workshop;
    const { bean, type, args } = instantiation;
    lookups.noteBegun(bean);
    const object = yield* this.instantiator.instantiate(instantiation);
    if (!this.frame || Object(object) !== object) return object;
    this.frames.set(object as object, this.frame);
    const plain = bean.isSingleton ? undefined : this.instantiator.plainClassOf(bean, type);
    if (plain) lookups.repeats.begin(this.frame, object as object, args, (given) => new plain(...given));
    return object;
  }

  setProperty(instance: unknown, path: string, value: unknown): void {
    // The properties of what an XML element stands for are the element's settings, and are used up.
    const { isInfrastructure, givenFactoryType } = this.frames.get(instance as object)?.bean.merged ?? {};
    if (isInfrastructure || givenFactoryType) return;
    this.give(instance, `Setting ${quoted(path)}`, [value], ([given]) => setProperty(instance, path, given));
  }

  inject(instance: unknown, member: Field | Method, values: readonly unknown[]): void {
    const { types, lookups } = this.workshop;
    const inject = (target: unknown, given: readonly unknown[]): void => {
      if (isMethod(member)) Reflect.apply(types.methodOf(target, member) as () => unknown, target, given);
      else types.setField(target, member, given[0]);
    };
    lookups.repeats.noteInjection(instance, values, inject);
    this.give(instance, `Injecting ${quoted(member.name)}`, values, (given) => inject(instance, given));
  }

  private give(instance: unknown, culprit: string, values: readonly unknown[], set: (values: readonly unknown[]) => void): void {
    this.guarded(this.frames.get(instance as object), culprit, () => this.early.give(values, set));
  }

  earlyReference(bean: Entry, instance: unknown): unknown {
    this.workshop.lookups.refuseInterruption(bean);
    const object = this.guarded(this.frames.get(instance as object), 'A post-processor', () =>
      this.lifeCycle.earlyReference(bean, instance),
    );
    this.early.lend(object);
    return object;
  }

  *initialize(bean: Entry, instance: unknown): Step<unknown> {
    const { frame } = this;
    if (bean.merged.isInfrastructure || bean.merged.givenFactoryType || (bean.merged.recipe as Supply | undefined)?.kind === 'value')
      return instance;
    const missing = missingCallback(bean, instance);
    if (missing)
      throw failureIn(frame, 'unknown-method', `It has no method named ${quoted(missing)}. Add the method, or correct the name.`);
    const callsBefore = this.calls;
    const object = yield* this.lifeCycle.initialize(bean, instance);
    if (frame && !bean.isSingleton) this.allowRepeats(frame, instance, this.calls > callsBefore);
    this.keep(frame?.owner ?? bean, bean, instance);
    if (bean.earlyReference && !this.guarded(frame, 'A setter', () => this.early.settle(bean.earlyReference?.object, object))) {
      const message =
        'A cycle gave it to a constructor, a bean method or a collection before it was finished, and a post-processor then ' +
        'wrapped it. Give that post-processor a getEarlyBeanReference method, or take one dependency of the cycle lazily.';
      throw failureIn(frame, 'circular-reference', message);
    }
    return object;
  }

  /** While the context starts, more post-processors may still come. */
  private allowRepeats(frame: Frame, instance: unknown, hasCallbacks: boolean): void {
    const { lookups } = this.workshop;
    const initialize = (next: unknown): unknown =>
      lookups.now(lookups.runningAs({ ...frame, caller: undefined }, this.lifeCycle.initialize(frame.bean, next)));
    if (!lookups.container.isStarting) lookups.repeats.finish(instance, hasCallbacks ? initialize : undefined);
  }

  /** A prototype belongs to whoever asked for it, and is never destroyed. */
  private keep(owner: Entry, bean: Entry, instance: unknown): void {
    const { singletons } = this.workshop;
    if (owner.scope === 'prototype') return;
    const destroyer = destroyerOf(bean, instance);
    if (owner.isSingleton && owner === bean) singletons.add(bean, instance);
    if (destroyer && owner.isSingleton) singletons.destroyWith(owner, destroyer);
    else if (destroyer) this.scoped.get(owner)?.unshift(destroyer);
  }

  discard(bean: Entry): void {
    this.workshop.singletons.discard(bean);
    this.workshop.lookups.forget();
  }

  *product(bean: Entry, factory: unknown): Step<{ readonly object: unknown; readonly isShared: boolean }> {
    // What a `util:` element makes is the product already.
    if (bean.merged.givenFactoryType) return { object: factory, isShared: true };
    const getObject = methodAt(factory, 'getObject');
    const frame: Frame = { bean, owner: bean, caller: this.frame, severity: 'error', notes: [], isQuiet: false };
    if (!getObject) throw failureIn(frame, 'unknown-method', 'It is marked with @Produces, but has no getObject method. Add one.');
    const made = yield* this.workshop.lookups.runningAs(frame, this.invoke('Its getObject()', getObject, factory));
    const object = yield* this.workshop.lookups.runningAs(frame, this.lifeCycle.finish(bean, made));
    return { object, isShared: (methodAt(factory, 'isSingleton') as (() => boolean) | undefined)?.call(factory) ?? true };
  }

  *inScope(bean: Entry, create: () => Step<unknown>): Step<unknown> {
    const scope = this.workshop.scopes.get(bean.scope);
    if (!scope || scope.isActive?.() === false) {
      const within = bean.scope === 'request' ? 'context.runInRequest' : 'that scope';
      const message =
        `Its scope ${quoted(bean.scope)} is not active. Ask for it within ${within}; a singleton needs a provider for it, ` +
        `or a proxy: @Scope(${quoted(bean.scope)}, { proxy: true }).`;
      throw failureIn({ bean, owner: bean, caller: this.frame, severity: 'error', notes: [], isQuiet: false }, 'inactive-scope', message);
    }
    const known = scope.get(bean.name);
    if (known !== undefined) return known;
    const destroyers: Destroyer[] = [];
    this.scoped.set(bean, destroyers);
    const object = yield* create();
    this.scoped.delete(bean);
    scope.set(bean.name, object, async () => {
      for (const destroy of destroyers.splice(0)) await destroy();
    });
    return object;
  }

  scopedProxy(bean: Entry, target: () => Step<unknown>): unknown {
    const { lookups } = this.workshop;
    const isOwn = bean.registry === lookups.container.registry;
    const scope = isOwn ? this.workshop.scopes.get(bean.scope) : undefined;
    const current = (): unknown => (scope?.isActive?.() === false ? undefined : scope?.get(bean.name));
    return forwardingProxy(() => current() ?? lookups.now(target()), this.prototypeOf(bean.type));
  }

  defer(deferred: Deferred): unknown {
    const { lookups } = this.workshop;
    if (deferred.kind === 'lazy') {
      let found: unknown;
      const target = (): unknown => found ?? lookups.now(deferred.get('required'));
      return forwardingProxy(() => (found = target()), this.prototypeOf(deferred.dependency.point.type));
    }
    return {
      get: () => lookups.now(deferred.get('required')),
      getAsync: () => lookups.later(() => deferred.get('required')),
      getIfAvailable: () => lookups.now(deferred.get('available')),
      getIfUnique: () => lookups.now(deferred.get('unique')),
      [Symbol.iterator]: () => lookups.now(deferred.all()).values(),
    } satisfies Provider<unknown>;
  }

  private prototypeOf(type: TypeRef | undefined): object | undefined {
    return (this.workshop.types.objectNamed(rawName(type) ?? '') as { prototype?: object } | undefined)?.prototype;
  }

  optional(value: unknown): unknown {
    return value;
  }

  builtIn(type: string): unknown {
    return this.workshop.builtIns.get(type);
  }

  *adopt(kind: PostProcessorKind, bean: Entry, instance: unknown): Step<void> {
    const { registry, lookups } = this.workshop;
    if (kind === 'bean') return this.lifeCycle.adopt(bean.name, instance as BeanPostProcessor);
    yield* this.run(bean, instance, kind === 'definition' ? 'postProcessBeanDefinitionRegistry' : 'postProcessBeanFactory', registry);
    this.workshop.afterChanges();
    lookups.forget();
  }

  private *run(bean: Entry, instance: unknown, hook: string, registry: DefinitionRegistry): Step<void> {
    const method = methodAt(instance, hook);
    if (method) yield* this.invoke(`The ${hook}() of ${quoted(bean.name)}`, method, instance, [registry]);
  }
}

import { NOWHERE, type Place } from '../base/place';
import type { Severity } from '../base/problem';
import { nearest } from '../base/spelling';
import { atLeast } from '../base/version';
import { mend, quoted } from '../base/wording';
import type { Hierarchy } from '../types/hierarchy';
import { display } from '../types/refs';
import type { Blueprint } from './blueprint';
import type { Builder } from './builder';
import { type NameRequest, missingName } from './certainty';
import { createBean, forget, openFrame } from './creation';
import { type CycleCause, PassedOver, cycleOnStack, cycleProblem, dependencyPath, isPassedOver } from './cycles';
import type { Entry } from './entry';
import { type InjectionModel, PLAIN_MODEL } from './injection-model';
import { type Frame, Journal, type Via, WiringFailure } from './journal';
import { plainCreation } from './plain-creation';
import { UNKNOWN_NAME, isComputed, predict } from './prediction';
import type { CycleEdge, WiringProblem } from './problem';
import type { Registry } from './registry';
import type { Resolved } from './resolved';
import type { Step } from './steps';
import { TypeIndex } from './type-index';

/** A dry run makes a prototype a few times, since `depends-on` can turn circular later. More would be exponential. */
const DRY_REPEATS = 3;
const MOST_CYCLES = 200;
/** Each bean of such a cycle walks all of it, so a long one is reported as the error that it would be anywhere else. */
const MOST_PASSED_OVER = 8;

/** One context's beans, and the order in which they are made. A `Builder` decides whether they are real. */
export class Container {
  readonly registry: Registry;
  readonly hierarchy: Hierarchy;
  journal: Journal;
  index: TypeIndex;
  /** Classes' own wishes count only once the post-processors that read them are in place. */
  model: InjectionModel = PLAIN_MODEL;
  /** How bad a fault is now: a dry run lowers it after start-up. */
  severity: Severity = 'error';
  isStarting = true;
  isPreInstantiating = false;
  /** A lookup by type loads every bean's class, lazy or not. */
  hasLoadedClasses = false;
  hintsGiven = 0;
  creations = 0;
  private passedOver = 0;
  /** The bean whose own code is running, to which a lookup from that code is charged. */
  running?: Frame;

  constructor(
    readonly blueprint: Blueprint,
    readonly builder: Builder,
    readonly parent?: Container,
  ) {
    this.registry = blueprint.registry;
    this.hierarchy = blueprint.hierarchy;
    this.journal = new Journal(builder.isDry);
    this.index = this.refresh();
    if (builder.isDry) parent?.serve(this.journal);
  }

  /**
   * A finished dry run has also made the beans that start-up leaves alone. A child must find those unmade, as it would
   * in a real start, since the one that it asks for first decides whether their cycles start.
   */
  private serve(journal: Journal): void {
    this.journal = journal;
    for (const bean of this.registry.entries()) if (!bean.isMadeAtStart) forget(bean);
    this.index.forgetAnswers();
    this.parent?.serve(journal);
  }

  /** Call after the registry changes. */
  refresh(): TypeIndex {
    this.registry.settle();
    return (this.index = new TypeIndex(this.registry, this.hierarchy, !atLeast(this.blueprint.version, 6, 2), this.parent?.index));
  }

  /** The bean that a name asks for. Where there is none, that is the frame's problem. */
  lookUp(request: NameRequest, frame: Frame | undefined): Entry | undefined {
    const { text } = request.name;
    const bean = (request.toParent ? this.registry.parent : this.registry)?.find(text);
    if (!bean && text !== UNKNOWN_NAME && !(this.builder.isDry && text.includes('#{')))
      this.journal.fail(frame, missingName(this, request));
    return bean;
  }

  /** What `get` would give for a finished singleton of a plain class, without the cost of a step. */
  ready(bean: Entry, caller: Frame, { place }: Via, wantsFactory: boolean): Resolved | undefined {
    const plain = bean.state === 'made' && !wantsFactory ? bean.prediction?.plain : undefined;
    if (!plain || bean.merged.hasScopedProxy) return undefined;
    if (bean.fault && bean !== caller.owner) this.journal.inherit(caller, bean.fault);
    return { kind: 'object', object: bean.instance, type: plain.type, mayBeNarrower: false, bean, place };
  }

  /** Gets a bean, making it and what it needs if necessary. `wantsFactory` is the `&` before a name. */
  *get(bean: Entry, caller?: Frame, via?: Via, wantsFactory = false): Step<Resolved> {
    const place = via?.place ?? NOWHERE;
    if (bean.merged.isAbstract) return this.refuse(caller, abstractDefinition(bean, place));
    const owner = this.ownerOf(bean);
    const { made, exposed, product, isFactory, mayBeNarrower } = predict(owner.hierarchy, bean);
    if (wantsFactory && !isFactory && made && !mayBeNarrower && !this.mayBeFactory(bean))
      return this.refuse(caller, notAFactory(bean, place));

    let object: unknown;
    if (bean.merged.hasScopedProxy && via) {
      object = this.builder.scopedProxy(bean, () => owner.instanceOf(bean, undefined, undefined));
      return { kind: 'object', object, type: exposed, mayBeNarrower: mayBeNarrower && !isFactory, bean, place };
    }
    if (bean.state === 'made' && bean.isSingleton) object = bean.instance;
    else object = yield plainCreation(owner, bean, caller, via) ?? owner.instanceOf(bean, caller, via);
    if (bean.fault && bean !== caller?.owner) this.journal.inherit(caller, bean.fault);

    if (!isFactory || wantsFactory) {
      return {
        kind: 'object',
        object,
        type: bean.merged.actualType ?? (isFactory ? made : exposed),
        mayBeNarrower: mayBeNarrower && !isFactory,
        bean,
        place,
      };
    }
    return { kind: 'object', object: yield* owner.productOf(bean, object), type: product ?? exposed, mayBeNarrower, bean, place };
  }

  *productOf(bean: Entry, factory: unknown): Step<unknown> {
    if (bean.product) return bean.product.object;
    const product = yield* this.builder.product(bean, factory);
    if (product.isShared && bean.isSingleton && bean.state === 'made') bean.product = product;
    return product.object;
  }

  /** Records that the frame's bean now holds another, as Spring does for `depends-on` and for destruction. */
  recordDependency({ owner }: Frame, on: Entry, via: Via): void {
    if (on.registry === owner.registry) owner.registry.holdings.add(owner, on, via);
  }

  private mayBeFactory(bean: Entry): boolean {
    const made = bean.prediction?.made;
    return made?.kind === 'class' && this.hierarchy.lineage(made.name).isOpen;
  }

  private ownerOf(bean: Entry): Container {
    return bean.registry === this.registry || !this.parent ? this : this.parent.ownerOf(bean);
  }

  private refuse(frame: Frame | undefined, problem: WiringProblem): Resolved {
    this.journal.fail(frame, problem);
    return { kind: 'unknown', place: problem.place };
  }

  private *instanceOf(bean: Entry, caller: Frame | undefined, via: Via | undefined): Step<unknown> {
    if (bean.state === 'early') return (bean.earlyReference ??= { object: this.builder.earlyReference(bean, bean.instance) }).object;
    if (bean.state === 'creating' && !bean.isSingleton) return this.reportCycle(bean, caller, via);
    if (bean.certainFault && this.journal.trials) throw new WiringFailure(bean.certainFault);
    if (this.builder.isDry && !bean.isSingleton && (bean.timesMade >= DRY_REPEATS || (bean.timesMade && bean.fault))) return undefined;

    const frame = openFrame(this, bean, caller, via);
    if (bean.merged.dependsOn) yield* this.makeDependsOn(frame);
    if (bean.isSingleton) {
      if (bean.state === 'made') return bean.instance;
      // Spring has run the `depends-on` list by now, and only then finds that it is going in a circle.
      if (bean.state !== 'new') return this.reportCycle(bean, caller, via);
    } else if (bean.scope !== 'prototype') {
      this.checkScope(frame);
      return yield* this.builder.inScope(bean, () => createBean(this, frame));
    }
    return yield* createBean(this, frame);
  }

  *makeDependsOn(frame: Frame): Step<void> {
    const { bean, owner } = frame;
    for (const name of bean.merged.dependsOn ?? []) {
      const other = this.lookUp({ name }, frame);
      if (!other) continue;
      const via: Via = { kind: 'depends-on', place: name.place };
      frame.notes.push({ edge: { from: owner, to: other, kind: 'depends-on', place: name.place } });
      // Spring's check misses a bean that is named by an alias. A loop of `depends-on` alone fails all the same.
      const onlyKind = this.blueprint.isJvm && name.text !== other.name ? 'depends-on' : undefined;
      const back = bean === owner ? dependencyPath(other, bean, onlyKind) : undefined;
      if (back) {
        this.failCycle(frame, [...back, { from: bean.name, to: other.name, ...via }], 'depends-on', via, [bean, other]);
        continue;
      }
      this.recordDependency(frame, other, via);
      yield* this.get(other, frame, via, name.text.startsWith('&'));
    }
  }

  private reportCycle(bean: Entry, caller: Frame | undefined, via: Via | undefined): undefined {
    if (this.journal.cyclesReported > MOST_CYCLES && !this.journal.trials) return undefined;
    const { edges, beans } = cycleOnStack(bean, caller, via);
    const { isJvm, version } = this.blueprint;
    if (
      isJvm &&
      atLeast(version, 6, 2) &&
      this.isPreInstantiating &&
      isPassedOver(edges, bean, caller) &&
      this.passedOver++ < MOST_PASSED_OVER
    )
      throw new PassedOver();
    const isConstructed = edges[0]?.kind === 'property' && !this.blueprint.allowsCircularReferences;
    const cause = !bean.isSingleton ? 'prototype' : isConstructed ? 'forbidden' : 'unconstructed';
    this.failCycle(caller, edges, cause, via ?? { kind: 'constructor', place: bean.definition.place }, beans);
    return undefined;
  }

  private failCycle(frame: Frame | undefined, edges: CycleEdge[], cause: CycleCause, closing: Via, beans: Entry[]): void {
    const problem = cycleProblem(edges, cause, closing);
    const isCertain = beans.every(({ merged }) => !merged.maybe);
    // The cycle is the user's to mend even where a library's bean closes it.
    this.journal.fail(frame && { ...frame, isQuiet: false }, isCertain ? problem : { ...problem, severity: 'warning' });
    this.journal.cyclesReported++;
  }

  private checkScope(frame: Frame): void {
    const { scopes, requestScopes, mayHaveMoreScopes } = this.blueprint;
    const { bean, via } = frame;
    const { scope } = bean;
    if (this.builder.isDry && requestScopes.has(scope) && this.isStarting && via) {
      const message = `${quoted(bean.name)} has the scope ${quoted(scope)}, which is not active during start-up. Give it a scoped proxy, or inject a provider.`;
      this.journal.fail(frame.caller, { code: 'inactive-scope', severity: 'error', message, place: via.place });
    }
    if (scopes.has(scope) || isComputed(scope)) return;
    const near = nearest(scope, ['singleton', 'prototype', ...scopes]);
    const otherwise = /^(request|session|application)$/.test(scope)
      ? 'Only a web context has it.'
      : 'Register it, or use a scope that exists.';
    this.journal.fail(frame, {
      code: 'unknown-scope',
      severity: !mayHaveMoreScopes ? 'error' : near.length ? 'warning' : 'information',
      message: `No scope named ${quoted(scope)} is registered in this context. ${mend(near, otherwise)}`,
      place: bean.merged.scope?.place ?? bean.definition.place,
      detail: { kind: 'missing-scope', nearest: near },
    });
  }
}

function abstractDefinition(bean: Entry, place: Place): WiringProblem {
  return {
    code: 'abstract-instantiation',
    severity: 'error',
    message: `${quoted(bean.name)} is an abstract definition: a template for other beans, which is never made. Ask for one of its children, or remove abstract="true".`,
    place,
    related: [{ place: bean.definition.place, message: 'The abstract definition' }],
  };
}

function notAFactory(bean: Entry, place: Place): WiringProblem {
  const type = bean.type ? `a ${display(bean.type)}, ` : '';
  return {
    code: 'type-mismatch',
    severity: 'error',
    message: `'&' asks for a FactoryBean itself, but ${quoted(bean.name)} is ${type}no FactoryBean. Remove the '&'.`,
    place,
  };
}

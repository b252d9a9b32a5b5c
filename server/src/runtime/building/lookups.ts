// The program's requests for beans, handed to the container.
import { NOWHERE, unplaced } from '../../base/place';
import { listed, quoted } from '../../base/wording';
import { breakTie } from '../../container/candidates';
import { missingName } from '../../container/certainty';
import type { Container } from '../../container/container';
import { isInstance } from '../../container/conversion';
import { runningAs } from '../../container/creation';
import type { Entry } from '../../container/entry';
import { WiringFailure, type Frame, type Via } from '../../container/journal';
import type { Step } from '../../container/steps';
import type { Match } from '../../container/declared';
import type { TypeRef } from '../../types/model';
import { display, OBJECT } from '../../types/refs';
import { ContainerError } from '../api/errors';
import { Token, type Type } from '../api/types';
import { isClass, type LiveTypes } from '../live/live-types';
import { cannotWait, errorOf, published } from './failures';
import { Repeats } from './repeats';
import type { Scheduler } from './scheduler';

export type Wanted = string | Type;

const CALL: Via = { kind: 'call', place: NOWHERE };
const ELSEWHERE = 'is still being made for another caller';

export class Lookups {
  /** Set once the definitions are read. */
  container!: Container;
  isClosed = false;
  /** Finished singletons, by the name or type that they were asked for with. */
  readonly known = new Map<Wanted, unknown>();
  readonly repeats = new Repeats();
  private readonly matches = new Map<Wanted, Match>();
  /** The beans that a synchronous lookup is making while an asynchronous creation waits. */
  private readonly begunMeanwhile = new Set<Entry>();

  constructor(
    private readonly types: LiveTypes,
    readonly scheduler: Scheduler,
  ) {}

  forget(): void {
    this.known.clear();
    this.matches.clear();
    this.repeats.forget();
  }

  now<T>(step: Step<T>): T {
    this.checkOpen();
    const { isInterrupting } = this.scheduler;
    const { running } = this.container;
    if (isInterrupting) this.container.running = undefined;
    try {
      return this.scheduler.now(step);
    } catch (thrown) {
      // What another caller has begun looks like a cycle from here, but one that does not close.
      const edges =
        isInterrupting && thrown instanceof WiringFailure && thrown.problem.detail?.kind === 'cycle'
          ? thrown.problem.detail.edges
          : undefined;
      throw edges && (!edges.length || edges[0].from !== edges.at(-1)?.to)
        ? cannotWait(undefined, `A bean ${ELSEWHERE}`)
        : published(thrown);
    } finally {
      this.container.running = running;
      if (!this.scheduler.isSynchronous) this.begunMeanwhile.clear();
    }
  }

  async later<T>(step: () => Step<T>): Promise<T> {
    this.checkOpen();
    try {
      return await this.scheduler.inTurn(
        (function* (): Step<T> {
          return yield* step();
        })(),
      );
    } catch (thrown) {
      throw published(thrown);
    }
  }

  noteBegun(bean: Entry): void {
    if (this.scheduler.isInterrupting) this.begunMeanwhile.add(bean);
  }

  /** Only a cycle may have an unfinished bean. */
  refuseInterruption(bean: Entry): void {
    if (this.scheduler.isInterrupting && !this.begunMeanwhile.has(bean)) throw cannotWait(undefined, `${quoted(bean.name)} ${ELSEWHERE}`);
  }

  runningAs<T>(frame: Frame, step: Step<T>): Step<T> {
    return runningAs(this.container, frame, step);
  }

  getNow(wanted: Wanted, type?: Type): unknown {
    const bean = type ? undefined : this.matches.get(wanted)?.bean;
    const repeat = bean?.state === 'new' && !this.container.running ? this.repeats.of(bean) : undefined;
    return repeat ? repeat() : this.now(this.get(wanted, type));
  }

  *get(wanted: Wanted, type?: Type): Step<unknown> {
    const match = this.matchFor(wanted);
    const object = yield* this.objectOf(match);
    if (type) this.checkType(match, object, type);
    const { bean, isFactory } = match;
    const isShared = isFactory || !bean.prediction?.isFactory || bean.product !== undefined;
    if (bean.isSingleton && bean.state === 'made' && isShared) this.known.set(wanted, object);
    return object;
  }

  *objectOf({ bean, isFactory }: Pick<Match, 'bean' | 'isFactory'>): Step<unknown> {
    const { container } = this;
    if (bean.state === 'early') this.refuseInterruption(bean);
    const caller = container.running;
    // A scoped proxy is for injections, which the container tells by their having a `via`.
    const resolved = yield* container.get(bean, caller, caller && !bean.merged.hasScopedProxy ? CALL : undefined, isFactory);
    return resolved.kind === 'object' ? resolved.object : undefined;
  }

  /** One bean method calls another. */
  *called(name: string): Step<unknown> {
    const match = this.matchFor(name);
    const { bean } = match;
    const caller = this.container.running;
    const object = yield* this.objectOf({ bean, isFactory: bean.prediction?.isFactory === true });
    if (caller) {
      caller.notes.push({ edge: { from: caller.owner, to: bean, kind: 'call', place: NOWHERE } });
      this.container.recordDependency(caller, bean, CALL);
    }
    return object;
  }

  /** By `@Order`, then in the order of registration. */
  matchesOf(type: Type): Match[] {
    const { index, blueprint } = this.container;
    const orderOf = ({ bean }: Match): number => blueprint.model.orderOf(bean) ?? Number.MAX_SAFE_INTEGER;
    return index.matches(this.refOf(type)).toSorted((one, other) => orderOf(one) - orderOf(other));
  }

  hasOne(type: Type): boolean {
    try {
      return this.matchFor(type) !== undefined;
    } catch (error) {
      if (error instanceof ContainerError) return false;
      throw error;
    }
  }

  matchFor(wanted: Wanted): Match {
    let match = this.matches.get(wanted);
    if (!match) this.matches.set(wanted, (match = typeof wanted === 'string' ? this.named(wanted) : this.only(this.refOf(wanted))));
    return match;
  }

  private refOf(type: Type): TypeRef {
    if (type instanceof Token || isClass(type)) return this.types.refOf(type);
    throw new TypeError(
      `A bean is asked for by its name, its class or a token, not by ${typeof type === 'function' ? 'a function' : String(type)}.`,
    );
  }

  private named(name: string): Match {
    const bean = this.container.registry.find(name);
    if (!bean) throw errorOf(missingName(this.container, { name: unplaced(name) }));
    return { bean, isFactory: name.startsWith('&'), type: bean.type ?? OBJECT };
  }

  private only(type: TypeRef): Match {
    const all = this.container.index.matches(type);
    const candidates = all.filter(({ bean }) => bean.merged.isAutowireCandidate !== false);
    const matches = candidates.length ? candidates : all;
    if (matches.length === 1) return matches[0];
    if (!matches.length) {
      const mend = `Add its class to the components, or state a bean method's type: @Bean(() => ${display(type)}).`;
      throw new ContainerError('unsatisfied-dependency', `No bean of type ${display(type)} exists. ${mend}`);
    }
    const verdict = breakTie(this.container, matches, { point: { type, place: NOWHERE }, isRequired: true });
    if ('winner' in verdict) return verdict.winner;
    const names = listed(verdict.tied.map(({ bean }) => quoted(bean.name)));
    throw new ContainerError(
      'ambiguous-autowire',
      `One bean of type ${display(type)} was asked for, but ${names} match. Ask by name, or make exactly one primary.`,
    );
  }

  private checkType({ bean, isFactory }: Match, object: unknown, type: Type): void {
    const wanted = this.refOf(type);
    const declared = isFactory ? bean.prediction?.made : bean.type;
    const mayBeNarrower = type instanceof Token && (!declared || (declared.kind === 'class' && declared.name === OBJECT.name));
    const fits = isInstance(this.container.hierarchy, { kind: 'object', object, type: declared, place: NOWHERE }, wanted) === 'yes';
    if (fits || mayBeNarrower || (typeof type === 'function' && Object(object) instanceof type)) return;
    const message = `${quoted(bean.name)} is of type ${display(declared ?? OBJECT)}, not ${display(wanted)}. Ask for another name or another type.`;
    throw new ContainerError('type-mismatch', message, { bean: bean.name });
  }

  private checkOpen(): void {
    if (this.isClosed) throw new ContainerError('context-closed', 'This context is closed, so it gives no more beans. Start a new one.');
  }
}

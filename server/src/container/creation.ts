import { isInSource } from '../base/place';
import { milder } from '../base/problem';
import type { Container } from './container';
import type { Entry } from './entry';
import { instantiate } from './instantiation';
import { type Frame, type Via, WiringFailure } from './journal';
import { checkLifecycleMethods } from './lifecycle-methods';
import { populate } from './population';
import type { Step } from './steps';

const PAUSE_EVERY = 40;

export function openFrame(container: Container, bean: Entry, caller: Frame | undefined, via: Via | undefined): Frame {
  const { maybe, isBroken, place, isUsual } = bean.merged;
  // An eager bean would be made even if its caller did not exist.
  const inherited = caller && !bean.isEager ? caller.severity : container.severity;
  const isFromLibrary = !isUsual && place.file !== '' && !isInSource(place);
  return {
    bean,
    owner: bean,
    caller,
    via,
    severity: maybe ? milder(inherited, 'warning') : inherited,
    notes: [],
    isQuiet: isBroken === true || isFromLibrary,
    isFillingParameters: false,
  };
}

/** Instantiates, populates and initialises a registered bean. In between, a singleton is there for cycles to use. */
export function* createBean(container: Container, frame: Frame): Step<unknown> {
  const { bean } = frame;
  if (beginCreation(container, bean)) yield;
  try {
    const object = yield* build(container, frame);
    finishCreation(container, frame, object);
    return object;
  } catch (error) {
    abandonCreation(container, bean, error);
    throw error;
  }
}

/** Says whether it is time for a pause. */
export function beginCreation(container: Container, bean: Entry): boolean {
  bean.state = 'creating';
  return ++container.creations % PAUSE_EVERY === 0;
}

export function exposeEarly({ blueprint }: Container, bean: Entry, instance: unknown): void {
  if (!bean.isSingleton || !blueprint.allowsCircularReferences) return;
  bean.instance = instance;
  bean.state = 'early';
}

export function finishCreation(container: Container, frame: Frame, object: unknown): void {
  const { bean } = frame;
  bean.state = bean.isSingleton ? 'made' : 'new';
  bean.instance = bean.isSingleton ? object : undefined;
  bean.isMadeAtStart ||= container.isStarting;
  bean.timesMade++;
  if (!bean.isRecorded) container.journal.commit(frame);
  bean.isRecorded = true;
}

export function abandonCreation(container: Container, bean: Entry, error: unknown): void {
  takeBack(container, bean);
  if (container.builder.isDry && error instanceof WiringFailure && error.problem.detail?.kind !== 'cycle')
    bean.certainFault = error.problem;
}

/** The life of any bean, inner ones included. */
export function* build(container: Container, frame: Frame): Step<unknown> {
  const { bean } = frame;
  const made = bean.probe?.made ?? (yield* instantiate(container, frame));
  if (bean.probe) frame.notes.push(...bean.probe.notes);
  bean.probe = undefined;
  if (bean === frame.owner) exposeEarly(container, bean, made.object);
  yield* populate(container, frame, made);
  checkLifecycleMethods(container, frame, made);
  if (container.builder.isDry) return undefined;
  const object = yield* runningAs(container, frame, container.builder.initialize(bean, made.object));
  return bean.earlyReference && object === made.object ? bean.earlyReference.object : object;
}

/** Runs a step that calls the bean's own code, which may ask the container for more beans. */
export function* runningAs<T>(container: Container, frame: Frame, step: Step<T>): Step<T> {
  const outer = container.running;
  container.running = frame;
  try {
    return yield* step;
  } finally {
    container.running = outer;
  }
}

/** Forgets a failed creation, and every singleton that was given its early reference. */
function takeBack(container: Container, failed: Entry): void {
  const { holdings } = failed.registry;
  const doomed = new Set([failed]);
  for (const bean of failed.isSingleton ? doomed : []) {
    for (const dependent of holdings.holdersOf(bean) ?? []) if (dependent.state === 'made') doomed.add(dependent);
  }
  for (const bean of doomed) {
    if (bean.state === 'made') container.builder.discard(bean);
    unmake(bean);
    if (bean.isSingleton) holdings.remove(bean);
  }
}

/** Makes it as if the bean had never been asked for. Its recorded wiring stays. */
export function forget(bean: Entry): void {
  unmake(bean);
  bean.registry.holdings.remove(bean);
  bean.fault = bean.certainFault = undefined;
  bean.timesMade = 0;
}

function unmake(bean: Entry): void {
  bean.state = 'new';
  bean.instance = bean.earlyReference = bean.product = undefined;
}

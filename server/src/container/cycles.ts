import { isInSource } from '../base/place';
import { quoted } from '../base/wording';
import type { Entry } from './entry';
import type { Frame, Via } from './journal';
import type { CycleEdge, WiringProblem } from './problem';

const MOST_LINKS = 40;

const VERBS: Record<CycleEdge['kind'], string> = {
  'depends-on': 'depends on',
  constructor: 'is constructed with',
  property: 'is given',
  factory: 'is made by',
  call: 'calls the method of',
};

/** The requests that lead from a bean in the making back to it. */
export function cycleOnStack(bean: Entry, caller: Frame | undefined, via: Via | undefined): { edges: CycleEdge[]; beans: Entry[] } {
  const edges: CycleEdge[] = [];
  const beans: Entry[] = [];
  let [to, request] = [bean, via];
  for (let frame = caller; frame; frame = frame.caller) {
    if (frame.bean !== frame.owner) continue;
    if (request) edges.push({ from: frame.bean.name, to: to.name, ...request });
    beans.push(frame.bean);
    if (frame.bean === bean) break;
    [to, request] = [frame.bean, frame.via];
  }
  return { edges: edges.reverse(), beans };
}

/** The way by which `from` already needs `to`, if it does. */
export function dependencyPath(from: Entry, to: Entry, onlyKind?: CycleEdge['kind']): CycleEdge[] | undefined {
  if (from === to) return [];
  const { holdings } = from.registry;
  if (!holdings.heldBy(from) || !holdings.holdersOf(to)) return undefined;
  const reachedBy = new Map<Entry, Entry>([[from, from]]);
  for (const bean of reachedBy.keys()) {
    for (const [next, { kind }] of holdings.heldBy(bean) ?? [])
      if (!reachedBy.has(next) && (!onlyKind || kind === onlyKind)) reachedBy.set(next, bean);
    if (reachedBy.has(to)) break;
  }
  if (!reachedBy.has(to)) return undefined;
  const path: CycleEdge[] = [];
  for (let bean = to; bean !== from;) {
    const before = reachedBy.get(bean) ?? from;
    path.push(holdings.heldBy(before)?.get(bean) as CycleEdge);
    bean = before;
  }
  return path.reverse();
}

/**
 * From 6.2 on, Spring takes a bare "currently in creation" at the top of start-up for another thread's work, and passes
 * over the bean. The failure stays bare only along `depends-on` and factory edges, and the first bean's own `byName`.
 */
export class PassedOver extends Error {}

export function isPassedOver(edges: readonly CycleEdge[], first: Entry, caller: Frame | undefined): boolean {
  let entered: Frame | undefined;
  for (let frame = caller; frame; frame = frame.caller) if (frame.bean === first) entered = frame;
  for (let frame = entered; frame?.caller; frame = frame.caller)
    if (frame.via?.kind !== 'depends-on' && frame.via?.kind !== 'factory') return false;
  // A loop of factories alone already fails when their types are predicted.
  if (edges.every(({ kind }) => kind === 'factory')) return false;
  return edges.every(
    ({ kind, point }, i) =>
      kind === 'depends-on' || kind === 'factory' || (i === 0 && first.merged.autowire === 'byName' && point?.place === first.merged.place),
  );
}

export type CycleCause = 'depends-on' | 'unconstructed' | 'prototype' | 'forbidden';

const REASONS: Record<CycleCause, string> = {
  'depends-on': 'Each must be ready before the other, so none can start. Remove one depends-on.',
  unconstructed: 'The first is needed before it is constructed. Take one dependency through a setter or field, or mark it @Lazy.',
  prototype: 'A bean that is no singleton cannot be handed out unfinished. Make one a singleton, or take one dependency lazily.',
  forbidden: 'This context forbids circular references. Mark one injection @Lazy, or move what they share into another bean.',
};

export function cycleProblem(edges: readonly CycleEdge[], cause: CycleCause, closing: Via): WiringProblem {
  const hasDependsOn = edges.some(({ kind }) => kind === 'depends-on');
  const names = [...edges.map(({ from }) => from), edges[0]?.from ?? ''];
  const path = names.length > 14 ? [...names.slice(0, 8), `… ${names.length - 12} more …`, ...names.slice(-4)] : names;
  const written = edges.filter(({ place }) => isInSource(place));
  const blamed = written.findLast(({ kind }) => kind === 'depends-on') ?? written.findLast(({ kind }) => kind !== 'factory') ?? closing;
  const reason =
    hasDependsOn && cause === 'unconstructed'
      ? 'A bean that must be ready first is itself waiting to be constructed. Remove the depends-on, or the dependency that leads back.'
      : REASONS[cause];
  return {
    code: hasDependsOn ? 'depends-on-cycle' : 'circular-reference',
    severity: 'error',
    message: `These beans form a cycle: ${path.join(' → ')}. ${reason}`,
    place: blamed.place,
    related: edges
      .slice(0, MOST_LINKS)
      .map(({ from, to, kind, place }) => ({ place, message: `${quoted(from)} ${VERBS[kind]} ${quoted(to)}` })),
    detail: { kind: 'cycle', edges },
  };
}

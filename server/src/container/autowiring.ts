import { milder } from '../base/problem';
import { quoted } from '../base/wording';
import type { TypeRef } from '../types/model';
import { OBJECT, STRING, rawName } from '../types/refs';
import { type Candidates, type Search, breakTie, findCandidates, namesake } from './candidates';
import { missingName } from './certainty';
import type { Container } from './container';
import { elementTypeOf, isInstance, mapTypesOf, mismatchOf } from './conversion';
import { resolveDeferred } from './deferred';
import type { Entry } from './entry';
import { probeFactories } from './factory-probes';
import type { Dependency } from './injection-model';
import { ambiguous, doubtAbout, unsatisfied } from './injection-problems';
import { type Frame, type Via, noteLink } from './journal';
import { OPTIONAL, PROVIDERS } from './known-types';
import { isComputed } from './prediction';
import type { WiringProblem } from './problem';
import type { Resolved } from './resolved';
import type { Step } from './steps';
import type { Match } from './type-index';
import { resolveText } from './values';
import type { Choice, Injection } from './wiring';

/** One injection in progress. */
export interface Request {
  readonly frame: Frame;
  readonly dependency: Dependency;
  readonly kind: 'constructor' | 'property';
  /** The type to find: the point's own, or what its `Optional` or provider holds. */
  readonly type: TypeRef;
  readonly isRequired: boolean;
  /** A sole constructor takes an empty collection where no bean matches. */
  readonly allowsEmpty?: boolean;
  /** The bean is optional or comes later, which its edge says. */
  readonly isDeferred?: boolean;
  /** Find the beans but do not make them. */
  readonly isProbe?: boolean;
  /** Several candidates count as none. */
  readonly toleratesTies?: boolean;
}

/** Resolves an injection. `undefined`: it is optional, and nothing is there. */
export function* autowire(container: Container, frame: Frame, dependency: Dependency, kind: Request['kind'], allowsEmpty?: boolean): Step<Resolved | undefined> {
  const { type, place } = dependency.point;
  const request: Request = { frame, dependency, kind, type, isRequired: dependency.isRequired, allowsEmpty };
  // `@Resource` wants the named bean to be the Optional or the provider itself.
  const name = container.blueprint.isJvm && isByName(container, dependency) ? '' : rawName(type) ?? '';
  const held = (type.kind === 'class' && type.args[0]) || OBJECT;
  if (name === OPTIONAL) {
    const found = yield* resolveNow(container, { ...request, type: held, isRequired: false, allowsEmpty: false, isDeferred: true });
    return { kind: 'object', object: container.builder.optional(found && container.builder.convert(found, held)), type, place };
  }
  if (PROVIDERS.has(name)) return yield* resolveDeferred(container, { ...request, type: held }, 'provider');
  if (dependency.isLazy) return yield* resolveDeferred(container, request, 'lazy');
  return yield* resolveNow(container, request);
}

function isByName({ registry }: Container, { byName }: Dependency): boolean {
  return byName !== undefined && (byName.isExplicit || registry.find(byName.name.text) !== undefined);
}

export function* resolveNow(container: Container, request: Request): Step<Resolved | undefined> {
  const { dependency, type } = request;
  if (dependency.value) return yield* resolveGivenValue(container, request, dependency.value);
  const { byName } = dependency;
  if (byName && isByName(container, dependency)) return yield* resolveByName(container, request, byName);
  const name = rawName(type);
  // A bean that wraps what the context injects from itself is no candidate for its own injection.
  const beatsBuiltIn = ({ bean }: Match): boolean => bean !== request.frame.owner
    && (bean.merged.isPrimary === true || bean.hasName(dependency.name) || dependency.qualifies?.(bean) === 'yes');
  if (name !== undefined && container.blueprint.isBuiltInType(name) && !container.index.declared(type).all.some(beatsBuiltIn)) {
    note(request, 'built-in', []);
    return { kind: 'object', object: container.builder.builtIn(name), type, place: dependency.point.place };
  }
  const named = namesake(container, searchOf(container, request, type, 'one'));
  if (named) {
    const choice = dependency.qualifies ? 'qualifier' : named.among.length > 1 || isCollectionType(container, type) ? 'name' : 'only';
    if (probes(container, request)) yield* probeFactories(container, [named.winner.bean], request.frame, viaOf(request));
    return yield* choose(container, request, named.winner, choice, named.among);
  }
  const element = multipleOf(container, type);
  if (probes(container, request) && !container.index.hasAnswered(element ?? type)) {
    yield* probeFactories(container, container.index.factories(), request.frame, viaOf(request));
  }
  return element ? yield* resolveMultiple(container, request, element) : yield* resolveOne(container, request, candidatesFor(container, request, type, 'one'));
}

function probes({ blueprint, index }: Container, { isProbe }: Request): boolean {
  return blueprint.isJvm && !isProbe && index.factories().size > 0;
}

function* resolveGivenValue(container: Container, { frame, dependency, kind, type }: Request, value: NonNullable<Dependency['value']>): Step<Resolved> {
  const { text, isSecret, problems, links } = container.blueprint.resolveText(value);
  for (const link of links) noteLink(frame, link);
  for (const problem of problems) container.journal.fail(frame, problem);
  if (text === undefined && !value.text.includes('#{')) return { kind: 'unknown', place: value.place };
  const resolved = yield* resolveText(container, frame, { text: text ?? value.text, place: value.place }, { kind, member: dependency.name }, isSecret);
  const problem = mismatchOf(container, resolved, type, quoted(dependency.name ?? 'this parameter'));
  if (problem) container.journal.fail(frame, problem);
  return resolved;
}

function* resolveByName(container: Container, request: Request, { name, isExplicit }: NonNullable<Dependency['byName']>): Step<Resolved> {
  const { frame, type, dependency } = request;
  const bean = container.registry.find(name.text);
  const missing = bean || (container.builder.isDry && isComputed(name.text)) ? undefined : missingName(container, { name, expected: type });
  if (missing) fail(container, request, missing);
  if (isExplicit) frame.notes.push({ mention: { name, role: 'reference', bean, expected: type } });
  if (!bean) {
    note(request, missing && missing.severity !== 'information' ? 'broken' : 'unknown', []);
    return { kind: 'unknown', place: name.place };
  }
  note(request, 'resolved', [bean], 'name');
  const resolved = yield* take(container, request, { bean, isFactory: name.text.startsWith('&'), type }, 'name');
  if (resolved.kind === 'object' && isInstance(container.hierarchy, resolved, type) === 'no') {
    const problem = mismatchOf(container, { ...resolved, place: name.place }, type, quoted(dependency.point.declaration?.name ?? name.text));
    if (problem) fail(container, request, problem);
  }
  return resolved;
}

/** The element type, where the injection takes every bean of a type. */
function multipleOf({ hierarchy }: Container, type: TypeRef): TypeRef | undefined {
  if (type.kind === 'array') return type.element;
  if (type.kind !== 'class' || !type.args.length || (!type.name.startsWith('java.util.') && hierarchy.info(type)?.kind !== 'interface')) return undefined;
  if (hierarchy.info(type)?.kind === 'class') return undefined;
  const [key, value] = mapTypesOf(hierarchy, type);
  const element = key ? (rawName(key) === STRING.name ? value : undefined) : elementTypeOf(hierarchy, type);
  // Spring cannot resolve an unbounded wildcard to a class.
  return element?.kind === 'wildcard' ? element.upper ?? element.lower : element;
}

function isCollectionType({ hierarchy }: Container, type: TypeRef): boolean {
  return type.kind === 'array' || (rawName(type)?.startsWith('java.util.') === true && hierarchy.info(type)?.kind !== 'class'
    && (elementTypeOf(hierarchy, type) !== undefined || mapTypesOf(hierarchy, type).length > 0));
}

function searchOf(container: Container, { frame, dependency }: Request, type: TypeRef, shape: 'one' | 'element'): Search {
  // Behind a scoped proxy a bean has another name, so the proxy is a candidate like any other.
  const { bean } = frame;
  const asker = bean === frame.owner && (!bean.merged.hasScopedProxy || bean.prediction?.isFactory) ? bean : undefined;
  return { type, dependency, asker, shape: shape === 'one' && isCollectionType(container, type) ? 'collection' : shape };
}

export function candidatesFor(container: Container, request: Request, type: TypeRef, shape: 'one' | 'element'): Candidates {
  return findCandidates(container, searchOf(container, request, type, shape));
}

function* resolveMultiple(container: Container, request: Request, element: TypeRef): Step<Resolved | undefined> {
  const { type, dependency } = request;
  const { place } = dependency.point;
  const elements = candidatesFor(container, request, element, 'element');
  if (!elements.matches.length) {
    if (container.blueprint.isBuiltInType(rawName(element) ?? '')) {
      note(request, 'built-in', []);
      return { kind: 'list', items: [{ kind: 'object', object: container.builder.builtIn(rawName(element) ?? ''), type: element, place }], place };
    }
    const whole = candidatesFor(container, request, type, 'one');
    return yield* resolveOne(container, request, { ...whole, doubtful: [...whole.doubtful, ...elements.doubtful] }, element);
  }
  const items = yield* takeAll(container, request, elements.matches);
  if (!mapTypesOf(container.hierarchy, type).length) return { kind: 'list', items: inOrder(container, items), place };
  const entries = items.map((value, i) => ({ key: { kind: 'text', text: elements.matches[i].bean.name, place } as const, value }));
  return { kind: 'map', entries, place };
}

export function* takeAll(container: Container, request: Request, matches: readonly Match[]): Step<Resolved[]> {
  note(request, 'resolved', matches.map(({ bean }) => bean), 'collection');
  const { qualifier } = request.dependency.point;
  if (qualifier) request.frame.notes.push({ mention: { name: qualifier, role: 'qualifier', bean: matches[0]?.bean } });
  const items: Resolved[] = [];
  for (const match of matches) items.push(yield* take(container, request, match, 'collection', undefined, false));
  // Spring records the dependencies only when it has them all.
  if (!request.isProbe) for (const { bean } of matches) container.recordDependency(request.frame, bean, viaOf(request));
  return items;
}

export function inOrder({ builder, blueprint }: Container, items: Resolved[]): Resolved[] {
  if (builder.isDry) return items;
  const orderOf = (item: Resolved): number => (item.kind === 'object' && item.bean ? blueprint.model.orderOf(item.bean) : undefined) ?? Number.MAX_SAFE_INTEGER;
  return items.toSorted((a, b) => orderOf(a) - orderOf(b));
}

function* resolveOne(container: Container, request: Request, { matches, doubtful, isSelf }: Candidates, element?: TypeRef): Step<Resolved | undefined> {
  const { frame, dependency, type } = request;
  if (!matches.length) return resolveNone(container, request, element ?? type, doubtful);
  if (matches.length === 1) return yield* choose(container, request, matches[0], isSelf ? 'self' : dependency.qualifies ? 'qualifier' : 'only', matches);
  let verdict = breakTie(container, matches, dependency);
  if ('tied' in verdict) {
    // A bean that may not exist makes no ambiguity, though it may still settle one.
    const certain = verdict.tied.filter(({ bean }) => !bean.merged.maybe);
    const settles = (bean: Entry): boolean => bean.merged.isPrimary === true || bean.hasName(dependency.name);
    if (certain.length < 2 || (verdict.why === 'none' && [...doubtful, ...container.index.mayMatch(type)].some(settles))) {
      return yield* choose(container, request, certain[0] ?? verdict.tied[0], 'assumed', matches);
    }
    verdict = certain.length === verdict.tied.length ? verdict : breakTie(container, certain, dependency);
  }
  if ('winner' in verdict) return yield* choose(container, request, verdict.winner, verdict.choice, matches);
  if (request.toleratesTies || (verdict.why === 'none' && !request.isRequired && isCollectionType(container, type))) return note(request, 'absent', []);
  fail(container, request, ambiguous(container, frame, dependency, type, verdict));
  note(request, 'broken', verdict.tied.map(({ bean }) => bean));
  return { kind: 'unknown', place: dependency.point.place };
}

function resolveNone(container: Container, request: Request, type: TypeRef, doubtful: readonly Entry[]): Resolved | undefined {
  const { frame, dependency } = request;
  const { place, qualifier } = dependency.point;
  const doubt = doubtAbout(container, type, dependency, doubtful, frame.owner)
    ?? (type === request.type ? undefined : doubtAbout(container, request.type, dependency, [], frame.owner) && dependency.qualifies && 'it may be a collection bean whose type is not fully known');
  if (qualifier) frame.notes.push({ mention: { name: qualifier, role: 'qualifier', expected: type } });
  const isEmptyAllowed = request.allowsEmpty && isCollectionType(container, request.type);
  if (!request.isRequired || isEmptyAllowed) {
    note(request, doubt ? 'unknown' : 'absent', [], undefined, doubt);
    if (!isEmptyAllowed || !request.isRequired) return undefined;
    return mapTypesOf(container.hierarchy, request.type).length ? { kind: 'map', entries: [], place } : { kind: 'list', items: [], place };
  }
  const problem = unsatisfied(container, frame, dependency, type, doubt);
  fail(container, request, problem);
  note(request, problem.severity === 'information' ? 'unknown' : 'broken', [], undefined, doubt);
  return { kind: 'unknown', place };
}

function* choose(container: Container, request: Request, winner: Match, choice: Choice, all: readonly Match[]): Step<Resolved> {
  const { qualifier } = request.dependency.point;
  const { bean } = winner;
  if (qualifier) request.frame.notes.push({ mention: { name: qualifier, role: 'qualifier', bean, expected: request.type } });
  note(request, 'resolved', [bean], choice);
  const rivals = all.length > 1 ? all.filter((match) => match !== winner).map((match) => match.bean) : undefined;
  // A guess must not close a cycle.
  return yield* take(container, choice === 'assumed' && container.builder.isDry ? { ...request, isProbe: true } : request, winner, choice, rivals);
}

function viaOf({ kind, dependency: { point } }: Request): Via {
  return { kind, place: point.place, point };
}

function* take(container: Container, request: Request, { bean, isFactory }: Match, choice: Choice, rivals?: Entry[], records = true): Step<Resolved> {
  const { frame, dependency: { point } } = request;
  const kind = request.isDeferred ? 'deferred' : 'inject';
  frame.notes.push({ edge: { from: frame.owner, to: bean, kind, place: point.place, member: point.declaration?.name, point, choice, rivals } });
  if (request.isProbe) return { kind: 'unknown', place: point.place };
  const via = viaOf(request);
  const resolved = yield* container.get(bean, frame, via, isFactory);
  if (records && !request.isDeferred) container.recordDependency(frame, bean, via);
  return resolved;
}

/** What is looked up later can fail only later. */
function fail(container: Container, { frame, isProbe }: Request, problem: WiringProblem): void {
  if (!isProbe || problem.severity !== 'error') return container.journal.fail(frame, problem);
  container.journal.fail(frame, { ...problem, severity: milder(problem.severity, 'warning'), message: `${problem.message} Start-up succeeds, but the first use fails.` });
}

function note({ frame, dependency }: Request, outcome: Injection['outcome'], beans: Entry[], choice?: Choice, reason?: string): undefined {
  frame.notes.push({ injection: { point: dependency.point, owner: frame.owner, outcome, beans, choice, reason } });
  return undefined;
}

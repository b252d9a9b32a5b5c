import { quoted } from '../base/wording';
import { OBJECT, erasure, rawName } from '../types/refs';
import { missingName } from './certainty';
import type { Container } from './container';
import { isInstance, mapTypesOf, mismatchOf } from './conversion';
import { resolveDeferred } from './deferred';
import { probeFor } from './factory-probes';
import type { Dependency } from './injection-model';
import { type Request, failRequest, noteOutcome, noteQualifier, varied, viaOf } from './injection-request';
import { type Frame, noteLink } from './journal';
import { OPTIONAL, PROVIDERS } from './known-types';
import { isComputed } from './prediction';
import type { Resolved } from './resolved';
import { type One, type Selection, multipleOf, selectBuiltIn, selectByType, selectNamesake, selectOneOfAKind } from './selection';
import type { Step } from './steps';
import type { Match } from './declared';
import { resolveText } from './values';

/** Resolves an injection. `undefined`: it is optional, and nothing is there. */
export function autowire(
  container: Container,
  frame: Frame,
  dependency: Dependency,
  kind: Request['kind'],
  allowsEmpty?: boolean,
): Step<Resolved | undefined> {
  const { type } = dependency.point;
  const request = requestFor(frame, dependency, kind, allowsEmpty);
  // `@Resource` wants the named bean to be the Optional or the provider itself.
  const name = container.blueprint.isJvm && isByName(container, dependency) ? '' : (rawName(type) ?? '');
  const held = (type.kind === 'class' && type.args[0]) || OBJECT;
  if (name === OPTIONAL)
    return resolveOptional(container, varied(request, { type: held, isRequired: false, allowsEmpty: false, isDeferred: true }));
  if (PROVIDERS.has(name)) return resolveDeferred(container, varied(request, { type: held }), 'provider');
  return dependency.isLazy ? resolveDeferred(container, request, 'lazy') : resolveNow(container, request);
}

export function requestFor(frame: Frame, dependency: Dependency, kind: Request['kind'], allowsEmpty = false): Request {
  const { isRequired, point } = dependency;
  return { frame, dependency, kind, type: point.type, isRequired, allowsEmpty, isDeferred: false, isLookOnly: false, toleratesTies: false };
}

/** What a request by type alone gets. Absent where the lookup would construct FactoryBeans. */
export function selectAtOnce(container: Container, request: Request): Selection | undefined {
  if (container.blueprint.isJvm && !request.isLookOnly && container.index.factories().size) return undefined;
  const only = selectOneOfAKind(container, request);
  if (only) return only;
  const builtIn = selectBuiltIn(container, request, request.type);
  if (builtIn) return { value: builtIn };
  return selectNamesake(container, request) ?? selectByType(container, request, multipleOf(container, request.type));
}

function* resolveOptional(container: Container, request: Request): Step<Resolved> {
  const { builder } = container;
  const { type, place } = request.dependency.point;
  const found = yield* resolveNow(container, request);
  return { kind: 'object', object: builder.optional(found && builder.convert(found, request.type)), type, place };
}

function isByName({ registry }: Container, { byName }: Dependency): boolean {
  return byName !== undefined && (byName.isExplicit || registry.find(byName.name.text) !== undefined);
}

export function* resolveNow(container: Container, request: Request): Step<Resolved | undefined> {
  const { dependency } = request;
  if (dependency.value) return yield* resolveGivenValue(container, request, dependency.value);
  if (dependency.byName && isByName(container, dependency)) return yield* resolveByName(container, request, dependency.byName);
  const selection = selectAtOnce(container, request) ?? (yield* selectWithProbes(container, request));
  return 'value' in selection ? selection.value : yield* settleSelection(container, request, selection);
}

function* selectWithProbes(container: Container, request: Request): Step<Selection> {
  const { type } = request;
  const builtIn = selectBuiltIn(container, request, type);
  if (builtIn) return { value: builtIn };
  const named = selectNamesake(container, request);
  const element = named ? undefined : multipleOf(container, type);
  yield* probeFor(container, request, element ?? type, named?.one.bean);
  return named ?? selectByType(container, request, element);
}

/** Gets the beans that were selected. */
export function settleSelection(container: Container, request: Request, selection: Exclude<Selection, { value: unknown }>): Step<Resolved> {
  if ('all' in selection) return takeCollection(container, request, selection.all);
  // A guess must not close a cycle.
  return take(
    container,
    selection.choice === 'assumed' && container.builder.isDry ? varied(request, { isLookOnly: true }) : request,
    selection,
  );
}

function* resolveGivenValue(
  container: Container,
  { frame, dependency, kind, type }: Request,
  value: NonNullable<Dependency['value']>,
): Step<Resolved> {
  const { text, isSecret, problems, links } = container.blueprint.resolveText(value);
  for (const link of links) noteLink(frame, link);
  for (const problem of problems) container.journal.fail(frame, problem);
  if (text === undefined && !value.text.includes('#{')) return { kind: 'unknown', place: value.place };
  const resolved = yield* resolveText(
    container,
    frame,
    { text: text ?? value.text, place: value.place },
    { kind, member: dependency.name },
    isSecret,
  );
  const problem = mismatchOf(container, resolved, type, quoted(dependency.name ?? 'this parameter'));
  if (problem) container.journal.fail(frame, problem);
  return resolved;
}

function* resolveByName(
  container: Container,
  request: Request,
  { name, isExplicit, isRaw }: NonNullable<Dependency['byName']>,
): Step<Resolved> {
  const { frame, type, dependency } = request;
  const bean = container.registry.find(name.text);
  const missing = bean || (container.builder.isDry && isComputed(name.text)) ? undefined : missingName(container, { name, expected: type });
  if (missing) failRequest(container, request, missing);
  if (isExplicit) frame.notes.push({ mention: { name, role: 'reference', bean, expected: type } });
  if (!bean) {
    noteOutcome(request, missing && missing.severity !== 'information' ? 'broken' : 'unknown', []);
    return { kind: 'unknown', place: name.place };
  }
  noteOutcome(request, 'resolved', [bean], 'name');
  const resolved = yield* take(container, request, { one: { bean, isFactory: name.text.startsWith('&'), type }, choice: 'name' });
  if (resolved.kind === 'object' && isInstance(container.hierarchy, resolved, type) === 'no') {
    const problem = mismatchOf(
      container,
      { ...resolved, place: name.place },
      isRaw ? erasure(type) : type,
      quoted(dependency.point.declaration?.name ?? name.text),
    );
    if (problem) failRequest(container, request, problem);
  }
  return resolved;
}

export function noteTaken({ frame, isDeferred, dependency: { point, name } }: Request, { one, choice, rivals }: One): void {
  const kind = isDeferred ? 'deferred' : 'inject';
  const member = name ?? point.declaration?.name;
  frame.notes.push({ edge: { from: frame.owner, to: one.bean, kind, place: point.place, member, point, choice, rivals } });
}

function* take(container: Container, request: Request, selected: One): Step<Resolved> {
  const { frame, isDeferred, dependency } = request;
  const { bean, isFactory } = selected.one;
  noteTaken(request, selected);
  if (request.isLookOnly) return { kind: 'unknown', place: dependency.point.place };
  const via = viaOf(request);
  const resolved = container.ready(bean, frame, via, isFactory) ?? (yield* container.get(bean, frame, via, isFactory));
  if (!isDeferred && selected.choice !== 'collection') container.recordDependency(frame, bean, via);
  return resolved;
}

export function* takeAll(container: Container, request: Request, matches: readonly Match[]): Step<Resolved[]> {
  noteOutcome(
    request,
    'resolved',
    matches.map(({ bean }) => bean),
    'collection',
  );
  noteQualifier(request, matches[0]?.bean, undefined);
  const items: Resolved[] = [];
  for (const one of matches) items.push(yield* take(container, request, { one, choice: 'collection' }));
  // Spring records the dependencies only when it has them all.
  if (!request.isLookOnly) for (const { bean } of matches) container.recordDependency(request.frame, bean, viaOf(request));
  return items;
}

function* takeCollection(container: Container, request: Request, matches: readonly Match[]): Step<Resolved> {
  const items = yield* takeAll(container, request, matches);
  const { type, dependency } = request;
  const { place } = dependency.point;
  if (!mapTypesOf(container.hierarchy, type).length) return { kind: 'list', items: inOrder(container, items), place };
  return { kind: 'map', entries: items.map((value, i) => ({ key: { kind: 'text', text: matches[i].bean.name, place }, value })), place };
}

export function inOrder({ builder, blueprint }: Container, items: Resolved[]): Resolved[] {
  if (builder.isDry) return items;
  const orderOf = (item: Resolved): number =>
    (item.kind === 'object' && item.bean ? blueprint.model.orderOf(item.bean) : undefined) ?? Number.MAX_SAFE_INTEGER;
  return items.toSorted((a, b) => orderOf(a) - orderOf(b));
}

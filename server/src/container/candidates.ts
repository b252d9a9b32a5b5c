import { NONE } from '../base/collections';
import { atLeast } from '../base/version';
import { fitsGenerically } from '../types/generics';
import { type Answer, both } from '../types/hierarchy';
import type { TypeRef } from '../types/model';
import { erasure, rawName } from '../types/refs';
import type { Container } from './container';
import type { Entry } from './entry';
import type { Dependency } from './injection-model';
import { PROPERTIES } from './known-types';
import { type Match, WIDE } from './declared';
import type { Choice } from './wiring';

export interface Candidates {
  readonly matches: readonly Match[];
  /** Beans that might be candidates, for all that is known of their types and qualifiers. */
  readonly doubtful: readonly Entry[];
  readonly isSelf?: boolean;
}

export interface Search {
  readonly type: TypeRef;
  readonly dependency: Dependency;
  /** The bean that asks. It is its own candidate only as a last resort. */
  readonly asker?: Entry;
  /** Spring does not search yet, so this must leave no trace. */
  readonly isLookOnly?: boolean;
  /** one: a single bean. element: the members of a collection. collection: a bean that is itself a collection. */
  readonly shape: 'one' | 'element' | 'collection';
}

const NO_CANDIDATES: Candidates = { matches: NONE, doubtful: NONE, isSelf: false };

export function findCandidates(container: Container, search: Search): Candidates {
  const { type, asker } = search;
  container.hasLoadedClasses = true;
  const all =
    (search.shape === 'one' && container.index.declared(type).all.length >= WIDE ? narrowed(container, search) : undefined) ??
    (container.blueprint.model.isAnnotationDriven ? container.index.matchesWithArgument(type) : container.index.matches(type));
  if (!all.length) return NO_CANDIDATES;
  // The usual case, which needs none of the passes.
  if (all.length === 1 && !isSelfReference(all[0].bean, asker) && isCandidate(container, all[0], search, false) === 'yes')
    return { matches: all, doubtful: NONE, isSelf: false };
  return findAmong(container, all, search);
}

/** Spring's three passes: exact type arguments, then open ones, then the asking bean itself and those that it makes. */
function findAmong(container: Container, all: readonly Match[], search: Search): Candidates {
  const { dependency, asker, shape } = search;
  const doubtful = new Set<Entry>();
  const pass = (isLenient: boolean, takes: (match: Match) => boolean): Match[] =>
    all.filter((match) => {
      const answer = takes(match) ? isCandidate(container, match, search, isLenient) : 'no';
      if (answer === 'maybe') doubtful.add(match.bean);
      return answer === 'yes';
    });
  // `&name` is another name, so a FactoryBean is no self-reference.
  const isSelf = ({ bean, isFactory }: Match): boolean => !isFactory && isSelfReference(bean, asker);

  let matches = pass(false, (match) => !isSelf(match));
  if (matches.length) return { matches, doubtful: [...doubtful] };
  const isNamed = (bean: Entry): boolean => atLeast(container.blueprint.version, 6, 2) && bean.hasName(dependency.name);
  matches = pass(true, (match) => !isSelf(match) && (shape !== 'collection' || dependency.qualifies !== undefined || isNamed(match.bean)));
  if (matches.length || shape === 'collection') return { matches, doubtful: [...doubtful] };
  matches = pass(true, (match) => isSelf(match) && (shape !== 'element' || match.bean !== asker) && !match.bean.merged.hasScopedProxy);
  return { matches, doubtful: [...doubtful], isSelf: true };
}

/** Among very many beans of a type, a qualifier or a primary decides. Finding that bean first keeps wide injections linear. */
function narrowed(container: Container, search: Search): readonly Match[] | undefined {
  const { type, dependency, asker } = search;
  const { primaries } = container.index.declared(type);
  const fits = (match: Match): boolean =>
    match.bean !== asker && !match.bean.merged.maybe && isCandidate(container, match, search, false) === 'yes';
  if (!dependency.qualifies && primaries.some(fits)) return primaries;
  const named = container.registry.find(dependency.point.qualifier?.text ?? dependency.name ?? '');
  const match = named && !named.merged.isFallback ? container.index.matchOf(named, type) : undefined;
  return match && fits(match) ? [match, ...primaries.filter((each) => each !== match)] : undefined;
}

/** From 6.2 on, a bean with the member's or the qualifier's name is taken without a search, unless a primary could beat it. */
export function namesake(container: Container, search: Search): { readonly winner: Match; readonly among: readonly Match[] } | undefined {
  const { registry, index, blueprint } = container;
  const { type, dependency, asker } = search;
  if (!atLeast(blueprint.version, 6, 2)) return undefined;
  const { name, suggestedName } = dependency;
  const bean = (name ? registry.find(name) : undefined) ?? (suggestedName ? registry.find(suggestedName) : undefined);
  const winner =
    bean && !bean.merged.isFallback && !bean.merged.maybe && !isSelfReference(bean, asker) ? index.matchOf(bean, type) : undefined;
  if (!winner || winner.isFactory || isCandidate(container, winner, search, false) !== 'yes') return undefined;
  const { all, primaries } = index.declared(type);
  for (const each of primaries) if (each.bean !== bean) return undefined;
  const among = [winner];
  for (let at = 0; at < all.length && at < WIDE; at++) {
    const each = all[at];
    if (each !== winner && !isSelfReference(each.bean, asker) && isCandidate(container, each, search, false) === 'yes') among.push(each);
  }
  return { winner, among };
}

/** The asking bean itself, and the beans that its methods make. */
export function isSelfReference(bean: Entry, asker: Entry | undefined): boolean {
  return (
    asker !== undefined && (bean.name === asker.name || (bean.registry === asker.registry && bean.merged.factoryBean?.text === asker.name))
  );
}

function isCandidate({ hierarchy, blueprint, registry }: Container, match: Match, search: Search, isLenient: boolean): Answer {
  const { type, dependency } = search;
  const { isAutowireCandidate, isDefaultCandidate, actualType, hasScopedProxy } = match.bean.merged;
  // The proxy of a FactoryBean's product has no type until the factory is constructed.
  if (isAutowireCandidate === false || (hasScopedProxy && match.bean.state === 'creating' && match.bean.prediction?.isFactory)) return 'no';
  if (!blueprint.model.isAnnotationDriven) return 'yes';
  let answer: Answer = 'yes';
  if (type.kind !== 'class' || type.args.length) {
    // `getObjectType` gives a class, so a product's own type arguments are lost.
    const isProduct = blueprint.isJvm && match.bean.prediction?.isFactory && !match.isFactory && !match.bean.merged.givenType;
    if (isProduct && hasLostProduct(match.bean, search)) return 'no';
    const seen = isProduct ? erasure(match.type) : match.type;
    answer = isLenient && rawName(match.type) === PROPERTIES ? 'yes' : fitsGenerically(hierarchy, seen, type, isLenient);
    // A wildcard in a method's declared type says nothing against the object that it returns.
    if (answer === 'no' && isLenient && actualType && fitsGenerically(hierarchy, actualType, type, true) !== 'no') answer = 'maybe';
  }
  if (answer === 'no') return answer;
  // A child context cannot see behind a parent's proxy to the method that makes the bean.
  const seesMethod = !hasScopedProxy || match.bean.registry === registry || !blueprint.isJvm;
  return dependency.qualifies ? both(answer, dependency.qualifies(match.bean, !seesMethod)) : isDefaultCandidate === false ? 'no' : answer;
}

/**
 * Spring remembers the type that it first compares generically. For a parameter that is a generic array it takes a
 * factory method's own return type, and from then on the product matches no generic type.
 */
function hasLostProduct(factory: Entry, { dependency: { point }, isLookOnly }: Search): boolean {
  if (isLookOnly) return factory.isComparedAsFactory ?? false;
  const isArrayParameter = point.type.kind === 'array' && point.declaration !== undefined && !('visibility' in point.declaration);
  return (factory.isComparedAsFactory ??= isArrayParameter && factory.merged.factoryMethod !== undefined);
}

export type Verdict =
  { readonly winner: Match; readonly choice: Choice } | { readonly tied: readonly Match[]; readonly why: 'none' | 'primary' | 'priority' };

/** Picks one of several candidates, by Spring's rules in Spring's order. */
export function breakTie(container: Container, matches: readonly Match[], dependency: Dependency): Verdict {
  const isModern = atLeast(container.blueprint.version, 6, 2);
  const only = (choice: Choice, test: (bean: Entry) => boolean): Verdict | undefined => {
    const passing = matches.filter(({ bean }) => test(bean));
    return passing.length === 1 ? { winner: passing[0], choice } : undefined;
  };
  const byName = (): Verdict | undefined => only('name', (bean) => bean.hasName(dependency.name));
  const byQualifier = (): Verdict | undefined => only('qualifier', (bean) => bean.hasName(dependency.suggestedName));
  return (
    byPrimary(container, matches) ??
    only('not-fallback', (bean) => !bean.merged.isFallback) ??
    (isModern ? (byName() ?? byQualifier() ?? byPriority(container, matches)) : (byPriority(container, matches) ?? byName())) ??
    only('default-candidate', (bean) => bean.merged.isDefaultCandidate !== false) ?? { tied: matches, why: 'none' }
  );
}

/** A primary bean of this context beats one of a parent. */
function byPrimary(container: Container, matches: readonly Match[]): Verdict | undefined {
  const primaries = matches.filter(({ bean }) => bean.merged.isPrimary);
  const local = primaries.filter(({ bean }) => bean.registry === container.registry);
  const best = local.length ? local : primaries;
  return best.length > 1 ? { tied: best, why: 'primary' } : best[0] && { winner: best[0], choice: 'primary' };
}

function byPriority({ blueprint, index }: Container, matches: readonly Match[]): Verdict | undefined {
  const priorities = matches.map((match) => blueprint.model.priorityOf(index.currentTypeOf(match)) ?? Infinity);
  const highest = priorities.reduce((a, b) => Math.min(a, b));
  const best = matches.filter((_, i) => priorities[i] === highest);
  if (highest === Infinity) return undefined;
  return best.length > 1 ? { tied: best, why: 'priority' } : { winner: best[0], choice: 'priority' };
}

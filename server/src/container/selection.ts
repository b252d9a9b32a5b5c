import type { TypeRef } from '../types/model';
import { STRING, rawName } from '../types/refs';
import { type Candidates, type Search, breakTie, findCandidates, isSelfReference, namesake } from './candidates';
import type { Container } from './container';
import { elementTypeOf, mapTypesOf } from './conversion';
import type { Entry } from './entry';
import { ambiguous, doubtAbout, unsatisfied } from './injection-problems';
import { type Request, failRequest, noteOutcome, noteQualifier } from './injection-request';
import type { Resolved } from './resolved';
import type { Indexed, Match } from './declared';
import type { Choice } from './wiring';

export interface One {
  readonly one: Match;
  readonly choice: Choice;
  readonly rivals?: readonly Entry[];
}

/** What an injection by type gets, before any bean is made for it: one bean, several, or a value that needs none. */
export type Selection = One | { readonly all: readonly Match[] } | { readonly value: Resolved | undefined };

/** The element type, where the injection takes every bean of a type. */
export function multipleOf({ hierarchy }: Container, type: TypeRef): TypeRef | undefined {
  if (type.kind === 'array') return type.element;
  if (type.kind !== 'class' || !type.args.length || (!type.name.startsWith('java.util.') && hierarchy.info(type)?.kind !== 'interface'))
    return undefined;
  if (hierarchy.info(type)?.kind === 'class') return undefined;
  const [key, value] = mapTypesOf(hierarchy, type);
  const element = key ? (rawName(key) === STRING.name ? value : undefined) : elementTypeOf(hierarchy, type);
  // Spring cannot resolve an unbounded wildcard to a class.
  return element?.kind === 'wildcard' ? (element.upper ?? element.lower) : element;
}

function isCollectionType({ hierarchy }: Container, type: TypeRef): boolean {
  return (
    type.kind === 'array' ||
    (rawName(type)?.startsWith('java.util.') === true &&
      hierarchy.info(type)?.kind !== 'class' &&
      (elementTypeOf(hierarchy, type) !== undefined || mapTypesOf(hierarchy, type).length > 0))
  );
}

function searchOf(container: Container, { frame, dependency, isLookOnly }: Request, type: TypeRef, shape: 'one' | 'element'): Search {
  // Behind a scoped proxy a bean has another name, so the proxy is a candidate like any other.
  const { bean } = frame;
  const asker = bean === frame.owner && (!bean.merged.hasScopedProxy || bean.prediction?.isFactory) ? bean : undefined;
  return { type, dependency, asker, isLookOnly, shape: shape === 'one' && isCollectionType(container, type) ? 'collection' : shape };
}

export function candidatesFor(container: Container, request: Request, type: TypeRef, shape: 'one' | 'element'): Candidates {
  return findCandidates(container, searchOf(container, request, type, shape));
}

/** The context itself or a part of it, unless a bean of that type is asked for in particular. */
export function selectBuiltIn({ blueprint, builder, index }: Container, request: Request, type: TypeRef): Resolved | undefined {
  const { dependency } = request;
  const name = rawName(type);
  if (name === undefined || !blueprint.isBuiltInType(name)) return undefined;
  // A bean that wraps what the context injects from itself is no candidate for its own injection.
  const isAskedFor = ({ bean }: Match): boolean =>
    bean !== request.frame.owner &&
    (bean.merged.isPrimary === true || bean.hasName(dependency.name) || dependency.qualifies?.(bean) === 'yes');
  if (index.declared(type).all.some(isAskedFor)) return undefined;
  noteOutcome(request, 'built-in', []);
  return { kind: 'object', object: builder.builtIn(name), type, place: dependency.point.place };
}

/** The usual case, in which every rule of the other selections comes to the same: one bean has the type, and nothing more is asked. */
export function selectOneOfAKind(container: Container, request: Request): One | undefined {
  const { type, dependency, frame } = request;
  if (type.kind !== 'class' || type.args.length || dependency.qualifies || container.parent) return undefined;
  const declared = container.index.declared(type);
  const { all } = declared;
  if (all.length !== 1 || !(declared.isOneOfAKind ??= isPlainCandidate(container, all[0], type.name))) return undefined;
  container.hasLoadedClasses = true;
  return isSelfReference(all[0].bean, frame.bean) ? undefined : chosen(request, all[0], 'only', all);
}

function isPlainCandidate({ blueprint }: Container, { bean, isFactory, onceMade }: Indexed, typeName: string): boolean {
  const { isAutowireCandidate, isDefaultCandidate, hasScopedProxy } = bean.merged;
  if (isFactory || onceMade || isAutowireCandidate === false || isDefaultCandidate === false || hasScopedProxy) return false;
  return !typeName.startsWith('java.util.') && !blueprint.isBuiltInType(typeName);
}

export function selectNamesake(container: Container, request: Request): One | undefined {
  const { dependency, type } = request;
  const named = namesake(container, searchOf(container, request, type, 'one'));
  if (!named) return undefined;
  const choice = dependency.qualifies ? 'qualifier' : named.among.length > 1 || isCollectionType(container, type) ? 'name' : 'only';
  return chosen(request, named.winner, choice, named.among);
}

/** Where no bean has the element type, a bean that is itself such a collection will do. */
export function selectByType(container: Container, request: Request, element: TypeRef | undefined): Selection {
  const { type, dependency } = request;
  if (!element) return selectOne(container, request, candidatesFor(container, request, type, 'one'), type);
  const elements = candidatesFor(container, request, element, 'element');
  if (elements.matches.length) return { all: elements.matches };
  const builtIn = selectBuiltIn(container, request, element);
  if (builtIn) return { value: { kind: 'list', items: [builtIn], place: dependency.point.place } };
  const { matches, doubtful } = candidatesFor(container, request, type, 'one');
  return selectOne(container, request, { matches, doubtful: [...doubtful, ...elements.doubtful] }, element);
}

function selectOne(container: Container, request: Request, { matches, doubtful, isSelf }: Candidates, wanted: TypeRef): Selection {
  const { frame, dependency, type } = request;
  if (!matches.length) return { value: withoutBean(container, request, wanted, doubtful) };
  if (matches.length === 1) return chosen(request, matches[0], isSelf ? 'self' : dependency.qualifies ? 'qualifier' : 'only', matches);
  let verdict = breakTie(container, matches, dependency);
  if ('tied' in verdict) {
    // A bean that may not exist makes no ambiguity, though it may still settle one.
    const certain = verdict.tied.filter(({ bean }) => !bean.merged.maybe);
    const settles = (bean: Entry): boolean => bean.merged.isPrimary === true || bean.hasName(dependency.name);
    if (certain.length < 2 || (verdict.why === 'none' && [...doubtful, ...container.index.mayMatch(type)].some(settles))) {
      return chosen(request, certain[0] ?? verdict.tied[0], 'assumed', matches);
    }
    verdict = certain.length === verdict.tied.length ? verdict : breakTie(container, certain, dependency);
  }
  if ('winner' in verdict) return chosen(request, verdict.winner, verdict.choice, matches);
  if (request.toleratesTies || (verdict.why === 'none' && !request.isRequired && isCollectionType(container, type))) {
    noteOutcome(request, 'absent', []);
    return { value: undefined };
  }
  failRequest(container, request, ambiguous(container, frame, dependency, type, verdict));
  noteOutcome(
    request,
    'broken',
    verdict.tied.map(({ bean }) => bean),
  );
  return { value: { kind: 'unknown', place: dependency.point.place } };
}

function chosen(request: Request, one: Match, choice: Choice, among: readonly Match[]): One {
  noteQualifier(request, one.bean, request.type);
  noteOutcome(request, 'resolved', one.bean.alone, choice);
  return { one, choice, rivals: among.length > 1 ? among.filter((match) => match !== one).map(({ bean }) => bean) : undefined };
}

function withoutBean(container: Container, request: Request, wanted: TypeRef, doubtful: readonly Entry[]): Resolved | undefined {
  const { frame, dependency, type, isRequired } = request;
  const { place } = dependency.point;
  const mayBeWhole = wanted !== type && dependency.qualifies !== undefined;
  const doubt =
    doubtAbout(container, wanted, dependency, doubtful, frame.owner) ??
    (mayBeWhole ? doubtAbout(container, type, dependency, [], frame.owner) : undefined);
  noteQualifier(request, undefined, wanted);
  if (!isRequired || (request.allowsEmpty && isCollectionType(container, type))) {
    noteOutcome(request, doubt ? 'unknown' : 'absent', [], undefined, doubt);
    if (!isRequired) return undefined;
    return mapTypesOf(container.hierarchy, type).length ? { kind: 'map', entries: [], place } : { kind: 'list', items: [], place };
  }
  const problem = unsatisfied(container, frame, dependency, wanted, doubt);
  failRequest(container, request, problem);
  noteOutcome(request, problem.severity === 'information' ? 'unknown' : 'broken', [], undefined, doubt);
  return { kind: 'unknown', place };
}

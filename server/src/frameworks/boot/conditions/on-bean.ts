// The conditions that look at the beans registered so far.
import { listed, quoted } from '../../../base/wording';
import type { Entry } from '../../../container/entry';
import { predict } from '../../../container/prediction';
import type { MergedAnnotation } from '../../../readers/annotations/merged';
import type { ConditionResult } from '../../../readers/framework';
import type { Reading } from '../../../readers/reading';
import { fitsGenerically } from '../../../types/generics';
import type { Answer } from '../../../types/hierarchy';
import type { Declaration, Method, TypeRef } from '../../../types/model';
import { classRef, display, erasure, rawName, simpleName } from '../../../types/refs';
import { isBoot, libraryPrefixOf } from '../classpath';
import { BOOT } from '../names';
import { stateOf } from '../state';
import { HOLDS, allOf, fails, undecided } from './outcome';

/** The beans that answer one part of a condition. */
export interface Found {
  /** Such as "of type DataSource". */
  readonly what: string;
  readonly certain: readonly Entry[];
  /** Why there may be others. */
  readonly doubt?: string;
}

interface Scope {
  readonly reading: Reading;
  readonly beans: readonly Entry[];
  /** The condition is the project's own, so a wrong answer would be reported as its fault. */
  readonly isOwn: boolean;
}

function collect({ beans }: Scope, what: string, matches: (bean: Entry) => Answer, unseen: string | undefined): Found {
  const certain: Entry[] = [];
  let doubt = unseen && `Beanlens cannot see ${unseen}, so a bean ${what} may exist`;
  for (const bean of beans) {
    const answer = matches(bean);
    if (answer === 'no' || bean.definition.isAbstract) continue;
    if (answer === 'yes' && !bean.definition.maybe) certain.push(bean);
    else doubt ??= `it depends on whether ${quoted(bean.name)} is a bean ${what}`;
  }
  return { what, certain, doubt };
}

/** What may have registered such a bean unseen. Without a type, it is any bean that a library can add. */
function unseenSupplier({ reading, isOwn }: Scope, type?: TypeRef): string | undefined {
  const { hierarchy, sources, blindSpots } = reading;
  const name = rawName(type) ?? '';
  const isLibrarys = !type || !hierarchy.isOwn(type);
  const spot = blindSpots.find(({ supplies, typePrefixes }) =>
    typePrefixes ? typePrefixes.some((prefix) => name.startsWith(prefix)) : supplies === 'anything' || (isOwn && isLibrarys),
  );
  if (spot) return spot.reason;
  // Mappers are registered here only after all conditions are decided.
  if (name.startsWith('org.mybatis.spring.mapper.')) return "MyBatis's scans";
  const code = [...stateOf(reading).unreadCode].find((each) => name.startsWith(libraryPrefixOf(each)));
  if (code) return `the beans that ${simpleName(code)} adds`;
  if (isLibrarys) return sources.build.hasJars ? undefined : 'the beans of libraries';
  return hierarchy.info(type)?.kind === 'interface' && !hierarchy.concreteSubtypes(name).length
    ? `what implements ${simpleName(name)}`
    : undefined;
}

function fits({ hierarchy, sources }: Reading, type: TypeRef | undefined, wanted: TypeRef): Answer {
  if (!type) return 'no';
  // With all jars at hand, a supertype that is not there hides nothing.
  const answer =
    sources.build.hasJars && type.kind === 'class' && wanted.kind === 'class'
      ? hierarchy.extends(type, wanted.name)
        ? 'yes'
        : 'no'
      : hierarchy.isAssignable(type, wanted);
  return answer === 'yes' && wanted.kind === 'class' && wanted.args.length ? fitsGenerically(hierarchy, type, wanted, false) : answer;
}

function hasType(reading: Reading, bean: Entry, wanted: TypeRef): Answer {
  const { made, exposed, isFactory } = predict(reading.hierarchy, bean);
  if (!exposed && !made) return bean.merged.isInfrastructure ? 'no' : 'maybe';
  const answer = fits(reading, exposed, wanted);
  return answer === 'no' && isFactory ? fits(reading, made, wanted) : answer;
}

function scopeOf(reading: Reading, search: string | undefined, isOwn: boolean): Scope {
  const beans: Entry[] = [];
  for (
    let registry = search === 'ANCESTORS' ? reading.registry.parent : reading.registry;
    registry;
    registry = search === 'CURRENT' ? undefined : registry.parent
  ) {
    for (const bean of registry.entries()) beans.push(bean);
  }
  return { reading, beans, isOwn };
}

function ofType(scope: Scope, type: TypeRef, containers: readonly string[] = [], ignored: readonly TypeRef[] = []): Found {
  const { reading } = scope;
  const wanted = [type, ...containers.map((container) => classRef(container, type))];
  const isIgnored = (bean: Entry): boolean =>
    ignored.some((each) => hasType(reading, bean, each) === 'yes') ||
    (isBoot(reading, 3, 4) && (bean.definition.isAutowireCandidate === false || bean.definition.isDefaultCandidate === false));
  return collect(
    scope,
    `of type ${display(type)}`,
    (bean) => {
      let answer: Answer = 'no';
      for (const each of wanted) if (answer === 'no') answer = hasType(reading, bean, each);
      return answer === 'no' || isIgnored(bean) ? 'no' : answer;
    },
    unseenSupplier(scope, type),
  );
}

/** For the conditions that libraries write in code. */
export function beansOfType(reading: Reading, name: string): Found {
  return ofType(scopeOf(reading, undefined, false), classRef(name));
}

function annotatedWith(scope: Scope, annotation: string): Found {
  const { annotations, hierarchy } = scope.reading;
  return collect(
    scope,
    `with @${simpleName(annotation)}`,
    (bean) => {
      const classes = hierarchy.lineage(rawName(predict(hierarchy, bean).made) ?? '').classes;
      return [{ annotations: bean.definition.annotations ?? [] }, ...classes].some((each) => annotations.has(each, annotation))
        ? 'yes'
        : 'no';
    },
    unseenSupplier(scope),
  );
}

function search(annotation: MergedAnnotation, on: Declaration, reading: Reading, containers: readonly string[] = []): Found[] {
  const scope = scopeOf(reading, annotation.constant('search'), on.extent !== undefined);
  const typesIn = (byClass: string, byName: string): TypeRef[] => [
    ...annotation.classes(byClass).map(({ type }) => type),
    ...annotation.texts(byName).map(({ text }) => classRef(reading.hierarchy.findAsWritten(text)?.name ?? text)),
  ];
  const namesIn = (attribute: string): string[] => annotation.classes(attribute).map(({ type }) => rawName(type) ?? '');
  if (['value', 'type', 'name'].some((attribute) => annotation.isUnknown(attribute)))
    return [{ what: '', certain: [], doubt: 'its condition cannot be read' }];

  const types = typesIn('value', 'type');
  const [names, markers] = [annotation.texts('name'), namesIn('annotation')];
  const allContainers = [...containers, ...namesIn('parameterizedContainer')];
  if (!types.length && !names.length && !markers.length && 'returns' in on) types.push(deducedType(reading, on as Method, allContainers));
  return [
    ...types.map((type) => ofType(scope, type, allContainers, typesIn('ignored', 'ignoredType'))),
    ...markers.map((marker) => annotatedWith(scope, marker)),
    ...names.map(({ text }) => {
      const name = reading.registry.canonical(text);
      return collect(scope, `named ${quoted(text)}`, (bean) => (bean.name === name ? 'yes' : 'no'), unseenSupplier(scope));
    }),
  ];
}

/** A condition that names nothing is about what its bean method returns. Type arguments count from Boot 3.5 on. */
function deducedType(reading: Reading, { returns }: Method, containers: readonly string[]): TypeRef {
  const type = containers.map((container) => reading.hierarchy.as(returns, container)?.args[0]).find(Boolean) ?? returns;
  return isBoot(reading, 3, 5) ? type : erasure(type);
}

function namesOf(beans: readonly Entry[]): string {
  return listed(beans.map(({ name }) => quoted(name)));
}

function present({ what, certain, doubt }: Found, label = '@ConditionalOnBean'): ConditionResult {
  return certain.length ? HOLDS : doubt ? undecided(doubt) : fails(`${label} finds no bean ${what}`);
}

function missing({ what, certain, doubt }: Found): ConditionResult {
  return certain.length ? fails(`@ConditionalOnMissingBean finds a bean ${what}: ${namesOf(certain)}`) : doubt ? undecided(doubt) : HOLDS;
}

export function onBean(annotation: MergedAnnotation, on: Declaration, reading: Reading): ConditionResult {
  return allOf(search(annotation, on, reading).map((found) => present(found)));
}

export function onMissingBean(annotation: MergedAnnotation, on: Declaration, reading: Reading): ConditionResult {
  return allOf(search(annotation, on, reading).map((found) => missing(found)));
}

export function onMissingFilterBean(annotation: MergedAnnotation, on: Declaration, reading: Reading): ConditionResult {
  return allOf(search(annotation, on, reading, [`${BOOT}web.servlet.FilterRegistrationBean`]).map((found) => missing(found)));
}

export function onSingleCandidate(annotation: MergedAnnotation, on: Declaration, reading: Reading): ConditionResult {
  const label = '@ConditionalOnSingleCandidate';
  return allOf(
    search(annotation, on, reading).map((found) => {
      const { what, certain, doubt } = found;
      const primaries = certain.filter(({ definition }) => definition.isPrimary);
      if (!certain.length || primaries.length === 1) return present(found, label);
      const isSingle =
        certain.length === 1 || (!primaries.length && certain.filter(({ definition }) => !definition.isFallback).length === 1);
      return doubt ? undecided(doubt) : isSingle ? HOLDS : fails(`${label} finds several beans ${what}: ${namesOf(certain)}`);
    }),
  );
}

// What a missing bean should be, for the fixes that supply one.
import { isNumberType } from '../../container/literals';
import { fitsGenerically } from '../../types/generics';
import type { Hierarchy } from '../../types/hierarchy';
import type { Method, Parameter, TypeInfo, TypeRef } from '../../types/model';
import { boxed, classRef, decapitalize, OBJECT, rawName, simpleName, STRING } from '../../types/refs';
import { type Fault, MOST_CHOICES } from './fix';
import { bestFirst } from './writing/kinship';
import { freeName } from './writing/source-file';

/** What is usually made for a library's interface, whose classes cannot be listed. */
const USUAL_CLASSES = [
  'java.util.ArrayList',
  'java.util.HashSet',
  'java.util.HashMap',
  'org.springframework.cache.concurrent.ConcurrentMapCacheManager',
  'org.springframework.context.support.ResourceBundleMessageSource',
  'org.springframework.jdbc.core.JdbcTemplate',
  'org.springframework.jdbc.datasource.DataSourceTransactionManager',
  'org.springframework.jdbc.datasource.DriverManagerDataSource',
  'org.springframework.mail.javamail.JavaMailSenderImpl',
  'org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor',
  'org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler',
  'org.springframework.web.client.RestTemplate',
];

export interface Wanted {
  /** Absent where any name will do. */
  readonly name?: string;
  readonly type?: TypeRef;
}

export function wantedBy({ problem, context, hierarchy }: Fault): Wanted | undefined {
  const { detail } = problem;
  if (detail?.kind === 'missing-name')
    return { name: detail.name, type: rawName(detail.expected) === OBJECT.name ? undefined : detail.expected };
  // A second bean would be a rival of the hidden one.
  if (detail?.kind !== 'missing-type' || detail.isHidden) return undefined;
  const { qualifier, type } = detail.point;
  // Where beans of the type exist, a custom qualifier turned them down, and would turn down a new one too.
  const rivals = qualifier ? [] : (context?.wiring.beansOfType(type) ?? []);
  const isQualified = rivals.some(
    (bean) =>
      bean.name !== problem.bean?.name &&
      bean.merged.isAutowireCandidate !== false &&
      bean.merged.isDefaultCandidate !== false &&
      bean.type &&
      fitsGenerically(hierarchy, bean.type, type, true) === 'yes',
  );
  return isQualified ? undefined : { name: qualifier?.text, type };
}

export function isInstantiable({ kind, isAbstract, isStatic }: TypeInfo): boolean {
  return (kind === 'class' || kind === 'record') && !isAbstract && isStatic;
}

export function concreteClassesOf(hierarchy: Hierarchy, type: TypeRef): TypeInfo[] {
  const own = hierarchy.info(type);
  if (own && isInstantiable(own)) return [own];
  const name = rawName(type) ?? '';
  const usual = hierarchy.isOwn(type) ? undefined : USUAL_CLASSES.find((each) => hierarchy.extends(classRef(each), name));
  return [...hierarchy.concreteSubtypes(name), hierarchy.types.find(usual ?? '') ?? []]
    .flat()
    .filter((each) => isInstantiable(each) && fitsGenerically(hierarchy, classRef(each.name), type, true) !== 'no');
}

/** Whether a new bean of a class can be added unseen. One that a profile or a condition leaves out may come back. */
export function isSafeToAdd(fault: Fault, className: string): boolean {
  return !wouldRival(fault, className) && !fault.problem.elsewhere?.some(({ why }) => why === 'profile' || why === 'condition');
}

/** Whether one more bean of a class would make an injection ambiguous that now has a single candidate. */
export function wouldRival({ context, hierarchy }: Fault, className: string): boolean {
  return (
    context?.wiring.injections.some(
      ({ choice, point, beans }) =>
        choice === 'only' &&
        !beans[0]?.merged.isPrimary &&
        point.declaration?.name !== beans[0]?.name &&
        fitsGenerically(hierarchy, classRef(className), point.type, false) === 'yes',
    ) ?? false
  );
}

/** The classes that the bean could have, the one most like its name first. Without a type, only the name tells. */
export function classesFor({ hierarchy, problem }: Fault, { name = '', type }: Wanted): TypeInfo[] {
  const { types } = hierarchy;
  const wanted = name.toLowerCase();
  const isNamesake = (className: string): boolean => simpleName(className).toLowerCase() === wanted;
  const likeness = (each: TypeInfo): number => (isNamesake(each.name) ? 2 : Number(simpleName(each.name).toLowerCase().includes(wanted)));
  const bases = type ? [type] : [...types.sourceTypeNames()].filter(isNamesake).map((each) => classRef(each));
  const classes = bases
    .flatMap((base) => concreteClassesOf(hierarchy, base))
    .filter((each) => each.name !== problem.bean?.definition.className?.text && each.constructors.some(isCallable));
  return bestFirst(classes, likeness).slice(0, MOST_CHOICES);
}

function isCallable({ visibility }: Method): boolean {
  return visibility !== 'private';
}

/** The one that asks for least. */
export function simplestConstructor({ constructors }: TypeInfo): Method | undefined {
  return constructors
    .filter(isCallable)
    .sort((one, other) => one.parameters.length - other.parameters.length)
    .at(0);
}

/** The name that is asked for, else a free one after the class. */
export function nameFor({ context }: Fault, { name }: Wanted, className: string): string {
  return name || freeName(usualName(className), (each) => context?.wiring.bean(each) !== undefined);
}

export function usualName(className: string): string {
  return decapitalize(simpleName(className).replace(/.*\./, ''));
}

/** A class file may not keep the name. */
export function nameOfParameter({ name, type }: Parameter): string {
  return name || usualName(rawName(type) ?? 'value');
}

/** Text that converts to a type, for the user to fill in. Absent where the type takes a bean. */
export function blankValueOf(type: TypeRef | undefined): string | undefined {
  const name = boxed(rawName(type) ?? '');
  return name === STRING.name ? '' : name === 'java.lang.Boolean' ? 'false' : isNumberType(name) ? '0' : undefined;
}

// What a missing bean should be, for the fixes that supply one.
import { fitsGenerically } from '../../types/generics';
import type { Hierarchy } from '../../types/hierarchy';
import type { Method, TypeInfo, TypeRef } from '../../types/model';
import { classRef, decapitalize, OBJECT, rawName, simpleName } from '../../types/refs';
import { type Fault, MOST_CHOICES } from './fix';

export interface Wanted {
  /** Absent where any name will do. */
  readonly name?: string;
  readonly type?: TypeRef;
}

export function wantedBy({ problem: { detail } }: Fault): Wanted | undefined {
  if (detail?.kind === 'missing-name') return { name: detail.name, type: rawName(detail.expected) === OBJECT.name ? undefined : detail.expected };
  return detail?.kind === 'missing-type' ? { name: detail.point.qualifier?.text, type: detail.point.type } : undefined;
}

export function isInstantiable({ kind, isAbstract, isStatic }: TypeInfo): boolean {
  return (kind === 'class' || kind === 'record') && !isAbstract && isStatic;
}

export function concreteClassesOf(hierarchy: Hierarchy, type: TypeRef): TypeInfo[] {
  const own = hierarchy.info(type);
  if (own && isInstantiable(own)) return [own];
  return hierarchy.concreteSubtypes(rawName(type) ?? '')
    .filter((each) => isInstantiable(each) && fitsGenerically(hierarchy, classRef(each.name), type, true) !== 'no');
}

/** The classes that the bean could have, the one most like its name first. Without a type, only the name tells. */
export function classesFor({ hierarchy, problem }: Fault, { name = '', type }: Wanted): TypeInfo[] {
  const { types } = hierarchy;
  const wanted = name.toLowerCase();
  const isNamesake = (className: string): boolean => simpleName(className).toLowerCase() === wanted;
  const likeness = (each: TypeInfo): number => (isNamesake(each.name) ? 2 : Number(simpleName(each.name).toLowerCase().includes(wanted)));
  const bases = type ? [type] : [...types.sourceTypeNames()].filter(isNamesake).map((each) => classRef(each));
  return bases.flatMap((base) => concreteClassesOf(hierarchy, base))
    .filter((each) => each.name !== problem.bean?.definition.className?.text && each.constructors.some(isCallable))
    .sort((one, other) => likeness(other) - likeness(one)).slice(0, MOST_CHOICES);
}

function isCallable({ visibility }: Method): boolean {
  return visibility !== 'private';
}

/** The one that asks for least. */
export function simplestConstructor({ constructors }: TypeInfo): Method | undefined {
  return constructors.filter(isCallable).sort((one, other) => one.parameters.length - other.parameters.length).at(0);
}

/** The name that is asked for, else a free one after the class. */
export function nameFor({ context }: Fault, { name }: Wanted, className: string): string {
  if (name) return name;
  const base = decapitalize(simpleName(className).replace(/.*\./, ''));
  let free = base;
  for (let count = 2; context?.wiring.bean(free); count++) free = `${base}${count}`;
  return free;
}

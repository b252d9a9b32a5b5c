// The decorated members of live classes, inherited and `#private` ones included.
import { getOrAdd } from '../../base/collections';
import type { Entry } from '../../container/entry';
import type { TypeRef } from '../../types/model';
import { classRef, rawName } from '../../types/refs';
import type { DecoratorFactory } from '../api/decorator-types';
import type { Class } from '../api/types';
import type { LiveTypes } from './live-types';
import { memberKey, recordOf, type Applied, type MemberRecord } from './records';

export interface DecoratedMethod {
  readonly member: MemberRecord;
  readonly applied: Applied;
}

const methodsByClass = new WeakMap<Class, readonly DecoratedMethod[]>();

/** The class and its superclasses, the furthest first. */
function lineageOf(type: unknown): Class[] {
  const lineage: Class[] = [];
  for (let each: unknown = type; typeof each === 'function' && each !== Function.prototype; each = Object.getPrototypeOf(each))
    lineage.unshift(each as Class);
  return lineage;
}

export function classOf(object: unknown): Class | undefined {
  const type: unknown = Object(object) === object ? Object.getPrototypeOf(object)?.constructor : undefined;
  return typeof type === 'function' ? (type as Class) : undefined;
}

/** Superclasses' methods come first. One that is decorated again in a subclass counts once. */
export function methodsWith(type: Class | undefined, decorator: string): DecoratedMethod[] {
  if (!type) return [];
  return getOrAdd(methodsByClass, type, () => {
    const methods = new Map<unknown, DecoratedMethod>();
    for (const member of lineageOf(type).flatMap((each) => [...(recordOf(each)?.members.values() ?? [])])) {
      if (member.kind !== 'method' || member.isStatic) continue;
      for (const applied of member.applied) methods.set(member.access ? applied : `${applied.name} ${member.name}`, { member, applied });
    }
    return [...methods.values()];
  }).filter(({ applied }) => applied.name === decorator);
}

export function methodOf(instance: unknown, { name, access }: MemberRecord): unknown {
  return access?.get ? access.get(instance) : Reflect.get(Object(instance), name);
}

/** On the bean's method, else on its class or the nearest superclass. */
export function decorationOn({ merged, prediction, registry }: Entry, decorator: DecoratorFactory, types: LiveTypes): Applied | undefined {
  const lineage = (type: TypeRef | undefined): Class[] => lineageOf(types.objectNamed(rawName(type) ?? '')).reverse();
  const { factoryBean, factoryMethod, className } = merged;
  const holder = factoryBean ? registry.find(factoryBean.text)?.type : className && classRef(className.text);
  const methods = factoryMethod
    ? lineage(holder).map((type) => recordOf(type)?.members.get(memberKey(factoryMethod.text, !factoryBean)))
    : [];
  const sites = [...methods, ...lineage(prediction?.made).map(recordOf)];
  return sites.flatMap((site) => site?.applied ?? []).find(({ factory }) => factory === decorator);
}

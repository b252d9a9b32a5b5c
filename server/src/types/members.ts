import type { Hierarchy } from './hierarchy';
import type { Field, Method, TypeInfo, TypeRef } from './model';
import { type Bindings, OBJECT, capitalize, classRef, decapitalize, erasure, rawName, substitute, typeKey } from './refs';

/** A member as a subtype inherits it. */
export interface Inherited<M extends Method | Field = Method> {
  readonly member: M;
  readonly owner: TypeInfo;
  /** What the owner's type variables stand for in the subtype. */
  readonly bindings: Bindings;
}

/** A property that can be set: through a setter, or in TypeScript through a field. */
export interface WritableProperty extends Inherited<Method | Field> {
  readonly name: string;
  readonly type: TypeRef;
}

/** The type and each supertype that was read: classes first, nearest first. */
export function ownersOf(hierarchy: Hierarchy, type: TypeRef): { owner: TypeInfo; bindings: Bindings }[] {
  const name = rawName(type);
  if (name === undefined) return [];
  const { classes, supertypes } = hierarchy.lineage(name);
  const owners = new Set(classes);
  for (const each of supertypes.keys()) {
    const info = each === OBJECT.name ? undefined : hierarchy.types.find(each);
    if (info) owners.add(info);
  }
  return [...owners].map((owner) => ({
    owner,
    bindings: hierarchy.bindings(hierarchy.as(type, owner.name) ?? classRef(owner.name), owner),
  }));
}

export function signatureOf(method: Method, bindings: Bindings): string {
  return `${method.name}(${method.parameters.map((each) => typeKey(erasure(substitute(each.type, bindings)))).join()})`;
}

/** The methods that pass the test, inherited ones included, without those that are overridden. */
export function methodsOf(hierarchy: Hierarchy, type: TypeRef, test: (method: Method) => boolean = () => true): Inherited[] {
  const found = new Map<string, Inherited>();
  for (const { owner, bindings } of ownersOf(hierarchy, type)) {
    for (const member of owner.methods) {
      if (!test(member)) continue;
      const signature = signatureOf(member, bindings);
      if (!found.has(signature)) found.set(signature, { member, owner, bindings });
    }
  }
  return [...found.values()];
}

export function methodsNamed(hierarchy: Hierarchy, type: TypeRef, name: string): Inherited[] {
  return methodsOf(hierarchy, type, (method) => method.name === name);
}

/** Whether a member that was not found is provably absent. An unread interface is taken to add no default method. */
export function hasAllMembers(hierarchy: Hierarchy, type: TypeRef): boolean {
  const name = rawName(type);
  if (name === undefined) return false;
  const { classes, hasUnreadClass } = hierarchy.lineage(name);
  return !hasUnreadClass && classes.every(isFullyRead);
}

/** The JDK's part of the catalog does not vary as libraries do. */
export function isFullyRead(type: TypeInfo): boolean {
  return !type.hasUnreadMembers && (type.origin !== 'catalog' || type.name.startsWith('java.'));
}

export function isSetter(method: Method): boolean {
  return method.parameters.length === 1 && method.name.length > 3 && method.name.startsWith('set');
}

function hasOpenFields(owner: TypeInfo): boolean {
  return owner.name.includes('#');
}

/** All writable properties, or the overloads of one. Spring ignores the case of a name's first letter. */
export function writableProperties(hierarchy: Hierarchy, type: TypeRef, only?: string): WritableProperty[] {
  const setter = only === undefined ? undefined : `set${capitalize(only)}`;
  const isNamed = (name: string): boolean => only === undefined || name === setter || name === `set${only}`;
  const properties: WritableProperty[] = methodsOf(
    hierarchy,
    type,
    (method) => isNamed(method.name) && isSetter(method) && method.visibility === 'public',
  ).map((found) => ({
    ...found,
    name: decapitalize(found.member.name.slice(3)),
    type: substitute(found.member.parameters[0].type, found.bindings),
  }));
  if (!rawName(type)?.includes('#')) return properties;
  for (const { owner, bindings } of ownersOf(hierarchy, type)) {
    for (const member of hasOpenFields(owner) ? owner.fields : []) {
      if (member.isStatic || (only !== undefined && member.name !== only) || properties.some(({ name }) => name === member.name)) continue;
      properties.push({ member, owner, bindings, name: member.name, type: substitute(member.type, bindings) });
    }
  }
  return properties;
}

/** The type that a getter (or a TypeScript field) of that property gives. */
export function readableProperty(hierarchy: Hierarchy, type: TypeRef, name: string): TypeRef | undefined {
  const getters = [`get${capitalize(name)}`, `is${capitalize(name)}`, `get${name}`, name];
  const [getter] = methodsOf(hierarchy, type, (method) => !method.parameters.length && getters.includes(method.name));
  if (getter) return substitute(getter.member.returns, getter.bindings);
  return writableProperties(hierarchy, type, name).find(({ owner }) => hasOpenFields(owner))?.type;
}

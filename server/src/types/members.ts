import { getOrAdd } from '../base/collections';
import type { Hierarchy, Lineage } from './hierarchy';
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

const annotatedMembers = new WeakMap<TypeInfo, readonly (Field | Method)[]>();

/** The fields, then the methods, that bear an annotation. `@Override` may not count as one. */
export function annotatedMembersOf(type: TypeInfo): readonly (Field | Method)[] {
  return (
    type.annotatedMembers ??
    getOrAdd(annotatedMembers, type, () => [...type.fields, ...type.methods].filter(({ annotations }) => annotations.length))
  );
}

export function isMethod(member: Field | Method): member is Method {
  return 'parameters' in member;
}

export interface Owner {
  readonly owner: TypeInfo;
  readonly bindings: Bindings;
}

const plainOwners = new WeakMap<Lineage, readonly Owner[]>();

/** The type and each supertype that was read: classes first, nearest first. */
export function ownersOf(hierarchy: Hierarchy, type: TypeRef): readonly Owner[] {
  const name = rawName(type);
  if (name === undefined) return [];
  const lineage = hierarchy.lineage(name);
  const find = (): Owner[] => findOwners(hierarchy, type, lineage);
  return type.kind === 'class' && !type.args.length ? getOrAdd(plainOwners, lineage, find) : find();
}

function findOwners(hierarchy: Hierarchy, type: TypeRef, { classes, supertypes }: Lineage): Owner[] {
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
  const found: Inherited[] = [];
  for (const { owner, bindings } of ownersOf(hierarchy, type))
    for (const member of owner.methods) if (test(member)) found.push({ member, owner, bindings });
  if (found.length < 2) return found;
  const bySignature = new Map<string, Inherited>();
  for (const each of found) getOrAdd(bySignature, signatureOf(each.member, each.bindings), () => each);
  return [...bySignature.values()];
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

const writableByName = new WeakMap<Lineage, Map<string | undefined, readonly WritableProperty[]>>();

/** All writable properties, or the overloads of one. Spring ignores the case of a name's first letter. */
export function writableProperties(hierarchy: Hierarchy, type: TypeRef, only?: string): readonly WritableProperty[] {
  if (type.kind !== 'class' || type.args.length) return findWritable(hierarchy, type, only);
  const known = getOrAdd(writableByName, hierarchy.lineage(type.name), () => new Map());
  return getOrAdd(known, only, () => findWritable(hierarchy, type, only));
}

function findWritable(hierarchy: Hierarchy, type: TypeRef, only: string | undefined): WritableProperty[] {
  const setter = only === undefined ? undefined : `set${capitalize(only)}`;
  const isNamed = (name: string): boolean => only === undefined || name === setter || name === `set${only}`;
  const properties: WritableProperty[] = methodsOf(
    hierarchy,
    type,
    (method) => isNamed(method.name) && isSetter(method) && method.visibility === 'public',
  ).map(({ member, owner, bindings }) => ({
    member,
    owner,
    bindings,
    name: decapitalize(member.name.slice(3)),
    type: substitute(member.parameters[0].type, bindings),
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

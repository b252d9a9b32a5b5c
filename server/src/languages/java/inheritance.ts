import { getOrAdd } from '../../base/collections';
import type { Field, TypeInfo, TypeSystem } from '../../types/model';
import { packageOf } from '../../types/refs';

/** With `absence`, a wildcard import of a fully read package is not taken for the source of an unknown name. */
export type TypeFinder = Pick<TypeSystem, 'find'> & Partial<Pick<TypeSystem, 'absence'>>;

/** How many supertypes are searched for an inherited name. */
const SUPERTYPE_LIMIT = 200;

const lookedInto = new WeakSet<TypeInfo>();

/** Notes that the meaning of names elsewhere may now depend on the type's fields and supertypes. */
export function lookInto<T extends TypeInfo | undefined>(type: T): T {
  if (type?.origin === 'source') lookedInto.add(type);
  return type;
}

export function wasLookedInto(type: TypeInfo): boolean {
  return lookedInto.has(type);
}

/** A type and its readable supertypes, nearest first. */
export function lineageOf(type: TypeInfo, types: TypeFinder): TypeInfo[] {
  const lineage = [type];
  for (let index = 0; index < lineage.length && lineage.length < SUPERTYPE_LIMIT; index++) {
    const { superclass, interfaces } = lineage[index];
    for (const parent of superclass ? [superclass, ...interfaces] : interfaces) {
      const found = parent.kind === 'class' ? types.find(parent.name) : undefined;
      if (found && !lineage.includes(found)) lineage.push(lookInto(found));
    }
  }
  return lineage;
}

export function isInherited(member: Pick<Field, 'visibility'>, owner: TypeInfo, heir: TypeInfo): boolean {
  if (owner === heir) return true;
  return member.visibility === 'package' ? packageOf(owner.name) === packageOf(heir.name) : member.visibility !== 'private';
}

const memberTypeIndexes = new WeakMap<TypeInfo, ReadonlySet<string>>();

/** The binary name of a member type, declared or inherited. */
export function memberTypeIn(lineage: readonly TypeInfo[], simpleName: string, types: TypeFinder): string | undefined {
  for (const owner of lineage) {
    if (!owner.memberTypes.length) continue;
    const name = `${owner.name}$${simpleName}`;
    if (!getOrAdd(memberTypeIndexes, owner, () => new Set(owner.memberTypes)).has(name)) continue;
    // One that is not inherited still hides those above it.
    return owner === lineage[0] || isInherited(types.find(name) ?? { visibility: 'public' }, owner, lineage[0]) ? name : undefined;
  }
  return undefined;
}

const fieldIndexes = new WeakMap<TypeInfo, Map<string, Field>>();

export function fieldIn(lineage: readonly TypeInfo[], name: string): Field | undefined {
  for (const owner of lineage) {
    const field = getOrAdd(fieldIndexes, owner, () => new Map(owner.fields.map((each) => [each.name, each]))).get(name);
    if (field) return isInherited(field, owner, lineage[0]) ? field : undefined;
  }
  return undefined;
}

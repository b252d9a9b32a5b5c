import { interned } from '../base/interned';
import { getOrAdd } from '../base/collections';
import type { ClassRef, TypeInfo, TypeRef, TypeSystem } from './model';
import {
  type Bindings,
  NO_BINDINGS,
  NO_TYPES,
  OBJECT,
  boxed,
  classRef,
  erasure,
  isPrimitive,
  jakartaTwin,
  rawName,
  substitute,
} from './refs';
import { Subtypes } from './subtypes';

/** Every question about types has three answers. */
export type Answer = 'yes' | 'no' | 'maybe';

export function both(one: Answer, other: Answer): Answer {
  return one === 'no' || other === 'no' ? 'no' : one === 'maybe' ? one : other;
}

/** A class with all that it extends and implements. It is made anew when any of them is edited, so it is a fit key for a cache. */
export interface Lineage {
  /** By name, itself first, in terms of its own type variables. */
  readonly supertypes: ReadonlyMap<string, ClassRef>;
  /** The class and its superclasses, as far as they were read. */
  readonly classes: readonly TypeInfo[];
  /** Some supertype was not read, so it may have more. */
  readonly isOpen: boolean;
  /** Some superclass was not read. */
  readonly hasUnreadClass: boolean;
  /** One of its types has been edited since. */
  isOutdated: boolean;
}

const hierarchies = new WeakMap<TypeSystem, Hierarchy>();

/** Answers are kept for as long as the type system lives, so a change of types needs a new `TypeSystem` object, or `onReplaced`. */
export function hierarchyOf(types: TypeSystem): Hierarchy {
  return getOrAdd(hierarchies, types, () => new Hierarchy(types));
}

/** Supertypes, and assignability between erased types. */
export class Hierarchy {
  private readonly lineages = new Map<string, Lineage>();
  /** The types that some other one has been traced to. */
  private readonly inherited = new Set<string>();
  private subtypes?: Subtypes;

  constructor(readonly types: TypeSystem) {
    types.onReplaced?.((names) => this.forget(names));
  }

  private forget(names: readonly string[]): void {
    const hasHeirs = names.some((name) => this.inherited.has(name));
    if (hasHeirs) this.subtypes = undefined;
    this.subtypes?.replaced(names);
    for (const name of hasHeirs ? this.lineages.keys() : names) {
      const lineage = this.lineages.get(name);
      if (!lineage || !names.some((each) => lineage.supertypes.has(each))) continue;
      lineage.isOutdated = true;
      this.lineages.delete(name);
    }
  }

  info(type: TypeRef | undefined): TypeInfo | undefined {
    const name = rawName(type);
    return name === undefined || isPrimitive(name) ? undefined : this.types.find(name);
  }

  /** Accepts `Outer.Inner` for `Outer$Inner`, as Spring does. */
  findAsWritten(name: string): TypeInfo | undefined {
    return this.types.find(name) ?? this.types.find(name.replace(/\.(?=[^.]*$)/, '$'));
  }

  lineage(name: string): Lineage {
    const known = this.lineages.get(name);
    if (known) return known;
    const key = interned(name);
    const lineage = this.trace(key);
    this.lineages.set(key, lineage);
    return lineage;
  }

  private trace(name: string): Lineage {
    const own = isPrimitive(name) ? undefined : this.types.find(name);
    const supertypes = new Map<string, ClassRef>().set(name, { kind: 'class', name, args: own?.typeParameters ?? NO_TYPES });
    const classes: TypeInfo[] = [];
    let isOpen = false;
    let hasUnreadClass = false;
    let nextClass: string | undefined = name;
    for (const each of supertypes.values()) {
      if (each.name === OBJECT.name || isPrimitive(each.name)) continue;
      const info = each.name === name ? own : this.types.find(each.name);
      if (each.name === nextClass) {
        if (info) classes.push(info);
        hasUnreadClass ||= !info || info.superclass?.kind === 'unknown';
        nextClass = rawName(info?.superclass);
      }
      if (!info) {
        isOpen = true;
        continue;
      }
      const bindings = this.bindings(each, info);
      for (const parent of info.superclass ? [info.superclass, ...info.interfaces] : info.interfaces) {
        if (parent.kind !== 'class') isOpen = true;
        else if (!supertypes.has(parent.name)) {
          supertypes.set(parent.name, substitute(parent, bindings) as ClassRef);
          this.inherited.add(parent.name);
        }
      }
    }
    // A copy has no spare capacity.
    return { supertypes, classes: classes.slice(), isOpen, hasUnreadClass, isOutdated: false };
  }

  /** What each of a class's type variables stands for in a use of it. */
  bindings(type: ClassRef, info = this.types.find(type.name)): Bindings {
    if (!info || !type.args.length || type.args.length !== info.typeParameters.length) return NO_BINDINGS;
    return new Map(info.typeParameters.map((variable, i) => [variable.kind === 'variable' ? variable.name : '', type.args[i]]));
  }

  /** The type seen as one of its supertypes, with that supertype's arguments. */
  as(type: TypeRef, supertype: string): ClassRef | undefined {
    if (type.kind === 'variable' || type.kind === 'wildcard') {
      return this.as((type.kind === 'variable' ? type.bounds[0] : type.upper) ?? OBJECT, supertype);
    }
    if (type.kind !== 'class') return undefined;
    if (type.name === supertype) return type;
    const found = this.lineage(type.name).supertypes.get(supertype);
    return found && (found.args.length && type.args.length ? (substitute(found, this.bindings(type)) as ClassRef) : found);
  }

  /** Whether it certainly is, extends or implements the named type. */
  extends(type: TypeRef | undefined, supertype: string): boolean {
    const name = rawName(type);
    return name !== undefined && (name === supertype || this.lineage(name).supertypes.has(supertype));
  }

  /** Whether a value of one type can be given to another, type arguments aside. */
  isAssignable(from: TypeRef, to: TypeRef): Answer {
    const source = from.kind === 'class' ? from : erasure(from);
    const target = to.kind === 'class' ? to : erasure(to);
    if (target.kind === 'class' && target.name === OBJECT.name) return 'yes';
    if (source.kind === 'unknown' || target.kind === 'unknown') return this.compareUnknown(source);
    if (source.kind === 'array' && target.kind === 'array') return this.isAssignable(source.element, target.element);
    if (source.kind !== 'class' || target.kind !== 'class') return rawName(target) === 'java.io.Serializable' ? 'yes' : 'no';
    const name = boxed(source.name);
    const wanted = boxed(target.name);
    if (name === wanted) return 'yes';
    const lineage = this.lineage(name);
    if (lineage.supertypes.has(wanted)) return 'yes';
    // Without jars or a version, the catalog may have the `jakarta` twin of what the project uses.
    if (lineage.supertypes.has(jakartaTwin(wanted) ?? '') && this.types.find(wanted)?.origin !== 'binary') return 'maybe';
    return lineage.isOpen && this.mayBeHiddenSupertype(wanted, lineage) ? 'maybe' : 'no';
  }

  /** A name that no import settles is no project type, so a fully read type can neither be it nor extend it. */
  private compareUnknown(source: TypeRef): Answer {
    if (source.kind === 'class' && !this.lineage(boxed(source.name)).isOpen && this.isOwn(source)) return 'no';
    return 'maybe';
  }

  /** A library cannot extend the project's own types, and nothing extends a final class. */
  private mayBeHiddenSupertype(name: string, lineage: Lineage): boolean {
    const info = this.types.find(name);
    if (info && (info.isFinal || (info.kind !== 'interface' && !lineage.hasUnreadClass))) return false;
    if (info?.origin !== 'source') return true;
    // In TypeScript, only a mixin hides a supertype of the project's own.
    if (name.includes('#')) return lineage.classes.at(-1)?.superclass?.kind === 'unknown';
    // The project's generated or Kotlin types are unread too, and they can extend its own.
    return [...lineage.supertypes.keys()].some((each) => !this.types.find(each) && sharesRoot(each, name));
  }

  /** Whether the project's own sources declare it. */
  isOwn(type: TypeRef): boolean {
    const origin = this.info(type.kind === 'array' ? type.element : type)?.origin;
    return origin === 'source' || origin === 'live';
  }

  /** The project's concrete classes of that type, itself included. This reads every file. */
  concreteSubtypes(name: string): readonly TypeInfo[] {
    return (this.subtypes ??= new Subtypes(this)).concreteOf(name);
  }

  /** Spring's measure of how loosely a value fits a parameter: 2 for each superclass between them, 1 for an interface. */
  distance(from: TypeRef, to: TypeRef): number {
    const name = rawName(from);
    if (name === undefined) return 0;
    const superclasses = [
      ...this.lineage(boxed(name))
        .classes.slice(1)
        .map((each) => classRef(each.name)),
      OBJECT,
    ];
    const between = name === OBJECT.name ? 0 : superclasses.filter((each) => this.isAssignable(each, to) === 'yes').length;
    return 2 * between + (this.info(to)?.kind === 'interface' ? 1 : 0);
  }
}

function sharesRoot(one: string, other: string): boolean {
  const root = (name: string): string => name.split('.').slice(0, -1).slice(0, 2).join('.');
  return root(one) === root(other) && !one.startsWith('org.springframework.');
}

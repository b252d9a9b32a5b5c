import { interned } from '../../base/interned';
import { getOrAdd } from '../../base/collections';
import { NOWHERE, type Place, type Text } from '../../base/place';
import { type Version, atLeast } from '../../base/version';
import type { Annotation, AnnotationValue, Declaration, Method, TypeInfo, TypeRef, TypeSystem } from '../../types/model';
import { rawName } from '../../types/refs';
import { ALIAS_FOR, COMPONENT, STEREOTYPES } from './names';

const instances = new WeakMap<TypeSystem, Annotations>();

export function annotationsOf(types: TypeSystem, version: Version | undefined): Annotations {
  return getOrAdd(instances, types, () => new Annotations(types, version));
}

interface Alias {
  readonly name: string;
  readonly target: { readonly type: string; readonly name: string };
}

/** Finds annotations as Spring does: on a declaration, or on its annotations, to any depth. */
export class Annotations {
  private readonly closures = new Map<string, ReadonlySet<string>>();
  private readonly aliases = new Map<string, readonly Alias[]>();
  private readonly metas = new Map<string, readonly Annotation[]>();

  constructor(
    readonly types: TypeSystem,
    readonly version: Version | undefined,
  ) {}

  /** The annotations on an annotation type. */
  metaOf(type: string): readonly Annotation[] {
    return getOrAdd(this.metas, type, () => this.findMeta(type));
  }

  private findMeta(type: string): readonly Annotation[] {
    const info = type.startsWith('java.') ? undefined : this.types.find(type);
    if (info) return info.annotations.filter((each) => !each.type.startsWith('java.'));
    return STEREOTYPES.includes(type) ? [{ type: COMPONENT, values: new Map(), place: NOWHERE }] : [];
  }

  /** An annotation type and all that it bears, at any depth. Empty where it is not kept for run time. */
  closureOf(type: string): ReadonlySet<string> {
    const known = this.closures.get(type);
    if (known) return known;
    const closure = new Set(this.isRetained(type) ? [type] : []);
    for (const each of closure) for (const meta of this.metaOf(each)) if (this.isRetained(meta.type)) closure.add(meta.type);
    this.closures.set(type, closure);
    return closure;
  }

  /** The attributes of an annotation type that stand for others. */
  aliasesIn(type: string): readonly Alias[] {
    const find = (): Alias[] =>
      (this.types.find(type)?.methods ?? []).flatMap((method) => {
        const target = aliasTarget(method, type);
        return target ? [{ name: method.name, target }] : [];
      });
    return getOrAdd(this.aliases, type, find);
  }

  private isRetained(type: string): boolean {
    const info = type.startsWith('java.') || type.includes('#') ? undefined : this.types.find(type);
    if (info?.origin !== 'source') return true;
    const retention = info.annotations.find((each) => each.type.endsWith('Retention'))?.values.get('value');
    return retention !== undefined && constantOf(retention) === 'RUNTIME';
  }

  has(on: Pick<Declaration, 'annotations'>, type: string): boolean {
    const { annotations } = on;
    for (let at = 0; at < annotations.length; at++) if (this.closureOf(annotations[at].type).has(type)) return true;
    return false;
  }

  /** The first of the types that the declaration bears. */
  firstOf(on: Pick<Declaration, 'annotations'>, types: readonly string[]): string | undefined {
    for (let at = 0; at < types.length; at++) if (this.has(on, types[at])) return types[at];
    return undefined;
  }

  /** The nearest. */
  find(on: Pick<Declaration, 'annotations'>, type: string): MergedAnnotation | undefined {
    if (!this.has(on, type)) return undefined;
    for (const each of on.annotations) if (each.type === type) return new MergedAnnotation(this, [each]);
    return this.all(on, type)[0];
  }

  /** Every occurrence, nearest first; with no `type`, of every annotation. `stopsAt` keeps the search out of an annotation type. */
  all(on: Pick<Declaration, 'annotations'>, type?: string, stopsAt?: (type: string) => boolean): MergedAnnotation[] {
    if (!on.annotations.length || (type !== undefined && !this.has(on, type))) return [];
    const leads = ({ type: each }: Annotation): boolean =>
      type === undefined ? this.closureOf(each).size > 0 : this.closureOf(each).has(type);
    const chains = on.annotations.filter(leads).map((each) => [each]);
    for (const chain of chains) {
      const last = chain[chain.length - 1];
      if (last.type === type || stopsAt?.(last.type) || chains.length > 500) continue;
      for (const meta of this.metaOf(last.type))
        if (leads(meta) && !chain.some((each) => each.type === meta.type)) chains.push([...chain, meta]);
    }
    return chains
      .filter((chain) => type === undefined || chain[chain.length - 1].type === type)
      .map((chain) => new MergedAnnotation(this, chain));
  }

  /** A repeatable annotation, also from its container (`@ComponentScans`). */
  repeated(on: Pick<Declaration, 'annotations'>, type: string): MergedAnnotation[] {
    const own = this.all(on, type);
    const containers = this.all(on, interned(`${type}s`));
    return containers.length ? own.concat(containers.flatMap((container) => container.annotations('value'))) : own;
  }

  /** On a class, or on a superclass if the annotation is `@Inherited`. */
  findInherited(classes: readonly TypeInfo[], type: string): MergedAnnotation | undefined {
    for (let at = 0; at < classes.length; at++) {
      if (!this.has(classes[at], type)) continue;
      const found = this.find(
        at ? { annotations: classes[at].annotations.filter((own) => this.isInherited(own.type)) } : classes[at],
        type,
      );
      if (found) return found;
    }
    return undefined;
  }

  private isInherited(type: string): boolean {
    return this.types.find(type)?.annotations.some((each) => each.type === 'java.lang.annotation.Inherited') ?? false;
  }
}

/** The name of an enum constant, read or not. */
export function constantOf(value: AnnotationValue): string | undefined {
  if (value.kind === 'enum') return value.constant;
  return value.kind === 'unknown' || value.kind === 'string' ? value.text.slice(value.text.lastIndexOf('.') + 1) : undefined;
}

/** An annotation, with the attributes that the annotations around it override through `@AliasFor`. */
export class MergedAnnotation {
  /** `chain` runs from the annotation on the declaration to this one. */
  constructor(
    private readonly finder: Annotations,
    readonly chain: readonly Annotation[],
  ) {}

  get type(): string {
    return this.chain[this.chain.length - 1].type;
  }

  /** The annotation that stands on the declaration. */
  get place(): Place {
    return this.chain[0].place;
  }

  get isDirect(): boolean {
    return this.chain.length === 1;
  }

  /** The value of an attribute, which may go by several names. Absent where it is left at its default. */
  value(...names: string[]): AnnotationValue | undefined {
    const { chain } = this;
    let level = chain.length - 1;
    const { values } = chain[level];
    let found = values.size ? (values.get(names[0]) ?? this.writtenAt(level, this.withMirrors(level, names))) : undefined;
    if (!level) return found;
    const aliased = new Map([[this.type, this.withMirrors(level, names)]]);
    while (--level >= 0) {
      const attributes = this.attributesAt(level).filter((method) => this.overrides(method, chain[level].type, aliased));
      const own = this.withMirrors(
        level,
        attributes.map(({ name }) => name),
      );
      aliased.set(chain[level].type, own);
      if (attributes.length) found = this.writtenAt(level, own) ?? attributes[0].defaultValue ?? found;
    }
    return found;
  }

  private attributesAt(level: number): readonly Method[] {
    return this.finder.types.find(this.chain[level].type)?.methods ?? [];
  }

  private writtenAt(level: number, names: readonly string[]): AnnotationValue | undefined {
    const { values } = this.chain[level];
    for (const name of names) if (values.has(name)) return values.get(name);
    return undefined;
  }

  private withMirrors(level: number, names: readonly string[]): readonly string[] {
    if (!this.chain[level].values.size && level === 0) return names;
    const { type } = this.chain[level];
    const mirrors = this.finder.aliasesIn(type).filter(({ target }) => target.type === type && names.includes(target.name));
    return mirrors.length ? [...names, ...mirrors.map(({ name }) => name)] : names;
  }

  private overrides(method: Method, type: string, aliased: ReadonlyMap<string, readonly string[]>): boolean {
    const target = aliasTarget(method, type);
    if (target && target.type !== type) return aliased.get(target.type)?.includes(target.name) ?? false;
    // Before Spring 7, an attribute overrides one of the same name by convention.
    return method.name !== 'value' && !atLeast(this.finder.version, 7) && (aliased.get(this.type)?.includes(method.name) ?? false);
  }

  items(...names: string[]): readonly AnnotationValue[] {
    const value = this.value(...names);
    return !value ? [] : value.kind === 'array' ? value.items : [value];
  }

  /** The strings that are not empty. One that a library's annotation supplies is placed at the annotation in the source. */
  texts(...names: string[]): Text[] {
    const texts: Text[] = [];
    for (const item of this.items(...names))
      if (item.kind === 'string' && item.text) texts.push({ text: item.text, place: this.placeOf(item) });
    return texts;
  }

  text(...names: string[]): Text | undefined {
    return this.texts(...names)[0];
  }

  /** Whether some of the value could not be read, as a constant of an unread library cannot. */
  isUnknown(...names: string[]): boolean {
    return this.items(...names).some(({ kind }) => kind === 'unknown');
  }

  flag(name: string): boolean | undefined {
    const value = this.value(name);
    return value?.kind === 'boolean' ? value.value : undefined;
  }

  constant(name: string): string | undefined {
    const value = this.value(name);
    return value && constantOf(value);
  }

  classes(...names: string[]): { readonly type: TypeRef; readonly place: Place }[] {
    return this.items(...names).flatMap((item) => (item.kind === 'class' ? [{ type: item.type, place: this.placeOf(item) }] : []));
  }

  annotations(name: string): MergedAnnotation[] {
    return this.items(name).flatMap((item) => (item.kind === 'annotation' ? [new MergedAnnotation(this.finder, [item.annotation])] : []));
  }

  private placeOf({ place }: AnnotationValue): Place {
    return place.end > place.start ? place : this.place;
  }
}

function aliasTarget(method: Method, ownType: string): Alias['target'] | undefined {
  if (!method.annotations.length) return undefined;
  const alias = method.annotations.find(({ type }) => type === ALIAS_FOR);
  if (!alias) return undefined;
  const [name, annotation] = [alias.values.get('attribute') ?? alias.values.get('value'), alias.values.get('annotation')];
  const type = annotation?.kind === 'class' ? rawName(annotation.type) : undefined;
  return { type: type && !type.startsWith('java.') ? type : ownType, name: name?.kind === 'string' && name.text ? name.text : method.name };
}

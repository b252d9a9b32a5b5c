import { interned } from '../../base/interned';
import { getOrAdd, NONE } from '../../base/collections';
import type { Problem } from '../../base/problem';
import { type Version, atLeast } from '../../base/version';
import type { MethodOverride } from '../../container/definition';
import type { Entry } from '../../container/entry';
import type { Dependency, InjectedMember, InjectionModel, PreferredConstructors } from '../../container/injection-model';
import { predict } from '../../container/prediction';
import type { Hierarchy, Lineage } from '../../types/hierarchy';
import { type Inherited, annotatedMembersOf, isMethod, signatureOf } from '../../types/members';
import type { Annotation, ClassRef, Field, Method, Parameter, TypeInfo, TypeRef } from '../../types/model';
import { type Bindings, NO_BINDINGS, classRef, decapitalize, rawName, simpleName, substitute } from '../../types/refs';
import type { Annotations, MergedAnnotation } from './merged';
import { misusedMembers } from './misuse';
import { AUTOWIRED, LAZY, LOOKUP, ORDER, VALUE } from './names';
import { Qualifiers } from './qualifiers';
import { type StandardAnnotations, standardAnnotations } from './standard';

/** Unread annotations that are known to be no qualifiers. */
const HARMLESS = /^(java|javax|jakarta|lombok)\.|(Null|null|Nullable|Json\w*|Suppress\w*|Visible\w*|Valid\w*)$/;

const models = new WeakMap<Hierarchy, InjectionModel>();

/** What it learns of a class is kept, and shared by all contexts that see the same types. */
export function annotationModel(hierarchy: Hierarchy, annotations: Annotations, version: Version | undefined): InjectionModel {
  return getOrAdd(models, hierarchy, () => new AnnotationModel(hierarchy, annotations, version));
}

/** Reads injection points from `@Autowired`, `@Value`, `@Inject` and `@Resource`. */
class AnnotationModel implements InjectionModel {
  readonly isAnnotationDriven = true;
  private readonly standard: StandardAnnotations;
  private readonly injecting: readonly string[];
  private readonly qualifiers: Qualifiers;
  private readonly members = new WeakMap<Lineage, readonly InjectedMember[]>();

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly annotations: Annotations,
    private readonly version: Version | undefined,
  ) {
    this.standard = standardAnnotations(version);
    this.injecting = [AUTOWIRED, VALUE, ...this.standard.inject];
    this.qualifiers = new Qualifiers(hierarchy, annotations);
  }

  private marker(on: Field | Method | Parameter, types: readonly string[]): MergedAnnotation | undefined {
    const type = on.annotations.length ? this.annotations.firstOf(on, types) : undefined;
    return type === undefined ? undefined : this.annotations.find(on, type);
  }

  constructorsOf(type: TypeInfo): PreferredConstructors {
    const all = type.enclosing && !type.isStatic && type.kind === 'class' ? withOuterInstance(type, type.enclosing) : type.constructors;
    const marked = all.filter((each) => this.marker(each, this.injecting));
    const required = marked.find((each) => this.marker(each, this.injecting)?.flag('required') !== false);
    if (required && marked.length > 1) {
      const message = `${simpleName(type.name)} has several constructors marked for injection, and one is required. Mark only one, or set required = false on all.`;
      return { problem: { code: 'invalid-definition', severity: 'error', message, place: marked[1].place } };
    }
    if (required) return { constructors: marked };
    if (marked.length) return { constructors: [...marked, ...all.filter((each) => !each.parameters.length && !marked.includes(each))] };
    const isImplied = all.length === 1 && all[0].parameters.length > 0 && atLeast(this.version, 4, 3) && type.origin !== 'catalog';
    return isImplied ? { constructors: all } : {};
  }

  membersOf(type: ClassRef): readonly InjectedMember[] {
    return type.args.length
      ? this.findMembers(type)
      : getOrAdd(this.members, this.hierarchy.lineage(type.name), () => this.findMembers(type));
  }

  /** `@Resource` members come first. Within each kind: superclasses first, and fields before methods. */
  private findMembers(type: ClassRef): readonly InjectedMember[] {
    const resources: InjectedMember[] = [];
    const autowired: InjectedMember[] = [];
    const { classes } = this.hierarchy.lineage(type.name);
    for (let at = classes.length - 1; at >= 0; at--) {
      const owner = classes[at];
      if (!isInjectable(owner)) continue;
      for (const member of annotatedMembersOf(owner)) {
        if (member.isStatic) continue;
        const resource = this.marker(member, this.standard.resource);
        const marker = this.marker(member, this.injecting);
        if ((!resource && !marker) || (at > 0 && isMethod(member) && this.isOverridden(member, owner, classes.slice(0, at), type)))
          continue;
        const inherited = { member, owner, bindings: this.bindingsOf(owner, type) };
        if (resource) resources.push(...this.resourceOf(inherited, resource));
        if (marker) autowired.push(this.autowiredOf(inherited, marker));
      }
    }
    return resources.length || autowired.length ? resources.concat(autowired) : NONE;
  }

  private bindingsOf(owner: TypeInfo, type: ClassRef): Bindings {
    return owner.typeParameters.length ? this.hierarchy.bindings(this.hierarchy.as(type, owner.name) ?? type, owner) : NO_BINDINGS;
  }

  /** Only the overriding method's annotations count. */
  private isOverridden(method: Method, owner: TypeInfo, subclasses: readonly TypeInfo[], type: ClassRef): boolean {
    const overrides = (other: Method, subclass: TypeInfo): boolean =>
      other.name === method.name &&
      signatureOf(other, this.bindingsOf(subclass, type)) === signatureOf(method, this.bindingsOf(owner, type));
    return (
      method.visibility !== 'private' &&
      subclasses.some((each) => isInjectable(each) && each.methods.some((other) => overrides(other, each)))
    );
  }

  private autowiredOf(inherited: Inherited<Field | Method>, marker: MergedAnnotation): InjectedMember {
    const { member } = inherited;
    const isOptional = marker.flag('required') === false;
    const dependencies = (isMethod(member) ? member.parameters : [member]).map((each) => this.describe(each, inherited, !isOptional));
    return { member, owner: inherited.owner, bindings: inherited.bindings, dependencies, isOptional };
  }

  private resourceOf(inherited: Inherited<Field | Method>, resource: MergedAnnotation): InjectedMember[] {
    const { member } = inherited;
    const target = isMethod(member) ? member.parameters[0] : member;
    const explicit = resource.text('name');
    // These are looked up in JNDI.
    if (!target || resource.text('lookup', 'mappedName') || explicit?.text.startsWith('java:') || resource.isUnknown('name')) return [];
    const usual = isMethod(member) && /^set./.test(member.name) ? decapitalize(member.name.slice(3)) : member.name;
    const plain = this.describe(target, inherited, true);
    const stated = resource.classes('type').find(({ type }) => rawName(type) !== 'java.lang.Object')?.type;
    const byName = {
      name: explicit ?? { text: usual, place: plain.point.place },
      isExplicit: explicit !== undefined,
      isRaw: !inherited.owner.name.includes('#'),
    };
    const point = { ...plain.point, type: stated ?? plain.point.type, qualifier: explicit ?? plain.point.qualifier };
    return [
      {
        ...inherited,
        dependencies: [{ ...plain, point, byName, isRequired: plain.isRequired || !inherited.owner.name.includes('#') }],
        isOptional: false,
      },
    ];
  }

  dependencyOf(parameter: Parameter, method: Inherited): Dependency {
    return this.describe(parameter, method, true);
  }

  private describe(target: Field | Parameter, { member, owner, bindings }: Inherited<Field | Method>, isRequired: boolean): Dependency {
    const { annotations } = this;
    // A setter's or a constructor's annotations count for its parameters. A bean method's describe its bean.
    const isShared = isMethod(member) && (member.name === '<init>' || rawName(member.returns) === 'void');
    const on = isShared && member.annotations.length ? { annotations: [...target.annotations, ...member.annotations] } : target;
    const type = substitute(target.type, bindings);
    const name = target.name ? interned(target.name) : undefined;
    if (on.annotations.every(isBareAutowired)) {
      return { point: { type, declaration: target, owner, place: target.place, qualifier: undefined }, name, isRequired };
    }
    const qualification = this.qualifiers.of(on.annotations);
    const value = annotations.find(on, VALUE) ?? annotations.find(member, VALUE);
    const lazy = annotations.find(on, LAZY);
    // Only a decorator can name a parameter's bean this way.
    const named = target === member ? undefined : this.marker(target, this.standard.resource)?.text('name');
    return {
      point: { type, declaration: target, owner, place: target.place, qualifier: named ?? qualification?.name },
      name,
      byName: named && { name: named, isExplicit: true },
      isRequired:
        isRequired &&
        annotations.find(target, AUTOWIRED)?.flag('required') !== false &&
        !target.annotations.some((each) => this.isNullable(each)),
      isLazy: lazy !== undefined && lazy.flag('value') !== false,
      value: value && (value.text('value') ?? { text: value.isUnknown('value') ? '#{null}' : '', place: value.place }),
      qualifies: qualification?.qualifies,
      suggestedName: (on === target ? qualification : this.qualifiers.of(target.annotations))?.name?.text,
      qualifierText: qualification?.text,
      mayBeQualified: target.annotations.some(
        (each) => !annotations.types.find(each.type) && !HARMLESS.test(each.type) && !each.type.startsWith('org.springframework.beans.'),
      ),
    };
  }

  private isNullable({ type }: Annotation): boolean {
    if (
      !type.endsWith('Nullable') ||
      !/(^|[.$])Nullable$/.test(type) ||
      !this.annotations.closureOf(type).size ||
      !atLeast(this.version, 5)
    )
      return false;
    return !type.startsWith('org.jspecify.') || atLeast(this.version, 7);
  }

  misuseIn(type: TypeInfo): readonly Problem[] {
    if (type.origin !== 'source' || !annotatedMembersOf(type).length) return NONE;
    return misusedMembers(this.annotations, this.standard, type);
  }

  lookupsOf(type: ClassRef): readonly MethodOverride[] {
    const { classes } = this.hierarchy.lineage(type.name);
    const found: MethodOverride[] = [];
    for (const owner of classes) {
      for (const member of owner.origin === 'catalog' ? NONE : annotatedMembersOf(owner)) {
        const lookup = isMethod(member) ? this.annotations.find(member, LOOKUP) : undefined;
        if (lookup) found.push({ kind: 'lookup', method: { text: member.name, place: member.place }, bean: lookup.text('value') });
      }
    }
    return found.length ? found : NONE;
  }

  /** The number in the first such annotation on a class or a supertype. */
  private numberOn(type: TypeRef | undefined, types: readonly string[]): number | undefined {
    const { hierarchy, annotations } = this;
    const name = rawName(type);
    for (const supertype of name === undefined ? [] : hierarchy.lineage(name).supertypes.keys()) {
      const info = hierarchy.types.find(supertype);
      const value = info && types.map((each) => annotations.find(info, each)?.value('value')).find(Boolean);
      if (value?.kind === 'number') return value.value;
    }
    return undefined;
  }

  priorityOf(type: TypeRef): number | undefined {
    return this.numberOn(type, this.standard.priority);
  }

  orderOf(bean: Entry): number | undefined {
    const { instance } = bean;
    const stated: unknown =
      typeof instance === 'object' && instance !== null && 'getOrder' in instance && typeof instance.getOrder === 'function'
        ? instance.getOrder()
        : undefined;
    const onMethod = this.annotations.find({ annotations: bean.merged.annotations ?? [] }, ORDER)?.value('value');
    return onMethod?.kind === 'number'
      ? onMethod.value
      : typeof stated === 'number'
        ? stated
        : this.numberOn(predict(this.hierarchy, bean).exposed, [ORDER, ...this.standard.priority]);
  }
}

const isBareAutowired = ({ type, values }: Annotation): boolean => type === AUTOWIRED && !values.size;

function isInjectable({ kind, name }: TypeInfo): boolean {
  return kind !== 'record' && !name.startsWith('java.');
}

/** An inner class's constructors take the instance around it first. */
function withOuterInstance(type: TypeInfo, enclosing: string): Method[] {
  const outer: Parameter = { name: '', annotations: [], place: type.place, type: classRef(enclosing) };
  return type.constructors.map(({ name, annotations, place, parameters, returns, isVarargs, visibility }) => ({
    name,
    annotations,
    place,
    parameters: [outer, ...parameters],
    returns,
    isVarargs,
    visibility,
    isStatic: false,
    isAbstract: false,
    isFinal: false,
  }));
}

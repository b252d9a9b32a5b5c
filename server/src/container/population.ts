import { NONE } from '../base/collections';
import { type Text, slice } from '../base/place';
import { isSecretKey } from '../base/secrets';
import { quoted } from '../base/wording';
import type { Hierarchy } from '../types/hierarchy';
import { type WritableProperty, readableProperty, writableProperties, isMethod } from '../types/members';
import type { ClassRef, Field, Method, TypeRef } from '../types/model';
import { OBJECT, STRING, UNKNOWN, boxed, capitalize, rawName } from '../types/refs';
import { autowire } from './autowiring';
import type { Container } from './container';
import { elementTypeOf, mapTypesOf, mismatchOf, naturalTypeOf } from './conversion';
import type { PropertyValue } from './definition';
import { type Dependency, type InjectedMember, isWrittenInSource } from './injection-model';
import type { Made } from './instantiation';
import { type Frame, noteLink } from './journal';
import { AWARE, OPTIONAL } from './known-types';
import { isScalarType } from './literals';
import { type Typed, missingProperty } from './missing-members';
import { isComputed } from './prediction';
import type { WiringProblem } from './problem';
import type { Resolved } from './resolved';
import type { Step } from './steps';
import { resolveValue } from './values';

/** Gives a new object its dependencies in Spring's order: autowired properties, annotated members, written properties. */
export function* populate(container: Container, frame: Frame, made: Made): Step<void> {
  const { autowire: mode, properties = NONE } = frame.bean.merged;
  const { type } = made;
  if (type?.kind === 'class') {
    const setters = mode === 'byName' || mode === 'byType' ? yield* autowireProperties(container, frame, made, type) : undefined;
    const plain = frame.bean.prediction?.plain;
    const all = plain?.type === type ? plain.injectedMembers(container.model) : container.model.membersOf(type);
    const members = setters ? all.filter(({ member }) => !setters.has(member)) : all;
    if (members.length) yield* injectMembers(container, frame, made.object, members);
  }
  for (const property of properties) yield* setProperty(container, frame, made, property);
}

export function* injectMembers(container: Container, frame: Frame, object: unknown, members: readonly InjectedMember[]): Step<void> {
  const { builder } = container;
  const { properties, place } = frame.bean.merged;
  for (const { member, dependencies, isOptional } of members) {
    // A property that the definition sets is not autowired as well.
    if (properties?.length && isSetterOfAny(member, properties)) continue;
    const before = frame.notes.length;
    const values: (Resolved | undefined)[] = [];
    for (const each of dependencies) {
      const isMendedAtBean = !isWrittenInSource(each.point) && each.point.place.file !== '';
      // A library's injection point cannot be shown, and in the catalog it may belong to another version.
      const dependency =
        isMendedAtBean || each.point.owner?.origin === 'catalog'
          ? { ...each, isRequired: each.isRequired && each.point.owner?.origin !== 'catalog', point: { ...each.point, place } }
          : each;
      values.push(yield* autowire(container, frame, dependency, 'property'));
      if (isOptional && !values.at(-1)) break;
    }
    if (isOptional && values.includes(undefined)) {
      const kept = frame.notes.splice(before).filter((note) => !('edge' in note));
      frame.notes.push(...kept);
    } else if (!builder.isDry && (isMethod(member) || values[0])) {
      builder.inject(
        object,
        member,
        values.map((value, i) => value && builder.convert(value, dependencies[i].point.type)),
      );
    }
  }
}

function isSetterOfAny(member: Field | Method, properties: readonly PropertyValue[]): boolean {
  return isMethod(member) && properties.some(({ name }) => `set${capitalize(name.text)}` === member.name);
}

const SIMPLE_SUPERTYPES = [
  'java.lang.CharSequence',
  'java.lang.Number',
  'java.lang.Enum',
  'java.util.Date',
  'java.time.temporal.Temporal',
  'java.time.ZoneId',
];
const SIMPLE_TYPES =
  /^java\.(net\.UR[IL]|util\.(Locale|TimeZone|UUID|Currency|regex\.Pattern)|lang\.Class|io\.File|nio\.(file\.Path|charset\.Charset)|net\.InetAddress)$/;

/** Values, which are never autowired. */
function isSimple(hierarchy: Hierarchy, type: TypeRef): boolean {
  if (type.kind === 'array') return isSimple(hierarchy, type.element);
  const name = boxed(rawName(type) ?? '');
  return (
    name === STRING.name ||
    isScalarType(name) ||
    SIMPLE_TYPES.test(name) ||
    hierarchy.info(type)?.kind === 'enum' ||
    SIMPLE_SUPERTYPES.some((simple) => hierarchy.extends(type, simple))
  );
}

/** The setters of Spring's own `Aware` interfaces are called by the container. */
function isAwareCallback(hierarchy: Hierarchy, type: ClassRef, { member }: WritableProperty): boolean {
  return (
    hierarchy.extends(type, AWARE) &&
    [...hierarchy.lineage(type.name).supertypes.keys()].some(
      (name) =>
        name.startsWith('org.springframework.') &&
        name.endsWith('Aware') &&
        hierarchy.types.find(name)?.methods.some((each) => each.name === member.name),
    )
  );
}

/** Returns the setters that got a bean. An annotation on one of them is then passed over. */
function* autowireProperties(container: Container, frame: Frame, made: Made, type: ClassRef): Step<Set<Method | Field>> {
  const filled = new Set<Method | Field>();
  const { hierarchy, builder } = container;
  const { autowire: mode, properties = [], place } = frame.bean.merged;
  const written = new Set(properties.map(({ name }) => name.text));
  const open = writableProperties(hierarchy, type)
    .filter((each) => !written.has(each.name) && !isSimple(hierarchy, each.type) && !isAwareCallback(hierarchy, type, each))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  for (const [i, property] of open.entries()) {
    const { name, member, owner } = property;
    // Which of overloaded setters Spring takes is not defined.
    if (open[i - 1]?.name === name || open[i + 1]?.name === name) continue;
    if (mode === 'byName' ? !container.registry.find(name) : rawName(property.type) === OBJECT.name) continue;
    const parameter = isMethod(member) ? member.parameters[0] : undefined;
    const stated = parameter && isMethod(member) ? container.blueprint.model.dependencyOf(parameter, { ...property, member }) : undefined;
    const point = { ...stated?.point, type: property.type, declaration: { ...(parameter ?? member), name }, owner, place };
    const dependency: Dependency =
      mode === 'byName'
        ? { point, isRequired: false, byName: { name: { text: name, place }, isExplicit: false } }
        : // Spring forgets the parameter's name here, except for what an Optional holds.
          {
            point,
            name: rawName(property.type) === OPTIONAL ? stated?.name : undefined,
            isRequired: false,
            qualifies: stated?.qualifies,
            qualifierText: stated?.qualifierText,
            suggestedName: stated?.suggestedName,
            isLazy: stated?.isLazy,
          };
    const value = yield* autowire(container, frame, dependency, 'property');
    if (!value) continue;
    filled.add(member);
    builder.setProperty(made.object, name, builder.convert(value, property.type), member);
  }
  return filled;
}

interface Target {
  /** The overloads of the setter at the end of the path. */
  readonly setters: readonly WritableProperty[];
  readonly type?: TypeRef;
  readonly leaf: Text;
  readonly problem?: (valueType?: TypeRef) => WiringProblem | undefined;
}

function setterTarget(hierarchy: Hierarchy, holder: Typed, type: TypeRef, leaf: Text): Target {
  const setters = writableProperties(hierarchy, type, leaf.text);
  const problem = setters.length ? undefined : (valueType?: TypeRef) => missingProperty(hierarchy, holder, leaf, 'set', valueType);
  return { setters, leaf, type: setters.length === 1 ? setters[0].type : undefined, problem };
}

/** Follows a path such as `margins.left` or `ports[0]` through getters. */
function targetOf(hierarchy: Hierarchy, made: Typed, path: Text): Target {
  if (made.type && path.text && !/[.[\]]/.test(path.text)) return setterTarget(hierarchy, made, made.type, path);
  let holder = made;
  const segments = [...path.text.matchAll(/([^.[\]]+)((?:\[[^\]]*\])*)/g)];
  for (const [i, match] of segments.entries()) {
    const leaf = slice(path, match.index, match.index + match[1].length);
    const current = holder;
    if (!current.type) break;
    if (i === segments.length - 1 && !match[2]) return setterTarget(hierarchy, current, current.type, leaf);
    let type = readableProperty(hierarchy, current.type, leaf.text);
    if (!type) return { setters: [], leaf, problem: () => missingProperty(hierarchy, current, leaf, 'get') };
    for (let keys = match[2].split('[').length - 1; keys > 0 && type; keys--)
      type = elementTypeOf(hierarchy, type) ?? mapTypesOf(hierarchy, type)[1];
    if (i === segments.length - 1) return { setters: [], leaf, type };
    // A getter may return a subclass, unless the project has none.
    const isExact =
      type !== undefined &&
      hierarchy.isOwn(type) &&
      hierarchy.concreteSubtypes(rawName(type) ?? '').every(({ name }) => name === rawName(type));
    holder = { type, mayBeNarrower: !isExact || hierarchy.info(type)?.isAbstract === true };
  }
  return { setters: [], leaf: path };
}

function* setProperty(container: Container, frame: Frame, made: Made, { name, value }: PropertyValue): Step<void> {
  const { hierarchy, journal, builder } = container;
  const target = isComputed(name.text) ? { setters: [], leaf: name } : targetOf(hierarchy, made, name);
  let resolved = yield* resolveValue(container, frame, value, { kind: 'property', member: name.text, type: target.type });
  if (resolved.kind === 'text' && isSecretKey(name.text)) resolved = { ...resolved, isSecret: true };
  const missing = target.problem?.(naturalTypeOf(resolved));
  if (missing) journal.fail(frame, missing);

  const types = target.setters.length ? target.setters.map(({ type }) => type) : target.type ? [target.type] : [];
  const mismatches = types.map((type) => mismatchOf(container, resolved, type, `the property ${quoted(name.text)}`));
  const fitting = mismatches.indexOf(undefined);
  // An unread superclass may have an overload that fits.
  if (mismatches[0] && fitting < 0)
    journal.fail(
      frame,
      target.setters[0]?.owner.origin === 'catalog' && resolved.kind !== 'text' ? { ...mismatches[0], severity: 'warning' } : mismatches[0],
    );
  const setter = target.setters[Math.max(fitting, 0)];
  if (setter) noteLink(frame, { kind: 'member', from: target.leaf.place, member: setter.member, owner: setter.owner });
  if (!builder.isDry) builder.setProperty(made.object, name.text, builder.convert(resolved, types[fitting] ?? UNKNOWN), setter?.member);
}

import { MASK } from '../base/secrets';
import { nearest } from '../base/spelling';
import { listed, mend, quoted } from '../base/wording';
import type { Answer, Hierarchy } from '../types/hierarchy';
import { hasAllMembers, isFullyRead } from '../types/members';
import type { TypeInfo, TypeRef } from '../types/model';
import { OBJECT, STRING, boxed, classRef, display, erasure, isPrimitive, rawName } from '../types/refs';
import type { Container } from './container';
import { COLLECTION, MAP, PROPERTIES } from './known-types';
import { constantsOf, faultOfLiteral, isNumberType, isScalarType } from './literals';
import { missingClass } from './missing-members';
import { isComputed, namedType, predict } from './prediction';
import type { ProblemDetail, WiringProblem } from './problem';
import type { Resolved, ResolvedObject } from './resolved';

type TextValue = Extract<Resolved, { kind: 'text' }>;

const JDK_TYPES_WITH_EDITORS =
  /^java\.(nio\.(charset\.Charset|file\.Path)|io\.(File|InputStream|Reader)|net\.UR[IL]|time\.ZoneId|util\.(Currency|Locale|TimeZone|UUID|regex\.Pattern))$/;

const NATURAL_TYPES = { list: 'java.util.ArrayList', set: 'java.util.LinkedHashSet', map: 'java.util.LinkedHashMap', props: PROPERTIES };

/** The class of a value before conversion. */
export function naturalTypeOf(value: Resolved): TypeRef | undefined {
  switch (value.kind) {
    case 'text':
      return STRING;
    case 'object':
      return value.type;
    case 'array':
      return { kind: 'array', element: OBJECT };
    case 'null':
    case 'unknown':
      return undefined;
    default:
      return classRef(NATURAL_TYPES[value.kind]);
  }
}

/** Whether the value has the type as it is. */
export function isInstance(hierarchy: Hierarchy, value: Resolved, type: TypeRef): Answer {
  if (value.kind === 'null') return isPrimitive(rawName(type) ?? '') ? 'no' : 'yes';
  const natural = naturalTypeOf(value);
  const answer = natural ? hierarchy.isAssignable(natural, type) : 'maybe';
  if (answer !== 'no' || value.kind !== 'object' || !value.mayBeNarrower || !natural) return answer;
  const isCastable =
    hierarchy.isAssignable(type, natural) !== 'no' ||
    [type, natural].some((each, i, pair) => hierarchy.info(each)?.kind === 'interface' && !hierarchy.info(pair[1 - i])?.isFinal);
  return isCastable ? 'maybe' : 'no';
}

/** The element type of an array or a collection; `undefined` for any other type. */
export function elementTypeOf(hierarchy: Hierarchy, type: TypeRef): TypeRef | undefined {
  if (type.kind === 'array') return type.element;
  const name = rawName(type);
  if (type.kind === 'class' && (name === 'java.util.List' || name === 'java.util.Set')) return type.args[0] ?? OBJECT;
  const collection = hierarchy.as(type, COLLECTION);
  return collection && (collection.args[0] ?? OBJECT);
}

/** The key and value types of a map; empty for any other type. */
export function mapTypesOf(hierarchy: Hierarchy, type: TypeRef): readonly TypeRef[] {
  const map = hierarchy.as(type, MAP);
  return !map ? [] : map.args.length === 2 ? map.args : [OBJECT, OBJECT];
}

/** Why a value cannot be converted to a type, where that is certain. `receiver` is as in "the property 'size'". */
export function mismatchOf(container: Container, value: Resolved, wanted: TypeRef, receiver: string): WiringProblem | undefined {
  const { hierarchy } = container;
  const type = wanted.kind === 'class' || wanted.kind === 'array' ? wanted : erasure(wanted);
  if (value.kind === 'unknown' || type.kind === 'unknown' || rawName(type) === OBJECT.name) return undefined;
  const refuse = (what: string): WiringProblem =>
    mismatch(value, `${what} cannot be given to ${receiver}, which takes ${display(type)}.`, 'Give it a value of that type.');
  switch (value.kind) {
    case 'null':
      return isInstance(hierarchy, value, type) === 'no' ? refuse('Null') : undefined;
    case 'text':
      return textMismatch(container, value, type, receiver);
    case 'object':
      return objectMismatch(container, value, type, receiver);
    case 'map':
    case 'props': {
      const [keyType, valueType] = mapTypesOf(hierarchy, type);
      const element = keyType ? undefined : elementTypeOf(hierarchy, type);
      if (element) return mismatchOf(container, value, element, `an element of ${receiver}`);
      if (!keyType) return isInstance(hierarchy, value, type) === 'no' && isClosed(container, type) ? refuse('A map') : undefined;
      return first(
        value.entries,
        (entry) =>
          mismatchOf(container, entry.key, keyType, `a key of ${receiver}`) ??
          mismatchOf(container, entry.value, valueType, `a value of ${receiver}`),
      );
    }
    default: {
      const element = elementTypeOf(hierarchy, type);
      if (element) return first(value.items, (item) => mismatchOf(container, item, element, `an element of ${receiver}`));
      const unwraps = value.kind === 'array' && value.items.length === 1;
      return isInstance(hierarchy, value, type) === 'no' && isClosed(container, type) && !unwraps ? refuse(`A ${value.kind}`) : undefined;
    }
  }
}

function first<T>(items: readonly T[], check: (item: T) => WiringProblem | undefined): WiringProblem | undefined {
  for (const item of items) {
    const problem = check(item);
    if (problem) return problem;
  }
  return undefined;
}

/** Whether the type is fully known, and no converter could make one. */
function isClosed({ hierarchy, blueprint }: Container, type: TypeRef): boolean {
  const name = rawName(type);
  return name !== undefined && !blueprint.hasCustomConversion && (isPrimitive(name) || !hierarchy.lineage(name).isOpen);
}

function mismatch(value: Resolved, what: string, advice: string, detail?: ProblemDetail): WiringProblem {
  return { code: 'type-mismatch', severity: 'error', message: `${what} ${advice}`, place: value.place, detail };
}

function objectMismatch(
  container: Container,
  value: ResolvedObject & Resolved,
  type: TypeRef,
  receiver: string,
): WiringProblem | undefined {
  const { hierarchy } = container;
  const name = rawName(value.type);
  if (!value.type || isInstance(hierarchy, value, type) !== 'no' || name === STRING.name) return undefined;
  const element = elementTypeOf(hierarchy, type);
  const isMultiple = elementTypeOf(hierarchy, value.type) !== undefined;
  // Collections convert into each other, and a lone value becomes a collection of one.
  if (element) return isMultiple ? undefined : mismatchOf(container, value, element, `an element of ${receiver}`);
  const target = boxed(rawName(type) ?? '');
  const isScalar = isScalarType(boxed(name ?? ''));
  if (value.type.kind === 'array' || (isScalar && (target === STRING.name || isNumberType(target)))) return undefined;
  if (hierarchy.extends(value.type, MAP) && hierarchy.extends(type, MAP)) return undefined;
  const made = value.bean?.prediction?.isFactory ? value.bean.prediction.made : undefined;
  const wantsFactory = made !== undefined && hierarchy.isAssignable(made, type) === 'yes';
  const problem = mismatch(
    value,
    `${value.bean ? quoted(value.bean.name) : 'This bean'} is of type ${display(value.type)}, but ${receiver} takes ${display(type)}.`,
    wantsFactory ? `Write '&${value.bean?.name}' to get the factory and not its product.` : 'Give it a bean of that type.',
  );
  const related = value.bean && [{ place: value.bean.definition.place, message: `The definition of ${quoted(value.bean.name)}` }];
  return { ...problem, related, severity: container.blueprint.hasCustomConversion ? 'warning' : 'error' };
}

function textMismatch(container: Container, value: TextValue, type: TypeRef, receiver: string): WiringProblem | undefined {
  const { hierarchy, blueprint } = container;
  if (isComputed(value.text) && (container.builder.isDry || value.text.includes('#{'))) {
    if (value.text.includes('#{') || !isScalarType(boxed(rawName(type) ?? ''))) return undefined;
  }
  const shown = value.isSecret ? MASK : quoted(value.text);
  const refuse = (advice: string, detail?: ProblemDetail): WiringProblem =>
    mismatch(value, `The text ${shown} cannot be converted to ${display(type)}, which ${receiver} takes.`, advice, detail);
  const element = elementTypeOf(hierarchy, type);
  if (element) {
    if (/^(byte|char)$/.test(rawName(element) ?? '') || !value.text.trim()) return undefined;
    // Without a conversion service, a list of numbers is split only for a primitive array.
    const isWhole = blueprint.isJvm && !blueprint.hasCustomConversion && isScalarType(rawName(element) ?? '');
    return first(isWhole ? [value.text] : value.text.split(','), (text) =>
      mismatchOf(container, { ...value, text: text.trim() }, element, receiver),
    );
  }
  const name = rawName(type) ?? '';
  if (isScalarType(boxed(name))) {
    const fault = faultOfLiteral(value.text, boxed(name), !isPrimitive(name));
    return fault === undefined
      ? undefined
      : refuse(value.text.includes('${') ? 'No placeholder configurer resolves it: add one.' : `Write ${fault}.`);
  }
  if (name === 'java.lang.Class') {
    const named = namedType(hierarchy, value);
    const problem = named && missingClass(hierarchy, value, named);
    return problem?.severity === 'information' ? undefined : problem;
  }
  if (name === STRING.name || hierarchy.isAssignable(STRING, type) === 'yes') return undefined;
  const info = hierarchy.info(type);
  if (info && hierarchy.types.find(`${name}Editor`)) return undefined;
  if (info?.kind === 'enum') return enumMismatch(container, value, info, refuse);
  const namesake = container.registry.find(value.text.trim());
  const namesakeType = namesake && predict(hierarchy, namesake).exposed;
  if (info && takesText(info)) return undefined;
  if (
    namesakeType &&
    hierarchy.isAssignable(namesakeType, type) === 'yes' &&
    (hierarchy.isOwn(type) || info?.kind === 'interface') &&
    !/\.io\.|^java\.util/.test(name)
  ) {
    return refuse("It is the name of a bean: write 'ref' in place of 'value'.", { kind: 'value-for-ref', name: value.text.trim() });
  }
  if (!info || blueprint.hasCustomConversion || hierarchy.extends(type, PROPERTIES) || constantsOf(info).includes(value.text.trim()))
    return undefined;
  if (hierarchy.isOwn(type))
    return hasAllMembers(hierarchy, type) ? refuse('Refer to a bean, or give the class a constructor that takes a String.') : undefined;
  const hasNoEditor =
    blueprint.isJvm && /^javax?\./.test(name) && !JDK_TYPES_WITH_EDITORS.test(name) && (info.kind === 'interface' || isFullyRead(info));
  if (!hasNoEditor || !value.text.trim()) return undefined;
  // What is not seen may register an editor.
  return {
    ...refuse('Refer to a bean, or register a conversion service.'),
    severity: blueprint.blindSpots.length ? 'information' : 'error',
  };
}

function takesText(type: TypeInfo): boolean {
  return type.constructors.some(({ parameters }) => parameters.length === 1 && rawName(parameters[0].type) === STRING.name);
}

function enumMismatch(
  container: Container,
  value: TextValue,
  type: TypeInfo,
  refuse: (advice: string, detail: ProblemDetail) => WiringProblem,
): WiringProblem | undefined {
  const text = value.text.trim();
  const constants = constantsOf(type);
  if (!text || !constants.length || constants.includes(text) || type.hasUnreadMembers || container.blueprint.hasCustomConversion)
    return undefined;
  const near = value.isSecret ? [] : nearest(text, constants);
  const problem = refuse(mend(near, `Write ${listed(constants, 'or')}.`), { kind: 'bad-literal', nearest: near });
  return type.origin === 'catalog' && !type.name.startsWith('java.')
    ? { ...problem, severity: near.length ? 'warning' : 'information' }
    : problem;
}

import type { Text } from '../base/place';
import type { Severity } from '../base/problem';
import { isSlipOf, nearest } from '../base/spelling';
import { mend, quoted } from '../base/wording';
import type { Hierarchy } from '../types/hierarchy';
import { hasAllMembers, methodsNamed, methodsOf, ownersOf, writableProperties } from '../types/members';
import type { Method, TypeRef } from '../types/model';
import { capitalize, display, packageOf, rawName, simpleName } from '../types/refs';
import type { WiringProblem } from './problem';

/** An object as the container knows it. */
export interface Typed {
  readonly type?: TypeRef;
  readonly mayBeNarrower: boolean;
}

/** A member is provably absent only from a class that is fully read, and is the real one. */
function severityOf(hierarchy: Hierarchy, { type, mayBeNarrower }: Typed, name: string, near: readonly string[]): Severity {
  if (type && !mayBeNarrower && hasAllMembers(hierarchy, type)) return 'error';
  return near.some((other) => isSlipOf(name, other)) ? 'warning' : 'information';
}

const UNREAD = 'It may be in a class that Beanlens has not read.';

export function missingMethod(
  hierarchy: Hierarchy,
  target: Typed,
  name: Text,
  role: string,
  fits: (method: Method) => boolean,
): WiringProblem | undefined {
  const owner = hierarchy.info(target.type);
  if (!target.type || !owner) return undefined;
  const near = nearest(
    name.text,
    methodsOf(hierarchy, target.type, fits).map(({ member }) => member.name),
  );
  const severity = severityOf(hierarchy, target, name.text, near);
  const [namesake] = methodsNamed(hierarchy, target.type, name.text);
  const advice = !namesake
    ? mend(near, 'Add the method, or correct the name.')
    : role.includes('static') && namesake.member.isStatic
      ? `It is inherited: name the class that declares it, ${simpleName(namesake.owner.name)}.`
      : role.includes('static')
        ? 'The method of that name is not static: make it static, or name a factory-bean.'
        : 'The method of that name has parameters: remove them.';
  return {
    code: 'unknown-method',
    severity,
    message: `${display(target.type)} has no ${role} named ${quoted(name.text)}. ${severity === 'information' ? UNREAD : advice}`,
    place: name.place,
    related: namesake && [{ place: namesake.member.place, message: 'The method of that name' }],
    detail: { kind: 'missing-method', name: name.text, owner, nearest: near },
  };
}

export function missingProperty(
  hierarchy: Hierarchy,
  target: Typed,
  name: Text,
  access: 'set' | 'get',
  valueType?: TypeRef,
): WiringProblem | undefined {
  const { type } = target;
  const owner = hierarchy.info(type);
  // A live class cannot list its fields.
  if (!type || !owner || owner.origin === 'live') return undefined;
  const near = nearest(
    name.text,
    writableProperties(hierarchy, type).map((property) => property.name),
  );
  const severity = severityOf(hierarchy, target, name.text, near);
  const accessor = `${access}${capitalize(name.text)}`;
  const isScript = owner.name.includes('#');
  const hasField = ownersOf(hierarchy, type).some((each) => each.owner.fields.some((field) => field.name === name.text));
  const advice = methodsNamed(hierarchy, type, accessor).length
    ? `${accessor} must be public and take ${access === 'set' ? 'one' : 'no'} argument.`
    : hasField
      ? `The field alone is not enough: add ${accessor}.`
      : mend(near, `Add ${isScript ? 'the field' : accessor}, or remove the property.`);
  return {
    code: 'unknown-property',
    severity,
    message: `${display(type)} has no ${isScript ? 'field or ' : ''}${access}ter for the property ${quoted(name.text)}. ${severity === 'information' ? UNREAD : advice}`,
    place: name.place,
    detail: { kind: 'missing-property', name: name.text, owner, nearest: near, valueType },
  };
}

/** The problem with a class name that the type system lacks. */
export function missingClass(hierarchy: Hierarchy, name: Text, type: TypeRef): WiringProblem | undefined {
  const wanted = rawName(type);
  if (wanted === undefined || !/[.#]|^[A-Z]/.test(wanted) || hierarchy.info(type)) return undefined;
  const names = [...hierarchy.types.sourceTypeNames(), ...(hierarchy.types.libraryNamesIn?.(packageOf(wanted)) ?? [])];
  const isMissing = hierarchy.types.absence(wanted) === 'missing';
  const severity = isMissing ? 'error' : names.some((other) => isSlipOf(wanted, other)) ? 'warning' : 'information';
  const near = severity === 'information' ? [] : nearestClasses(wanted, names);
  const message =
    severity === 'information'
      ? `The class ${quoted(wanted)} was not read, so its members are not checked. It may be in a ${wanted.includes('#') ? 'package' : 'jar'}.`
      : `There is no class ${quoted(wanted)}. ${mend(near, 'Correct the name, or add the class.')}`;
  return { code: 'unknown-class', severity, message, place: name.place, detail: { kind: 'missing-class', name: wanted, nearest: near } };
}

/** A slip in the name comes first, then the same class in another package. */
function nearestClasses(wanted: string, names: readonly string[]): string[] {
  const moved = names.filter((other) => simpleName(other) === simpleName(wanted));
  return [...new Set([...nearest(wanted, names, 3, 2), ...moved, ...nearest(wanted, names)])].slice(0, 3);
}

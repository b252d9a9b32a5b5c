import { type Text, isInSource } from '../base/place';
import { quoted } from '../base/wording';
import type { Hierarchy } from '../types/hierarchy';
import type { Inherited } from '../types/members';
import type { Parameter, TypeRef } from '../types/model';
import { UNKNOWN, display, erasure, rawName, simpleName, substitute } from '../types/refs';
import { autowire } from './autowiring';
import type { Container } from './container';
import { isInstance, mismatchOf, naturalTypeOf } from './conversion';
import type { Argument } from './definition';
import { type Dependency, isWrittenInSource } from './injection-model';
import { type Frame, noteLink } from './journal';
import { predict } from './prediction';
import type { WiringProblem } from './problem';
import type { Resolved } from './resolved';
import type { Step } from './steps';
import { resolveValue } from './values';

/** An argument of a definition, with its beans made. */
export interface Given {
  readonly argument: Argument;
  readonly value: Resolved;
}

/** How the given arguments fall on one executable's parameters. An empty slot is to be autowired. */
export interface Assignment {
  readonly executable: Inherited;
  readonly slots: readonly (Given | undefined)[];
  /** Why it cannot be used: a parameter has no argument, or one does not convert. */
  readonly flaw?: 'unfilled' | WiringProblem;
}

/** Makes the beans of a definition's arguments: those with an index first. */
export function* resolveArguments(container: Container, frame: Frame): Step<Given[]> {
  const { args } = frame.bean.merged;
  const given: Given[] = [];
  if (!args?.length) return given;
  const hasIndex = ({ index }: Argument): number => Number(index !== undefined);
  for (const argument of args.length > 1 ? args.toSorted((one, other) => hasIndex(other) - hasIndex(one)) : args) {
    const receiver = {
      kind: 'constructor',
      member: argument.name?.text,
      type: expectedOf(container, frame, argument.index ?? args.indexOf(argument), argument.name),
    } as const;
    given.push({ argument, value: yield* resolveValue(container, frame, argument.value, receiver) });
  }
  return given;
}

/** The type that an argument is for, where the class has one constructor of that length. It only guides hints. */
function expectedOf({ hierarchy }: Container, { bean }: Frame, index: number, name: Text | undefined): TypeRef | undefined {
  const { args = [], factoryMethod, givenType } = bean.merged;
  const all = factoryMethod || givenType ? [] : (hierarchy.info(predict(hierarchy, bean).made)?.constructors ?? []);
  const fitting = all.filter(({ parameters }) => parameters.length === args.length);
  if (fitting.length !== 1) return undefined;
  const { parameters } = fitting[0];
  if (name) return parameters.find((parameter) => parameter.name === name.text)?.type;
  return args.every((each) => each.index !== undefined) || args.every((each) => each.index === undefined && !each.name)
    ? parameters[index]?.type
    : undefined;
}

/** Where no constructor or method can be matched, the arguments go as they are. */
export function unmatchedArguments({ builder }: Container, given: readonly Given[]): unknown[] {
  return given.map(({ value }) => builder.convert(value, UNKNOWN));
}

function typeOf({ bindings }: Inherited, parameter: Parameter): TypeRef {
  return substitute(parameter.type, bindings);
}

function hasTypeName(type: TypeRef, name: string): boolean {
  const erased = erasure(type);
  const spellings = [display(erased, (each) => each), display(erased, (each) => simpleName(each).replace(/.*\./, ''))];
  return erased.kind === 'unknown' || spellings.includes(name.trim());
}

/** `@ConstructorProperties` renames the parameters. */
function namesOf({ member }: Inherited): readonly string[] {
  const stated = member.annotations.find(({ type }) => type === 'java.beans.ConstructorProperties')?.values.get('value');
  const items = stated?.kind === 'array' ? stated.items : stated ? [stated] : [];
  return member.parameters.map(({ name }, i) => (items[i]?.kind === 'string' ? items[i].text : name));
}

/** Spring's matching: by index, then the first argument whose name, stated type or class fits, then the first plain one. */
export function assign(container: Container, executable: Inherited, given: readonly Given[], isAutowired: boolean): Assignment {
  const { parameters } = executable.member;
  if (!given.length)
    return { executable, slots: parameters.map(() => undefined), flaw: isAutowired || !parameters.length ? undefined : 'unfilled' };
  const names = namesOf(executable);
  const unused = given.filter(({ argument }) => argument.index === undefined);
  const isPlain = ({ argument }: Given): boolean => !argument.name && !argument.type;
  let flaw: Assignment['flaw'];
  const slots = parameters.map((parameter, i) => {
    const type = typeOf(executable, parameter);
    const agrees = ({ argument }: Given): boolean =>
      (!argument.name || !names[i] || argument.name.text === names[i]) &&
      (!argument.type || hasTypeName(parameter.type, argument.type.text));
    const slot =
      given.find((each) => each.argument.index === i && agrees(each)) ??
      unused.find((each) => agrees(each) && (!isPlain(each) || isInstance(container.hierarchy, each.value, type) === 'yes')) ??
      (!isAutowired || parameters.length === given.length ? unused.find(isPlain) : undefined) ??
      unused.find((each) => isPlain(each) && isInstance(container.hierarchy, each.value, type) === 'maybe');
    if (slot && slot.argument.index === undefined) unused.splice(unused.indexOf(slot), 1);
    const problem = slot && mismatchOf(container, slot.value, type, names[i] ? `the parameter ${quoted(names[i])}` : `parameter ${i + 1}`);
    if (!slot && !isAutowired) flaw = 'unfilled';
    else if (problem?.severity === 'error' || problem?.severity === 'warning') flaw ??= problem;
    return slot;
  });
  return { executable, slots, flaw };
}

/** The value of each parameter: its argument, or the beans that autowiring finds. */
export function* fill(
  container: Container,
  frame: Frame,
  { executable, slots }: Assignment,
  isSole: boolean,
): Step<(Resolved | undefined)[]> {
  const values: (Resolved | undefined)[] = [];
  const { parameters } = executable.member;
  for (let i = 0; i < parameters.length; i++) {
    const slot = slots[i];
    if (slot) {
      values.push(slot.value);
      if (slot.argument.name)
        noteLink(frame, { kind: 'member', from: slot.argument.name.place, member: executable.member, owner: executable.owner });
      continue;
    }
    values.push(yield* autowireParameter(container, frame, container.blueprint.model.dependencyOf(parameters[i], executable), isSole));
  }
  return values;
}

export function autowireParameter(container: Container, frame: Frame, stated: Dependency, isSole: boolean): Step<Resolved | undefined> {
  const { style, place, autowire: mode } = frame.bean.merged;
  // What XML asks to be autowired is mended in the XML.
  const isMendedAtBean = (style === 'xml' && mode === 'constructor') || !isWrittenInSource(stated.point);
  const dependency = isMendedAtBean && isInSource(place) ? { ...stated, point: { ...stated.point, place } } : stated;
  return autowire(container, frame, dependency, 'constructor', isSole);
}

/** Lower is a closer fit. Values that need no conversion win, as in Spring's lenient resolution. */
export function weightOf(hierarchy: Hierarchy, executable: Inherited, values: readonly (Resolved | undefined)[]): number {
  let [weight, needsConversion] = [0, false];
  executable.member.parameters.forEach((parameter, i) => {
    const value = values[i];
    const natural = value && naturalTypeOf(value);
    if (!value || !natural) return;
    const type = typeOf(executable, parameter);
    if (isInstance(hierarchy, value, type) === 'no') needsConversion = true;
    else if (rawName(natural) !== rawName(type)) weight += hierarchy.distance(natural, type);
  });
  return needsConversion ? weight : weight - 1024;
}

export function convertAll(container: Container, executable: Inherited, values: readonly (Resolved | undefined)[]): unknown[] {
  if (container.builder.isDry) return [];
  return values.map((value, i) => value && container.builder.convert(value, typeOf(executable, executable.member.parameters[i])));
}

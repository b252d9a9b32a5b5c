import type { Text } from '../base/place';
import { quoted } from '../base/wording';
import type { Hierarchy } from '../types/hierarchy';
import { hasAllMembers, isFullyRead } from '../types/members';
import type { TypeInfo, TypeRef } from '../types/model';
import { display, rawName, simpleName, substitute } from '../types/refs';
import { type Given, convertAll } from './arguments';
import type { Instantiation } from './builder';
import type { Container } from './container';
import { isInstance } from './conversion';
import { runningAs } from './creation';
import { type Frame, type Via, noteLink } from './journal';
import { FACTORY_BEAN } from './known-types';
import { lookupsOf } from './lookup-methods';
import { type Typed, missingMethod } from './missing-members';
import { chooseOverload } from './overloads';
import { factoryMethodsOf, factoryTypeOf, isComputed, predict } from './prediction';
import type { WiringProblem } from './problem';
import type { Step } from './steps';
import { checkedType, resolveValue } from './values';

/** An object that is constructed but not yet populated. */
export interface Made extends Typed {
  readonly object: unknown;
}

const NO_BINDINGS = new Map<string, TypeRef>();

export function* instantiate(container: Container, frame: Frame): Step<Made> {
  const { givenType, factoryMethod, factoryBean } = frame.bean.merged;
  if (givenType) return yield* make(container, frame, yield* withPlainArguments(container, frame), { mayBeNarrower: true });
  return factoryMethod || factoryBean ? yield* callFactory(container, frame) : yield* construct(container, frame);
}

function* make(container: Container, frame: Frame, parts: Partial<Instantiation>, typed: Typed): Step<Made> {
  if (container.builder.isDry) return { ...typed, object: undefined };
  const object = yield* runningAs(container, frame, container.builder.instantiate({ bean: frame.bean, args: [], lookups: [], ...parts }));
  return { ...typed, object };
}

function* resolveArguments(container: Container, frame: Frame): Step<Given[]> {
  const { args } = frame.bean.merged;
  const given: Given[] = [];
  if (!args?.length) return given;
  for (const argument of [...args.filter(({ index }) => index !== undefined), ...args.filter(({ index }) => index === undefined)]) {
    const receiver = { kind: 'constructor', member: argument.name?.text, type: expectedOf(container, frame, argument.index ?? args.indexOf(argument), argument.name) } as const;
    given.push({ argument, value: yield* resolveValue(container, frame, argument.value, receiver) });
  }
  return given;
}

/** The type that an argument is for, where the class has one constructor of that length. It only guides hints. */
function expectedOf({ hierarchy }: Container, { bean }: Frame, index: number, name: Text | undefined): TypeRef | undefined {
  const { args = [], factoryMethod, givenType } = bean.merged;
  const all = factoryMethod || givenType ? [] : hierarchy.info(predict(hierarchy, bean).made)?.constructors ?? [];
  const fitting = all.filter(({ parameters }) => parameters.length === args.length);
  if (fitting.length !== 1) return undefined;
  const { parameters } = fitting[0];
  if (name) return parameters.find((parameter) => parameter.name === name.text)?.type;
  return args.every((each) => each.index !== undefined) || args.every((each) => each.index === undefined && !each.name) ? parameters[index]?.type : undefined;
}

/** Where no constructor can be matched, the arguments' beans are still needed. */
function* withPlainArguments(container: Container, frame: Frame): Step<Partial<Instantiation>> {
  const given = yield* resolveArguments(container, frame);
  return { args: given.map(({ value }) => container.builder.convert(value, { kind: 'unknown', text: '?' })) };
}

function invalid(frame: Frame, message: string, place = frame.bean.definition.place): WiringProblem {
  return { code: 'invalid-definition', severity: 'error', message, place };
}

function* construct(container: Container, frame: Frame): Step<Made> {
  const { hierarchy, journal } = container;
  const { className, autowire, place, args } = frame.bean.merged;
  if (!className) journal.fail(frame, invalid(frame, `${quoted(frame.bean.name)} has no class. Give it one, or mark it abstract="true" if it is only a template.`));
  const type = className && checkedType(container, frame, className);
  const info = hierarchy.info(type);
  const typed: Typed = { type, mayBeNarrower: false };
  if (!info || !className || type?.kind !== 'class') return yield* make(container, frame, { type, ...(yield* withPlainArguments(container, frame)) }, typed);

  const lookups = yield* lookupsOf(container, frame, type);
  if (info.kind === 'interface' || info.kind === 'annotation' || (info.isAbstract && !lookups.length)) {
    journal.fail(frame, abstractClass(frame, info, className));
    return yield* make(container, frame, yield* withPlainArguments(container, frame), typed);
  }
  for (const each of hierarchy.lineage(info.name).classes) for (const problem of each.problems ?? []) journal.fail(frame, problem);
  const preferred = info.constructors[0]?.takesAnyArguments ? {} : container.model.constructorsOf(info);
  if (preferred.problem) journal.fail(frame, preferred.problem);
  const isAutowired = preferred.constructors !== undefined || autowire === 'constructor';
  const constructors = preferred.constructors ?? info.constructors;
  const given = args?.length ? yield* resolveArguments(container, frame) : [];
  if (!constructors.length || preferred.problem) {
    return yield* make(container, frame, { type, lookups, args: given.map(({ value }) => container.builder.convert(value, { kind: 'unknown', text: '?' })) }, typed);
  }
  if (!info.isStatic && info.enclosing && info.origin === 'source' && info.kind === 'class') {
    const message = `${simpleName(info.name)} is an inner class, which needs an instance of the class around it. Make it static.`;
    if (!given.length && !container.model.isAnnotationDriven && !isAutowired) journal.fail(frame, { code: 'no-matching-constructor', severity: 'error', message, place: className.place });
    if (given.length) return yield* make(container, frame, {}, typed);
  }
  const executables = constructors.map((member) => ({ member, owner: info, bindings: NO_BINDINGS }));
  const chosen = yield* chooseOverload(container, frame, { executables, given, isAutowired, isComplete: isFullyRead(info), place });
  const parts = chosen && { executable: chosen.executable.member, args: convertAll(container, chosen.executable, chosen.values) };
  return yield* make(container, frame, { ...parts, type, lookups }, typed);
}

function abstractClass({ bean }: Frame, type: TypeInfo, className: Text): WiringProblem {
  const kind = type.kind === 'class' ? 'an abstract class' : 'an interface';
  const orTemplate = bean.merged.style === 'xml' ? ', or mark the bean abstract="true" if it is only a template' : '';
  return {
    code: 'abstract-instantiation',
    severity: type.origin === 'catalog' && !type.name.startsWith('java.') && type.kind === 'class' ? 'warning' : 'error',
    message: `${simpleName(type.name)} is ${kind}, so no bean can be made of it. Name a concrete class${orTemplate}.`,
    place: className.place,
    related: [{ place: type.place, message: `${simpleName(type.name)} is declared here` }],
    detail: { kind: 'abstract-class', type },
  };
}

function* factoryBeanOf(container: Container, frame: Frame, name: Text): Step<{ object?: unknown; mayBeNarrower?: boolean }> {
  const factory = container.lookUp({ name }, frame);
  if (!factory) return {};
  if (factory === frame.bean) {
    container.journal.fail(frame, invalid(frame, `${quoted(factory.name)} cannot be its own factory-bean. Name another bean.`, name.place));
    return {};
  }
  const via: Via = { kind: 'factory', place: name.place };
  frame.notes.push({ edge: { from: frame.owner, to: factory, kind: 'factory', place: name.place } });
  const resolved = yield* container.get(factory, frame, via, name.text.startsWith('&'));
  container.recordDependency(frame, factory, via);
  return resolved.kind === 'object' ? resolved : {};
}

function* callFactory(container: Container, frame: Frame): Step<Made> {
  const { hierarchy, journal } = container;
  const definition = frame.bean.merged;
  const { factoryBean, factoryMethod: name, className, actualType } = definition;
  const factory = factoryBean && (yield* factoryBeanOf(container, frame, factoryBean));
  if (!name) journal.fail(frame, invalid(frame, 'A factory-bean needs a factory-method. Name the method to call.', factoryBean?.place));
  else if (!factoryBean && !className) journal.fail(frame, invalid(frame, 'A factory-method needs a class or a factory-bean. Name one.', name.place));
  const type = factoryBean ? factoryTypeOf(hierarchy, frame.bean) : className && checkedType(container, frame, className);
  const executables = type && name && !isComputed(name.text) ? factoryMethodsOf(hierarchy, definition, type) : [];
  const target: Typed = { type, mayBeNarrower: factory !== undefined && (factory.mayBeNarrower === true || hierarchy.info(type)?.origin === 'catalog') };
  if (!name || !type || !executables.length) {
    const problem = name && !isComputed(name.text) && missingMethod(hierarchy, target, name, factoryBean ? 'factory method' : 'static factory method', (method) => method.isStatic || !!factoryBean);
    if (problem) journal.fail(frame, problem);
    return yield* make(container, frame, { type, factory: factory?.object, ...(yield* withPlainArguments(container, frame)) }, { mayBeNarrower: true });
  }

  const given = definition.args?.length ? yield* resolveArguments(container, frame) : [];
  const isComplete = definition.factoryMethods !== undefined || (!target.mayBeNarrower && hasAllMembers(hierarchy, type));
  const chosen = yield* chooseOverload(container, frame, { executables, given, isAutowired: definition.autowire === 'constructor', isComplete, place: name.place });
  const { member, owner, bindings } = chosen?.executable ?? executables[0];
  if (definition.style === 'xml') noteLink(frame, { kind: 'member', from: name.place, member, owner });
  const returns = substitute(member.returns, bindings);
  if (chosen && rawName(returns) === 'void' && definition.style === 'xml') {
    journal.fail(frame, invalid(frame, `${display(type)}.${member.name} returns nothing, so it cannot make a bean. Have it return the object.`, name.place));
  }
  frame.isFillingParameters = false;
  if (definition.calls) yield* makeCalledBeans(container, frame);
  const typed: Typed = { type: actualType ?? (chosen && returns), mayBeNarrower: !actualType && mayHideClass(hierarchy, owner, returns) };
  const args = chosen ? convertAll(container, chosen.executable, chosen.values) : [];
  return yield* make(container, frame, { executable: member, type, factory: factory?.object, args }, typed);
}

/** Whether the object may have more members than its declared type. TypeScript has no `final`, so there the project's subclasses tell. */
function mayHideClass(hierarchy: Hierarchy, owner: TypeInfo, declared: TypeRef): boolean {
  const info = hierarchy.info(declared);
  if (!owner.name.includes('#')) return !info?.isFinal;
  return info?.origin !== 'source' || info.isAbstract || hierarchy.concreteSubtypes(info.name).length > 1;
}

/** A running bean method asks for these itself. */
function* makeCalledBeans(container: Container, frame: Frame): Step<void> {
  for (const { bean: name, type, isConditional, isEndless } of frame.bean.merged.calls ?? []) {
    if (isEndless) {
      const message = `This plain call of ${name.text} leads back to itself, so it never returns. Take the other bean as a parameter instead.`;
      container.journal.fail(frame, { code: 'circular-reference', severity: 'error', message, place: name.place });
      continue;
    }
    const bean = container.registry.find(name.text);
    if (!bean) {
      if (!isConditional && container.builder.isDry) container.lookUp({ name }, frame);
      continue;
    }
    frame.notes.push({ edge: { from: frame.owner, to: bean, kind: 'call', place: name.place } });
    if (isConditional || !container.builder.isDry) continue;
    const via: Via = { kind: 'call', place: name.place };
    const resolved = yield* container.get(bean, frame, via, predict(container.hierarchy, bean).isFactory && container.hierarchy.extends(type, FACTORY_BEAN));
    container.recordDependency(frame, bean, via);
    if (isInstance(container.hierarchy, resolved, type) !== 'no') continue;
    container.journal.fail(frame, {
      code: 'type-mismatch',
      severity: 'error',
      message: `This call gives the bean ${quoted(bean.name)}, which another definition has overridden with one that is no ${display(type)}. Rename one of them.`,
      place: name.place,
      related: [{ place: bean.definition.place, message: 'The overriding definition' }],
    });
  }
}

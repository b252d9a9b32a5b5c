import type { Text } from '../base/place';
import { quoted } from '../base/wording';
import { isFullyRead } from '../types/members';
import type { TypeInfo } from '../types/model';
import { NO_BINDINGS, simpleName } from '../types/refs';
import { type Given, convertAll, resolveArguments, unmatchedArguments } from './arguments';
import type { Instantiation } from './builder';
import type { Container } from './container';
import { runningAs } from './creation';
import { planFactoryCall } from './factory-calls';
import type { Frame } from './journal';
import { lookupsOf } from './lookup-methods';
import type { Typed } from './missing-members';
import { type Overloads, chooseOverload } from './overloads';
import type { WiringProblem } from './problem';
import type { Step } from './steps';
import { checkedType } from './values';

/** An object that is constructed but not yet populated. */
export interface Made extends Typed {
  readonly object: unknown;
}

/** How an object is to be made, once all that this needs exists. */
export interface Plan extends Partial<Omit<Instantiation, 'bean'>> {
  readonly typed: Typed;
}

export function* instantiate(container: Container, frame: Frame): Step<Made> {
  const { builder } = container;
  const { bean } = frame;
  const { givenType, factoryMethod, factoryBean } = bean.merged;
  const {
    typed,
    executable,
    type,
    factory,
    args = [],
    lookups = [],
  }: Plan = givenType
    ? { typed: { mayBeNarrower: true }, args: unmatchedArguments(container, yield* resolveArguments(container, frame)) }
    : yield* (factoryMethod || factoryBean ? planFactoryCall : planConstruction)(container, frame);
  const object = builder.isDry
    ? undefined
    : yield* runningAs(container, frame, builder.instantiate({ bean, executable, type, factory, args, lookups }));
  return { type: typed.type, mayBeNarrower: typed.mayBeNarrower, object };
}

export function invalid(frame: Frame, message: string, place = frame.bean.definition.place): WiringProblem {
  return { code: 'invalid-definition', severity: 'error', message, place };
}

function* planConstruction(container: Container, frame: Frame): Step<Plan> {
  const { hierarchy, journal, model } = container;
  const {
    name,
    merged: { className, args, overrides },
  } = frame.bean;
  if (!className)
    journal.fail(frame, invalid(frame, `${quoted(name)} has no class. Give it one, or mark it abstract="true" if it is only a template.`));
  const type = className && checkedType(container, frame, className);
  const info = hierarchy.info(type);
  const typed: Typed = { type, mayBeNarrower: false };
  const hasLookups = info && type?.kind === 'class' && (overrides?.length || model.lookupsOf(type).length);
  const lookups = hasLookups ? yield* lookupsOf(container, frame, type) : undefined;
  const isAbstract = info && !lookups && (info.kind === 'interface' || info.kind === 'annotation' || info.isAbstract);
  if (info?.isFinal && lookups)
    journal.fail(
      frame,
      invalid(frame, `${simpleName(info.name)} is final, so Spring cannot subclass it to override methods. Remove 'final'.`),
    );
  if (isAbstract && className) journal.fail(frame, abstractClass(frame, info, className));

  const given = args?.length ? yield* resolveArguments(container, frame) : [];
  const overloads = info && className && !isAbstract ? constructorsOf(container, frame, info, given) : undefined;
  if (!overloads) return { typed, type, lookups, args: unmatchedArguments(container, given) };
  const { member } = overloads.executables[0];
  if (overloads.executables.length === 1 && !given.length && !member.parameters.length) return { typed, type, lookups, executable: member };
  const chosen = yield* chooseOverload(container, frame, overloads);
  return {
    typed,
    type,
    lookups,
    executable: chosen?.executable.member,
    args: chosen && convertAll(container, chosen.executable, chosen.values),
  };
}

/** `undefined`: there is nothing to choose from, or nothing that can be matched. */
function constructorsOf(
  { hierarchy, journal, model, blueprint }: Container,
  frame: Frame,
  type: TypeInfo,
  given: readonly Given[],
): Overloads | undefined {
  const { autowire, place, className } = frame.bean.merged;
  for (const each of hierarchy.lineage(type.name).classes)
    for (const problem of each.problems ?? model.misuseIn(each)) journal.fail(frame, problem);
  if (type.kind === 'enum') {
    const message = `${simpleName(type.name)} is an enum, so it cannot be constructed. Get a constant through a factory method, such as valueOf.`;
    journal.fail(frame, { code: 'no-matching-constructor', severity: 'error', message, place: className?.place ?? place });
    return undefined;
  }
  const preferred = type.constructors[0]?.takesAnyArguments ? {} : model.constructorsOf(type);
  if (preferred.problem) journal.fail(frame, preferred.problem);
  const isAutowired = preferred.constructors !== undefined || autowire === 'constructor';
  const constructors = preferred.constructors ?? type.constructors;
  const isTooEarly =
    !isAutowired &&
    !given.length &&
    constructors.every(({ parameters }) => parameters.length) &&
    blueprint.model.constructorsOf(type).constructors;
  if (isTooEarly && isFullyRead(type) && !constructors[0]?.takesAnyArguments) {
    const message = `${simpleName(type.name)} is made for a factory post-processor, before constructors are autowired. Give it a constructor without parameters.`;
    journal.fail(frame, { code: 'no-matching-constructor', severity: 'error', message, place });
    return undefined;
  }
  const isInner = type.enclosing !== undefined && !type.isStatic && type.origin === 'source' && type.kind === 'class';
  if (isInner && !given.length && !model.isAnnotationDriven && !isAutowired) {
    const message = `${simpleName(type.name)} is an inner class, which needs an instance of the class around it. Make it static.`;
    journal.fail(frame, { code: 'no-matching-constructor', severity: 'error', message, place: className?.place ?? place });
  }
  if (!constructors.length || preferred.problem || (isInner && given.length)) return undefined;
  const executables = constructors.map((member) => ({ member, owner: type, bindings: NO_BINDINGS }));
  return { executables, given, isAutowired, isComplete: isFullyRead(type), place };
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

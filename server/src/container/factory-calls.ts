import type { Text } from '../base/place';
import { atLeast } from '../base/version';
import { quoted } from '../base/wording';
import type { Hierarchy } from '../types/hierarchy';
import { type Inherited, hasAllMembers } from '../types/members';
import type { TypeInfo, TypeRef } from '../types/model';
import { display, rawName, substitute } from '../types/refs';
import { convertAll, resolveArguments, unmatchedArguments } from './arguments';
import type { Container } from './container';
import { isInstance } from './conversion';
import { type Plan, invalid } from './instantiation';
import { type Frame, type Via, noteLink } from './journal';
import { FACTORY_BEAN } from './known-types';
import { type Typed, missingMethod } from './missing-members';
import { chooseOverload } from './overloads';
import { factoryMethodsOf, factoryTypeOf, isComputed, predict } from './prediction';
import type { Step } from './steps';
import { checkedType } from './values';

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

/** Plans a bean that a static or instance method makes. */
export function* planFactoryCall(container: Container, frame: Frame): Step<Plan> {
  const { hierarchy, journal } = container;
  const definition = frame.bean.merged;
  const { factoryBean, factoryMethod: name, className, actualType } = definition;
  const factory = factoryBean && (yield* factoryBeanOf(container, frame, factoryBean));
  if (!name) journal.fail(frame, invalid(frame, 'A factory-bean needs a factory-method. Name the method to call.', factoryBean?.place));
  else if (!factoryBean && !className)
    journal.fail(frame, invalid(frame, 'A factory-method needs a class or a factory-bean. Name one.', name.place));
  const type = factoryBean ? factoryTypeOf(hierarchy, frame.bean) : className && checkedType(container, frame, className);
  // From 6.2 on, a static factory method must be declared in the very class.
  const { version } = container.blueprint;
  const isCallable = ({ owner }: Inherited): boolean =>
    !!factoryBean || definition.style !== 'xml' || !version || !atLeast(version, 6, 2) || owner.name === rawName(type);
  const executables = type && name && !isComputed(name.text) ? factoryMethodsOf(hierarchy, definition, type).filter(isCallable) : [];
  const target: Typed = {
    type,
    mayBeNarrower: factory !== undefined && (factory.mayBeNarrower === true || hierarchy.info(type)?.origin === 'catalog'),
  };
  if (!name || !type || !executables.length) {
    const problem =
      name &&
      !isComputed(name.text) &&
      missingMethod(
        hierarchy,
        target,
        name,
        factoryBean ? 'factory method' : 'static factory method',
        (method) => method.isStatic || !!factoryBean,
      );
    if (problem) journal.fail(frame, problem);
    const args = unmatchedArguments(container, yield* resolveArguments(container, frame));
    return { typed: { mayBeNarrower: true }, type, factory: factory?.object, args };
  }

  const given = definition.args?.length ? yield* resolveArguments(container, frame) : [];
  const isComplete = definition.factoryMethods !== undefined || (!target.mayBeNarrower && hasAllMembers(hierarchy, type));
  const chosen = yield* chooseOverload(container, frame, {
    executables,
    given,
    isAutowired: definition.autowire === 'constructor',
    isComplete,
    place: name.place,
  });
  const { member, owner, bindings } = chosen?.executable ?? executables[0];
  if (definition.style === 'xml') noteLink(frame, { kind: 'member', from: name.place, member, owner });
  const returns = substitute(member.returns, bindings);
  if (chosen && rawName(returns) === 'void' && definition.style === 'xml') {
    journal.fail(
      frame,
      invalid(frame, `${display(type)}.${member.name} returns nothing, so it cannot make a bean. Have it return the object.`, name.place),
    );
  }
  frame.isFillingParameters = false;
  if (definition.calls) yield* makeCalledBeans(container, frame);
  const typed: Typed = { type: actualType ?? (chosen && returns), mayBeNarrower: !actualType && mayHideClass(hierarchy, owner, returns) };
  const args = chosen ? convertAll(container, chosen.executable, chosen.values) : [];
  return { typed, executable: member, type, factory: factory?.object, args };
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
    const wantsFactory = predict(container.hierarchy, bean).isFactory && container.hierarchy.extends(type, FACTORY_BEAN);
    const isUnfinished = wantsFactory && bean.state === 'early';
    const resolved = yield* container.get(bean, frame, via, wantsFactory && !isUnfinished);
    container.recordDependency(frame, bean, via);
    if (isInstance(container.hierarchy, resolved, type) !== 'no') continue;
    container.journal.fail(frame, {
      code: 'type-mismatch',
      severity: 'error',
      message: isUnfinished
        ? `${quoted(bean.name)} is still being set up, so this call gives its product and not the factory. Take the product as a parameter.`
        : `This call gives the bean ${quoted(bean.name)}, which another definition has overridden with one that is no ${display(type)}. Rename one of them.`,
      place: name.place,
      related: [{ place: bean.definition.place, message: `The definition of ${quoted(bean.name)}` }],
    });
  }
}

import type { Place, Text } from '../base/place';
import { milder } from '../base/problem';
import type { TypeRef } from '../types/model';
import { missingName } from './certainty';
import type { Container } from './container';
import { elementTypeOf, mapTypesOf, mismatchOf } from './conversion';
import { build } from './creation';
import type { BeanDefinition, Value } from './definition';
import { Entry } from './entry';
import { referencesIn } from './expression';
import { type Frame, type Via, noteLink } from './journal';
import { missingClass } from './missing-members';
import { namedType, predict } from './prediction';
import type { Resolved } from './resolved';
import { type Step, nested } from './steps';

/** The property or argument that a value is for. */
export interface Receiver {
  readonly kind: 'constructor' | 'property';
  readonly member?: string;
  readonly type?: TypeRef;
}

function receiverOfPart({ kind, member }: Receiver, type: TypeRef | undefined): Receiver {
  return { kind, member, type };
}

/** Makes the beans that a definition's value names or holds. */
export function* resolveValue(container: Container, frame: Frame, value: Value, receiver: Receiver): Step<Resolved> {
  const { place } = value;
  switch (value.kind) {
    case 'literal': {
      const { isSecret } = value;
      const text: Resolved = value.text.includes('#{')
        ? yield* resolveText(container, frame, value, receiver, isSecret)
        : { kind: 'text', text: value.text, place, isSecret };
      return value.type ? typedLiteral(container, frame, text, value.type) : text;
    }
    case 'ref':
      return yield* resolveReference(container, frame, value.name, receiver, value.toParent);
    case 'idref': {
      const bean = container.lookUp({ name: value.name }, frame);
      if (bean)
        frame.notes.push({ edge: { from: frame.owner, to: bean, kind: 'deferred', place: value.name.place, member: receiver.member } });
      return { kind: 'text', text: value.name.text, place };
    }
    case 'bean':
      return yield* nested(resolveInnerBean(container, frame, value.definition));
    case 'list':
    case 'set':
    case 'array': {
      const inner = receiverOfPart(receiver, receiver.type && elementTypeOf(container.hierarchy, receiver.type));
      const items: Resolved[] = [];
      for (const item of value.items) items.push(yield* resolveValue(container, frame, item, inner));
      return { kind: value.kind, items, place };
    }
    case 'map':
    case 'props': {
      const [keyType, valueType] = receiver.type ? mapTypesOf(container.hierarchy, receiver.type) : [];
      const entries = [];
      for (const entry of value.entries) {
        const key = yield* resolveValue(container, frame, entry.key, receiverOfPart(receiver, keyType));
        entries.push({ key, value: yield* resolveValue(container, frame, entry.value, receiverOfPart(receiver, valueType)) });
      }
      return { kind: value.kind, entries, place };
    }
    default:
      return value;
  }
}

function* resolveReference(container: Container, frame: Frame, name: Text, receiver: Receiver, toParent?: boolean): Step<Resolved> {
  const { place } = name;
  if (name.text.includes('#{')) {
    const computed = yield* resolveText(container, frame, name, receiver);
    if (computed.kind !== 'text') return { kind: 'unknown', place };
    return yield* resolveReference(container, frame, { text: computed.text, place }, receiver, toParent);
  }
  const wantsFactory = name.text.startsWith('&');
  const expected = receiver.type && (elementTypeOf(container.hierarchy, receiver.type) ? undefined : receiver.type);
  const bean = container.lookUp({ name, toParent, expected }, frame);
  if (receiver.type && !wantsFactory) frame.notes.push({ mention: { name, role: 'reference', bean, expected: receiver.type } });
  if (!bean) return { kind: 'unknown', place };
  const via: Via = { kind: receiver.kind, place };
  // Spring records no injection for `<ref parent>`, whose bean often has the very name of the one that asks.
  frame.notes.push({ edge: { from: frame.owner, to: bean, kind: toParent ? 'parent' : 'inject', place, member: receiver.member } });
  const resolved = container.ready(bean, frame, via, wantsFactory) ?? (yield* container.get(bean, frame, via, wantsFactory));
  container.recordDependency(frame, bean, via);
  return resolved;
}

/** Text, or what its `#{...}` parts evaluate to. */
export function* resolveText(container: Container, frame: Frame, text: Text, receiver: Receiver, isSecret?: boolean): Step<Resolved> {
  if (!text.text.includes('#{')) return { kind: 'text', text: text.text, place: text.place, isSecret };
  const objects = new Map<string, unknown>();
  for (const { name, isConditional } of referencesIn(text)) {
    const bean = container.registry.find(name.text);
    frame.notes.push({ mention: { name, role: 'expression', bean } });
    if (!bean) {
      const problem = missingName(container, { name });
      // A custom scope may supply objects of its own to expressions.
      const most = !frame.owner.isSingleton && frame.owner.scope !== 'prototype' ? 'information' : isConditional ? 'warning' : 'error';
      container.journal.fail(frame, { ...problem, severity: milder(problem.severity, most) });
      continue;
    }
    // Spring records no dependency for what an expression reads.
    frame.notes.push({ edge: { from: frame.owner, to: bean, kind: 'deferred', place: name.place, member: receiver.member } });
    if (isConditional && container.builder.isDry) continue;
    const resolved = yield* container.get(bean, frame, { kind: receiver.kind, place: name.place });
    objects.set(name.text, resolved.kind === 'object' ? resolved.object : undefined);
  }
  return container.builder.evaluate(text, (name) => objects.get(name));
}

function typedLiteral(container: Container, frame: Frame, text: Resolved, typeName: Text): Resolved {
  const type = checkedType(container, frame, typeName);
  if (!type) return { kind: 'unknown', place: text.place };
  const problem = mismatchOf(container, text, type, 'this value');
  if (problem) container.journal.fail(frame, problem);
  if (type.kind === 'class' && type.name === 'java.lang.String') return text;
  return { kind: 'object', object: container.builder.convert(text, type), type, place: text.place };
}

/** The type that a definition names, after reporting it if it does not exist. */
export function checkedType(container: Container, frame: Frame, name: Text): TypeRef | undefined {
  const { hierarchy } = container;
  const plain = name === frame.bean.merged.className ? frame.bean.prediction?.plain : undefined;
  const type = plain?.type ?? namedType(hierarchy, name);
  const info = plain?.info ?? hierarchy.info(type);
  if (info && frame.bean.merged.style === 'xml') noteLink(frame, { kind: 'class', from: name.place, type: info });
  const problem = type && !info ? missingClass(hierarchy, name, type) : undefined;
  if (problem) container.journal.fail(frame, problem);
  return problem && problem.severity !== 'information' ? undefined : type;
}

function* resolveInnerBean(container: Container, outer: Frame, definition: BeanDefinition): Step<Resolved> {
  const place: Place = definition.place;
  const bean = new Entry('(inner bean)', definition, outer.bean.registry);
  const { owner, severity, notes, isFillingParameters } = outer;
  const isQuiet = outer.isQuiet || bean.merged.isBroken === true;
  const frame: Frame = { bean, owner, caller: outer, via: undefined, severity, notes, isQuiet, isFillingParameters };
  if (definition.parent) {
    const parent = container.lookUp({ name: definition.parent }, outer);
    if (parent) outer.notes.push({ edge: { from: outer.owner, to: parent, kind: 'parent', place: definition.parent.place } });
    // A template that holds a child of itself would never end.
    for (let each: Frame | undefined = outer; each && each.bean !== each.owner; each = each.caller) {
      if (each.bean.definition !== definition) continue;
      const message = 'This inner bean inherits a property that holds itself, so it nests without end. Give it another parent.';
      container.journal.fail(outer, { code: 'invalid-definition', severity: 'error', message, place: definition.parent.place });
      return { kind: 'unknown', place };
    }
  }
  yield* container.makeDependsOn(frame);
  const { exposed, isFactory, mayBeNarrower } = predict(container.hierarchy, bean);
  const made = yield* build(container, frame);
  return { kind: 'object', object: isFactory ? yield* container.productOf(bean, made) : made, type: exposed, mayBeNarrower, place };
}

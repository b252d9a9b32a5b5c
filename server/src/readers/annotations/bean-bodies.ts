import type { Text } from '../../base/place';
import type { BeanCall } from '../../container/definition';
import type { Call } from '../../types/body';
import type { Hierarchy } from '../../types/hierarchy';
import { type Inherited, methodsNamed, ownersOf } from '../../types/members';
import type { Method, TypeInfo, TypeRef } from '../../types/model';
import { classRef, rawName, typeKey } from '../../types/refs';
import type { Reading } from '../reading';
import { returnedBy, visitedCallsIn } from './bodies';
import type { Annotations } from './merged';
import { BEAN, CONFIGURATION } from './names';

/** The bean's name, then its aliases. */
export function beanNamesOf(annotations: Annotations, method: Method): Text[] {
  const names = annotations.find(method, BEAN)?.texts('value', 'name') ?? [];
  return names.length ? names : [{ text: method.name, place: method.place }];
}

/** Whether a call of one of the class's bean methods goes through the container. */
export function isProxied(annotations: Annotations, type: TypeInfo): boolean {
  const configuration = annotations.find(type, CONFIGURATION);
  return configuration !== undefined && configuration.flag('proxyBeanMethods') !== false;
}

function isOnThis({ target }: Call): boolean {
  return !target || (target.kind === 'name' && target.name === 'this');
}

function calleeOf(hierarchy: Hierarchy, type: TypeRef, call: Call): Inherited | undefined {
  const fitting = methodsNamed(hierarchy, type, call.name).filter(
    ({ member }) => member.parameters.length === call.args.length || rawName(type)?.includes('#'),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

function hasLifecycleMethods({ annotations }: Method): boolean {
  return annotations.some(({ values }) => values.has('initMethod') || values.has('destroyMethod'));
}

/** The class of what a bean method returns, where every path visibly gives the same one. */
export function actualTypeOf(hierarchy: Hierarchy, type: TypeInfo, method: Method, depth = 0): TypeRef | undefined {
  // A running program knows only the declared type, and the editor must agree with it.
  if (type.name.includes('#')) return undefined;
  const found = returnedBy(method.body?.() ?? []).map((value) => {
    // The members of an anonymous class are not read.
    if (value.kind === 'new' && value.isAnonymous && hasLifecycleMethods(method)) return undefined;
    if (value.kind === 'lambda' || value.kind === 'string' || (value.kind === 'new' && rawName(value.type) === rawName(method.returns)))
      return method.returns;
    if (value.kind === 'new') return value.type.kind === 'class' ? value.type : undefined;
    if (value.kind !== 'call' || depth >= 3) return undefined;
    const target = isOnThis(value) ? type : value.target?.kind === 'type' ? hierarchy.info(value.target.type) : undefined;
    const callee = target && calleeOf(hierarchy, classRef(target.name), value);
    return callee && actualTypeOf(hierarchy, target, callee.member, depth + 1);
  });
  const [first] = found;
  return first?.kind === 'class' && found.every((each) => each && typeKey(each) === typeKey(first)) ? first : undefined;
}

/** The bean methods that a bean method calls: its own class's, through helpers too, and an injected configuration's. */
export function beanCallsOf({ hierarchy, annotations }: Reading, type: TypeInfo, overloads: readonly Method[]): BeanCall[] | undefined {
  const calls: BeanCall[] = [];
  const own = classRef(type.name);
  const visited = new Set(overloads);

  function targetOf(call: Call, caller: Method): TypeInfo | undefined {
    if (isOnThis(call)) return type;
    const { target } = call;
    if (target?.kind === 'type') return rawName(target.type) === type.name ? type : undefined;
    const name =
      target?.kind === 'name' || (target?.kind === 'field' && target.target.kind === 'name' && target.target.name === 'this')
        ? target.name
        : undefined;
    if (name === undefined) return undefined;
    const holder =
      caller.parameters.find((each) => each.name === name) ??
      ownersOf(hierarchy, own)
        .map(({ owner }) => owner.fields.find((each) => each.name === name))
        .find(Boolean);
    return hierarchy.info(holder?.type);
  }

  function visit(method: Method, isInBranch: boolean, path: readonly Method[]): void {
    for (const found of visitedCallsIn(method.body?.() ?? [])) {
      const call = found.expression;
      const isConditional = isInBranch || found.isConditional;
      const target = targetOf(call, method);
      if (!target || (target !== type && !isProxied(annotations, target))) continue;
      const callee = calleeOf(hierarchy, classRef(target.name), call)?.member;
      if (!callee) continue;
      if (annotations.has(callee, BEAN) && !callee.isStatic && isProxied(annotations, target)) {
        // Arguments given by hand are used in place of injected ones, so the call does not need what the bean would.
        calls.push({
          bean: { text: beanNamesOf(annotations, callee)[0].text, place: call.place },
          type: callee.returns,
          isConditional: isConditional || call.args.length > 0,
        });
      } else if (target === type && path.includes(callee) && !isConditional && !call.args.length) {
        calls.push({ bean: { text: callee.name, place: call.place }, type: callee.returns, isConditional, isEndless: true });
      } else if (target === type && !visited.has(callee) && visited.size < 100) {
        visited.add(callee);
        visit(callee, isConditional, [...path, callee]);
      }
    }
  }

  for (const method of overloads) visit(method, overloads.length > 1, [method]);
  return calls.length ? calls : undefined;
}

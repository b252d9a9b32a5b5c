import { methodsNamed } from '../types/members';
import type { Method } from '../types/model';
import { rawName } from '../types/refs';
import type { Container } from './container';
import type { LifecycleMethod } from './definition';
import { type Frame, noteLink } from './journal';
import { type Typed, missingMethod } from './missing-members';
import { isComputed } from './prediction';

const OF_EVERY_OBJECT = new Set(['toString', 'hashCode', 'getClass', 'notify', 'notifyAll', 'finalize']);

const fitsInit = (method: Method): boolean => !method.parameters.length || method.takesAnyArguments === true;
const fitsDestroy = (method: Method): boolean =>
  fitsInit(method) || (method.parameters.length === 1 && rawName(method.parameters[0].type) === 'boolean');

export function checkLifecycleMethods(container: Container, frame: Frame, made: Typed): void {
  const { initMethod, destroyMethod, givenType } = frame.bean.merged;
  if (givenType) return;
  if (initMethod) check(container, frame, made, initMethod, 'init method', fitsInit);
  // A prototype is never destroyed, so Spring never looks for the method.
  if (destroyMethod && frame.owner.scope !== 'prototype') check(container, frame, made, destroyMethod, 'destroy method', fitsDestroy);
}

function check(
  container: Container,
  frame: Frame,
  made: Typed,
  { name, isOptional }: LifecycleMethod,
  role: string,
  fits: (method: Method) => boolean,
): void {
  if (!made.type || !name.text || name.text === '(inferred)' || isComputed(name.text) || OF_EVERY_OBJECT.has(name.text)) return;
  const simple = name.text.slice(name.text.lastIndexOf('.') + 1);
  const found = methodsNamed(container.hierarchy, made.type, simple).find(({ member }) => fits(member));
  if (isOptional) return;
  if (found) return noteLink(frame, { kind: 'member', from: name.place, member: found.member, owner: found.owner });
  const problem = missingMethod(container.hierarchy, made, name, role, fits);
  if (problem) container.journal.fail(frame, problem);
}

import type { TypeRef } from '../types/model';
import type { Container } from './container';
import type { Entry } from './entry';
import type { Dependency } from './injection-model';
import type { Frame, Via } from './journal';
import type { WiringProblem } from './problem';
import type { Choice, Injection } from './wiring';

/** One injection in progress. */
export interface Request {
  readonly frame: Frame;
  readonly dependency: Dependency;
  readonly kind: 'constructor' | 'property';
  /** The type to find: the point's own, or what its `Optional` or provider holds. */
  readonly type: TypeRef;
  readonly isRequired: boolean;
  /** A sole constructor takes an empty collection where no bean matches. */
  readonly allowsEmpty?: boolean;
  /** The bean is optional or comes later, which its edge says. */
  readonly isDeferred?: boolean;
  /** Find the beans but do not make them. */
  readonly isLookOnly?: boolean;
  /** Several candidates count as none. */
  readonly toleratesTies?: boolean;
}

/** A copy with changes. It is spelt out, because a spread would give each kind of request a shape of its own and slow them all. */
export function varied(request: Request, changes: Partial<Omit<Request, 'dependency' | 'kind'>>): Request {
  return {
    frame: changes.frame ?? request.frame,
    dependency: request.dependency,
    kind: request.kind,
    type: changes.type ?? request.type,
    isRequired: changes.isRequired ?? request.isRequired,
    allowsEmpty: changes.allowsEmpty ?? request.allowsEmpty,
    isDeferred: changes.isDeferred ?? request.isDeferred,
    isLookOnly: changes.isLookOnly ?? request.isLookOnly,
    toleratesTies: changes.toleratesTies ?? request.toleratesTies,
  };
}

export function viaOf({ kind, dependency: { point } }: Request): Via {
  return { kind, place: point.place, point };
}

/** What is looked up later can fail only later. */
export function failRequest({ journal }: Container, { frame, isLookOnly }: Request, problem: WiringProblem): void {
  if (!isLookOnly || problem.severity !== 'error') return journal.fail(frame, problem);
  journal.fail(frame, { ...problem, severity: 'warning', message: `${problem.message} Start-up succeeds, but the first use fails.` });
}

export function noteOutcome(
  { frame, dependency }: Request,
  outcome: Injection['outcome'],
  beans: readonly Entry[],
  choice?: Choice,
  reason?: string,
): void {
  const { point } = dependency;
  frame.notes.push({ injection: { point, file: point.place.file, owner: frame.owner, outcome, beans, choice, reason } });
}

export function noteQualifier({ frame, dependency }: Request, bean: Entry | undefined, expected: TypeRef | undefined): void {
  const name = dependency.point.qualifier;
  if (name) frame.notes.push({ mention: { name, role: 'qualifier', bean, expected } });
}

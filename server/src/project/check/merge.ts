import { placeKey } from '../../base/place';
import { type Code, milder, type Problem, type Severity } from '../../base/problem';
import { worstByPlace } from '../../base/worst-by-place';
import type { WiringProblem } from '../../container/problem';
import type { ContextResult } from '../analysis';
import type { View } from '../views/view';

/** Faults of a definition in its company, rather than of the definition alone. */
const DEPENDS_ON_CONTEXT: ReadonlySet<Code> = new Set<Code>([
  'unresolved-ref',
  'unsatisfied-dependency',
  'ambiguous-autowire',
  'duplicate-bean',
  'unresolved-placeholder',
  'unresolved-import',
  'unknown-scope',
  'circular-reference',
  'depends-on-cycle',
  'type-mismatch',
  'no-matching-constructor',
]);

const MOST_IN_A_FILE = 500;
const MOST_OF_A_CODE = 2000;

/** A context, with the source set that sets it up. */
export interface Checked {
  readonly result: ContextResult;
  readonly view: View;
}

export interface Finding {
  readonly problem: WiringProblem;
  /** Absent for a problem of a file as such. */
  readonly origin?: Checked;
}

export function keyOf({ code, place }: Problem): string {
  return `${code} ${placeKey(place)}`;
}

/** Each once for a code and place, with the worst severity; among equals, the first. */
export function distinct(findings: readonly Finding[]): Finding[] {
  return worstByPlace(findings, ({ problem }) => problem);
}

/**
 * A fault that only a test's context has, at a place in main code. Where an application uses that code without the
 * fault, it is the test that needs mending. Either way, no application fails to start.
 */
export function seenOnlyInTest(problem: WiringProblem, { spec }: ContextResult, isUsedByApplication: boolean): WiringProblem {
  if (!DEPENDS_ON_CONTEXT.has(problem.code)) return problem;
  const severity = milder(problem.severity, 'warning');
  const message = `In the test context '${spec.name}': ${problem.message}`;
  const related = problem.related ?? [];
  if (!isUsedByApplication)
    return { ...problem, severity, message, related: [...related, { place: spec.place, message: 'The test context is set up here.' }] };
  const origin = { place: problem.place, message: 'It fails here, though not in the application.' };
  // Only the details that carry their own injection point still hold at another place.
  const detail = problem.detail && 'point' in problem.detail ? problem.detail : undefined;
  return { ...problem, severity, message, place: spec.place, related: [origin, ...related], detail };
}

export function inFileOrder<T extends Problem>(problems: readonly T[]): T[] {
  const compare = (one: string, other: string): number => (one < other ? -1 : one > other ? 1 : 0);
  return problems.toSorted(
    (one, other) =>
      compare(one.place.file, other.place.file) ||
      one.place.start - other.place.start ||
      compare(one.code, other.code) ||
      one.place.end - other.place.end,
  );
}

/** Keeps the first of a flood. Each severity is counted apart, so that no error is lost behind warnings. */
export function capped(findings: readonly Finding[]): { readonly kept: Finding[]; readonly dropped: ReadonlyMap<Severity, number> } {
  const counts = new Map<string, number>();
  const dropped = new Map<Severity, number>();
  const count = <Key>(map: Map<Key, number>, key: Key): number => map.set(key, (map.get(key) ?? 0) + 1).get(key) ?? 0;
  const kept = findings.filter(({ problem: { code, severity, place } }) => {
    const fits =
      count(counts, `${severity} ${code} ${place.file}`) <= MOST_IN_A_FILE && count(counts, `${severity} ${code}`) <= MOST_OF_A_CODE;
    if (!fits) count(dropped, severity);
    return fits;
  });
  return { kept, dropped };
}

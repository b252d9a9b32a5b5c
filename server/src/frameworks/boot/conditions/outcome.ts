import type { Phase } from '../../../readers/annotations/conditions';
import type { ConditionResult } from '../../../readers/framework';
import type { Reading } from '../../../readers/reading';
import type { Declaration } from '../../../types/model';

/** Stands in for the code of a condition class. */
export type Decide = (reading: Reading, on: Declaration, phase: Phase) => ConditionResult;

export const HOLDS: ConditionResult = { answer: 'yes', reason: '' };

export function fails(reason: string, isSettable?: boolean): ConditionResult {
  return { answer: 'no', reason, isSettable };
}

export function undecided(reason: string): ConditionResult {
  return { answer: 'maybe', reason };
}

/** `reason` says why it does not hold. `undefined`: it cannot be known. */
export function outcome(holds: boolean | undefined, reason: string): ConditionResult {
  return holds === undefined ? undecided(`it may be that ${reason}`) : holds ? HOLDS : fails(reason);
}

export function allOf(results: readonly ConditionResult[]): ConditionResult {
  const failed = results.filter(({ answer }) => answer === 'no');
  return failed.find(({ isSettable }) => !isSettable) ?? failed[0] ?? results.find(({ answer }) => answer === 'maybe') ?? HOLDS;
}

export function anyOf(results: readonly ConditionResult[]): ConditionResult {
  return (
    results.find(({ answer }) => answer === 'yes') ??
    results.find(({ answer }) => answer === 'maybe') ??
    fails(
      results.map(({ reason }) => reason).join(', and '),
      results.some(({ isSettable }) => isSettable),
    )
  );
}

/** `reason` says why the opposite does not hold. */
export function not(result: ConditionResult, reason: string): ConditionResult {
  return result.answer === 'maybe' ? result : outcome(result.answer === 'no', reason);
}

import type { Place } from './place';

/** Codes are a released interface: add, never rename. Each has a section in docs/diagnostics.md. */
export const CODES = [
  'unresolved-ref',
  'unsatisfied-dependency',
  'ambiguous-autowire',
  'abstract-instantiation',
  'depends-on-cycle',
  'circular-reference',
  'unknown-class',
  'unknown-property',
  'unknown-method',
  'no-matching-constructor',
  'type-mismatch',
  'duplicate-bean',
  'unresolved-placeholder',
  'unresolved-import',
  'import-cycle',
  'unknown-scope',
  'invalid-definition',
  'malformed-xml',
  'inactive-scope',
  'incomplete-context',
  'unreadable-file',
  'limit-exceeded',
  'invalid-configuration',
  'internal-error',
] as const;

export type Code = (typeof CODES)[number];

/** error: start-up fails. warning: first use or some profile fails, or very likely wrong. information: undecidable. */
export type Severity = 'error' | 'warning' | 'information';

export interface Related {
  readonly place: Place;
  readonly message: string;
}

export interface Problem {
  readonly code: Code;
  readonly severity: Severity;
  /** Plain text: what is wrong, why, and what would mend it. */
  readonly message: string;
  readonly place: Place;
  readonly related?: readonly Related[];
}

const RANK: Record<Severity, number> = { information: 0, warning: 1, error: 2 };

export function isWorse(one: Severity, other: Severity): boolean {
  return RANK[one] > RANK[other];
}

export function milder(one: Severity, other: Severity): Severity {
  return isWorse(one, other) ? other : one;
}

import type { WiringProblem } from '../../container/problem';
import type { Mention } from '../../container/wiring';
import type { ContextResult, Project } from '../../project/analysis';
import type { Hierarchy } from '../../types/hierarchy';
import type { Edit } from '../edit';

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** Fit to apply unseen. A family marks each that is; only the first keeps the mark. */
  readonly isPreferred?: boolean;
}

/** A problem, with what every family needs to know about its surroundings. */
export interface Fault {
  readonly project: Project;
  readonly problem: WiringProblem;
  /** Absent for a problem of a file alone. */
  readonly context?: ContextResult;
  readonly hierarchy: Hierarchy;
}

/** The bean's name at the problem's place. */
export function mentionOf({ context, problem: { place } }: Fault): Mention | undefined {
  return context?.wiring.mentions.find(({ name }) => name.place.end === place.end && name.place.file === place.file);
}

export type Family = (fault: Fault) => Fix[];

/** A menu longer than this is not read. */
export const MOST_CHOICES = 8;

type Part = Edit | readonly Edit[] | undefined;

/** One fix, or none where any part of it could not be written. */
export function offer(title: string, parts: Part | readonly Part[], isPreferred = false): Fix[] {
  const edits = [parts].flat(2);
  return edits.length && edits.every((edit) => edit !== undefined) ? [{ title, edits, isPreferred }] : [];
}

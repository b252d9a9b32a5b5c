import type { WiringProblem } from '../../container/problem';
import type { Project } from '../../project/analysis';
import type { Edit } from '../edit';

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  readonly isPreferred?: boolean;
}

export function fixesFor(_project: Project, { detail, place }: WiringProblem): Fix[] {
  if (detail?.kind !== 'missing-name') return [];
  return detail.nearest.map((name, index) => ({ title: `Change to '${name}'`, edits: [{ place, newText: name }], isPreferred: index === 0 }));
}

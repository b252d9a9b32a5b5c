import type { WiringProblem } from '../../container/problem';
import { counted } from '../../base/wording';
import type { Summary } from '../../features/summary';
import type { Project } from '../../project/analysis';
import { isWithin, normalizePath } from '../../project/paths';
import type { Terminal } from '../terminal';

/** The outcome of `check`, before it takes a form. */
export interface Report {
  readonly project: Project;
  /** The ones to show. */
  readonly problems: readonly WiringProblem[];
  readonly summary: Summary;
  /** How many findings the baseline accepts, and how many of its own no longer occur. */
  readonly baseline: { readonly accepted: number; readonly mended: number };
  readonly isVerbose: boolean;
  /** An internal error kept a part of the project from being checked. */
  readonly hasFailed: boolean;
}

export type Formatter = (report: Report, terminal: Terminal) => string;

export function nothingToCheck(project: Project): string {
  const { fileCount } = project.analysis();
  return fileCount
    ? `Nothing to check: no context, bean file or component is among the ${counted(fileCount, 'source file')} in ${project.root}.`
    : `Nothing to check: ${project.root} has no Java, TypeScript or XML files.`;
}

export function whatWasChecked({ summary }: Report): string {
  return `Checked ${counted(summary.beanCount, 'bean')} in ${counted(summary.contexts.length, 'context')}`;
}

export function verdict({ summary: { errorCount, warningCount }, baseline: { accepted }, hasFailed }: Report): string {
  const counts = [errorCount ? counted(errorCount, 'error') : 'no errors', warningCount ? counted(warningCount, 'warning') : 'no warnings'];
  const besides = accepted ? `, besides ${accepted} in the baseline` : '';
  return `${hasFailed ? 'The check is incomplete, after an internal error. ' : ''}Found ${counts.join(' and ')}${besides}.`;
}

/** GitHub places an annotation by its path in the repository, of which the project may be a subfolder. */
export function repositoryRoot({ project }: Report, { environment: { GITHUB_WORKSPACE } }: Terminal): string {
  const workspace = GITHUB_WORKSPACE && normalizePath(GITHUB_WORKSPACE);
  return workspace && isWithin(workspace, project.root) ? workspace : project.root;
}

import type { Severity } from '../base/problem';
import type { WiringProblem } from '../container/problem';
import type { Analysis } from '../project/analysis';

export interface ContextSummary {
  readonly name: string;
  readonly parent?: string;
  /** Without Spring's own plumbing. */
  readonly beanCount: number;
  readonly activeProfiles: readonly string[];
  /** Why the context is only a guess. */
  readonly lenient?: string;
}

/** What was checked, for the command's last lines and the editor's status item. */
export interface Summary {
  readonly contexts: readonly ContextSummary[];
  readonly beanCount: number;
  readonly errorCount: number;
  readonly warningCount: number;
  readonly undecidedCount: number;
  /** What could not be seen, one sentence each. */
  readonly notes: readonly string[];
  readonly knownProfiles: readonly string[];
  readonly activeProfiles: readonly string[];
}

export function summarize(analysis: Analysis, problems: readonly WiringProblem[] = analysis.problems): Summary {
  const contexts = analysis.contexts.map(({ spec, parent, wiring, activeProfiles }) => ({
    name: spec.name,
    parent: parent?.spec.name,
    beanCount: wiring.beans.filter(({ definition }) => !definition.isInfrastructure).length,
    activeProfiles,
    lenient: spec.lenient,
  }));
  const count = (wanted: Severity): number => problems.filter(({ severity }) => severity === wanted).length;
  const profiles = (key: 'knownProfiles' | 'activeProfiles'): string[] => {
    return [...new Set(analysis.contexts.flatMap((each) => each[key]))].sort();
  };
  return {
    contexts,
    beanCount: contexts.reduce((sum, { beanCount }) => sum + beanCount, 0),
    errorCount: count('error'),
    warningCount: count('warning'),
    undecidedCount: count('information'),
    notes: analysis.notes,
    knownProfiles: profiles('knownProfiles'),
    activeProfiles: profiles('activeProfiles'),
  };
}

import { flattened } from '../../base/collections';
import { isInSource } from '../../base/place';
import type { Problem, Severity } from '../../base/problem';
import type { WiringProblem } from '../../container/problem';
import type { ContextResult } from '../analysis';
import type { Settings } from '../control/settings';
import { Suppressions } from '../control/suppression';
import { withWhereabouts } from '../elsewhere';
import type { Layout } from '../views/layout';
import type { View } from '../views/view';
import { capped, type Checked, distinct, type Finding, inFileOrder, keyOf, seenOnlyInTest } from './merge';
import { internalError } from './runner';

/** The files that a context's beans are declared in. */
export function filesUsedBy(result: ContextResult): string[] {
  return [result, ...result.variants].flatMap(({ beanFiles, wiring }) => [
    ...beanFiles,
    ...wiring.beans.map(({ definition }) => definition.place.file),
  ]);
}

/** A fault in a jar, or in what has no source, is shown where the user can act: at the context that loads it. */
function placedInSource(problem: WiringProblem, { spec }: ContextResult): WiringProblem {
  if (isInSource(problem.place)) return problem;
  const origin = problem.place.file ? [{ place: problem.place, message: 'It fails here.' }] : [];
  const place =
    [problem.bean?.definition.place, problem.bean?.definition.provenance?.place].find((each) => each && isInSource(each)) ?? spec.place;
  return { ...problem, place, detail: undefined, related: [...origin, ...(problem.related ?? [])] };
}

export interface Listing {
  readonly problems: readonly WiringProblem[];
  /** How many of a flood were left out. */
  readonly dropped: ReadonlyMap<Severity, number>;
}

/** Turns the problems of all contexts and files into the one list that the user sees. */
export class Report {
  private readonly contexts: readonly ContextResult[];
  private readonly suppressions: Suppressions;
  private usedByApplications?: ReadonlySet<string>;

  constructor(
    private readonly checked: readonly Checked[],
    private readonly layout: Layout,
    private readonly settings: Settings,
  ) {
    this.contexts = checked.map(({ result }) => result);
    this.suppressions = new Suppressions(
      (file) => layout.documents.get(file),
      (file) => layout.viewOf(layout.unitOf(file)).typesDeclaredIn(file),
    );
  }

  /** `others` are the problems that belong to no context. */
  *list(others: readonly Problem[]): Generator<void, Listing> {
    const { kept, dropped } = capped(distinct(this.findings(others)).filter(({ problem }) => this.isWanted(problem)));
    const listed: Finding[] = [];
    for (const { problem, origin } of kept) {
      const shown = origin ? this.explained(problem, origin) : [problem];
      for (const each of shown) {
        if (each.place === problem.place || this.isWanted(each)) listed.push({ problem: withConfiguredSeverity(each, this.settings) });
      }
      yield;
    }
    return { problems: inFileOrder(distinct(listed).map(({ problem }) => problem)), dropped };
  }

  /** Where main code has a fault, what tests make of it adds nothing. */
  private findings(others: readonly Problem[]): Finding[] {
    const from = (kind: View['kind']): Finding[] =>
      flattened(
        this.checked.map((origin) => (origin.view.kind === kind ? origin.result.problems.map((problem) => ({ problem, origin })) : [])),
      );
    const isFault = ({ problem }: Finding): boolean => problem.severity !== 'information';
    const inMain = from('main');
    const faults = new Set(inMain.filter(isFault).map(({ problem }) => keyOf(problem)));
    const inTests = from('test').filter((finding) => !isFault(finding) || !faults.has(keyOf(finding.problem)));
    return [...others.map((problem) => ({ problem })), ...inMain, ...inTests];
  }

  private isWanted(problem: Problem): boolean {
    return (
      problem.code === 'internal-error' || (this.settings.severities.get(problem.code) !== 'off' && !this.suppressions.covers(problem))
    );
  }

  /** With where a missing bean does exist, at the place where the user can act. */
  private explained(found: WiringProblem, { result, view }: Checked): WiringProblem[] {
    let problem = found;
    const failures: Problem[] = [];
    try {
      problem = withWhereabouts(found, result, this.contexts);
    } catch (error) {
      failures.push(internalError('looking for a missing bean in other places', error, found.place));
    }
    problem = placedInSource(problem, result);
    const { file } = problem.place;
    const isTestsView = view.kind === 'test' && problem.severity !== 'information' && this.layout.unitOf(file).half === 'main';
    return [isTestsView ? seenOnlyInTest(problem, result, this.isUsedByApplication(file)) : problem, ...failures];
  }

  private isUsedByApplication(file: string): boolean {
    const isApplication = ({ result, view }: Checked): boolean => view.kind === 'main' && !result.spec.lenient;
    this.usedByApplications ??= new Set(this.checked.filter(isApplication).flatMap(({ result }) => filesUsedBy(result)));
    return this.usedByApplications.has(file);
  }
}

/** What cannot be decided stays information, whatever the user thinks of the code where it can. */
function withConfiguredSeverity(problem: WiringProblem, { severities }: Settings): WiringProblem {
  const severity = severities.get(problem.code);
  const isUndecided = problem.severity === 'information' && problem.code !== 'incomplete-context' && problem.code !== 'unreadable-file';
  return !severity || severity === 'off' || isUndecided || problem.code === 'internal-error' ? problem : { ...problem, severity };
}

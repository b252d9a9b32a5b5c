import { isInSource } from '../../base/place';
import type { Problem, Severity } from '../../base/problem';
import type { WiringProblem } from '../../container/problem';
import type { ContextResult } from '../analysis';
import type { Settings } from '../control/settings';
import { Suppressions } from '../control/suppression';
import { withWhereabouts } from '../elsewhere';
import type { Layout } from '../views/layout';
import type { View } from '../views/view';
import { capped, distinct, type Finding, inFileOrder, keyOf, seenOnlyInTest } from './merge';
import { internalError } from './runner';

export interface Checked {
  readonly result: ContextResult;
  readonly view: View;
}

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

/** Turns the problems of all contexts and files into the one list that the user sees. */
export function* report(
  checked: readonly Checked[],
  others: readonly Problem[],
  layout: Layout,
  settings: Settings,
): Generator<void, { problems: WiringProblem[]; dropped: ReadonlyMap<Severity, number> }> {
  const all = checked.map(({ result }) => result);
  const findingsOf = (kind: View['kind']): Finding[] =>
    checked.flatMap(({ result, view }) => (view.kind === kind ? result.problems.map((problem) => ({ problem, context: result })) : []));
  const inMain = findingsOf('main');
  const inTests = new Set(checked.flatMap(({ result, view }) => (view.kind === 'test' ? [result] : [])));
  const reportedInMain = new Set(inMain.flatMap(({ problem }) => (problem.severity === 'information' ? [] : [keyOf(problem)])));
  let usedByApplications: ReadonlySet<string> | undefined;
  const isUsedByApplication = (file: string): boolean =>
    (usedByApplications ??= new Set(all.flatMap((result) => (inTests.has(result) || result.spec.lenient ? [] : filesUsedBy(result))))).has(
      file,
    );

  const suppressions = new Suppressions(
    (file) => layout.documents.get(file),
    (file) => layout.viewOf(layout.unitOf(file)).typesDeclaredIn(file),
  );
  const isWanted = (problem: Problem): boolean =>
    problem.code === 'internal-error' || (settings.severities.get(problem.code) !== 'off' && !suppressions.covers(problem));
  const inTestsOnly = findingsOf('test').filter(({ problem }) => !reportedInMain.has(keyOf(problem)));
  const findings = [...others.map((problem): Finding => ({ problem })), ...inMain, ...inTestsOnly].filter(({ problem }) =>
    isWanted(problem),
  );
  const { kept, dropped } = capped(
    distinct(findings, ({ problem }) => problem),
    ({ problem }) => problem,
  );

  const problems: WiringProblem[] = [];
  for (const { problem: found, context } of kept) {
    let problem = found;
    if (context) {
      try {
        problem = withWhereabouts(found, context, all);
      } catch (error) {
        problems.push(internalError('looking for a missing bean in other places', error, found.place));
      }
      problem = placedInSource({ ...problem, context: problem.context ?? context.spec.name }, context);
      const { file } = problem.place;
      if (inTests.has(context) && layout.unitOf(file).half === 'main')
        problem = seenOnlyInTest(problem, context, isUsedByApplication(file));
      yield;
    }
    if (problem.place === found.place || isWanted(problem)) problems.push(withConfiguredSeverity(problem, settings));
  }
  return { problems: inFileOrder(distinct(problems, (problem) => problem)), dropped };
}

/** What cannot be decided stays information, whatever the user thinks of the code where it can. */
function withConfiguredSeverity(problem: WiringProblem, { severities }: Settings): WiringProblem {
  const severity = severities.get(problem.code);
  const isUndecided = problem.severity === 'information' && problem.code !== 'incomplete-context' && problem.code !== 'unreadable-file';
  return !severity || severity === 'off' || isUndecided || problem.code === 'internal-error' ? problem : { ...problem, severity };
}

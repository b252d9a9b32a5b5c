import type { WiringProblem } from '../../container/problem';
import type { Project } from '../../project/analysis';
import { hierarchyOf } from '../../types/hierarchy';
import { distinct } from '../snapshot';
import { createBean } from './create-bean';
import type { Family, Fault, Fix } from './fix';
import { importFile } from './import-file';
import { nearestWords } from './nearest';

export type { Fix } from './fix';

/** In the order of the menu: a bean that exists beats a guess at the spelling, which beats making something new. */
const FAMILIES: readonly Family[] = [importFile, nearestWords, createBean];

/** The ways to mend a problem of the project's current analysis, the likeliest first. */
export function fixesFor(project: Project, problem: WiringProblem): Fix[] {
  const context = project.analysis().contexts.find(({ spec }) => spec.name === problem.context);
  const { types } = context?.spec.sources ?? project.sourcesFor(problem.place.file);
  const fault: Fault = { project, problem, context, hierarchy: hierarchyOf(types) };
  const fixes = distinct(FAMILIES.flatMap((family) => family(fault)), ({ title }) => title);
  const preferred = fixes.find(({ isPreferred }) => isPreferred);
  return fixes.map((fix) => ({ ...fix, isPreferred: fix === preferred }));
}

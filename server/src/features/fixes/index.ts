import type { WiringProblem } from '../../container/problem';
import type { Project } from '../../project/analysis';
import { hierarchyOf } from '../../types/hierarchy';
import { distinct } from '../snapshot';
import { concreteClass } from './abstract-class';
import { chooseCandidate } from './ambiguity';
import { addBeanMethod } from './bean-method';
import { completeArguments } from './constructor';
import { createBean } from './create-bean';
import { breakCycle } from './cycles';
import { mendDefinition } from './definitions';
import { renameDuplicate } from './duplicates';
import type { Family, Fault, Fix } from './fix';
import { importFile } from './import-file';
import { relaxInjection } from './injection';
import { addMember } from './members';
import { mendMismatch } from './mismatch';
import { fittingBeans, nearestWords } from './nearest';
import { supplyKey } from './placeholders';
import { registerClass } from './register-class';
import { mendLocation } from './resources';
import { mendScope } from './scopes';
import { suppress } from './suppress';

export type { Fix } from './fix';

/** In the order of the menu: a bean that exists beats a guess at the spelling, which beats making something new. */
const FAMILIES: readonly Family[] = [
  importFile, nearestWords, registerClass, createBean, addBeanMethod, mendMismatch, fittingBeans, relaxInjection,
  chooseCandidate, concreteClass, breakCycle, addMember, completeArguments, supplyKey, mendLocation, mendScope,
  renameDuplicate, mendDefinition, suppress,
];

/** The ways to mend a problem of the project's current analysis, the likeliest first. */
export function fixesFor(project: Project, problem: WiringProblem): Fix[] {
  const context = project.analysis().contexts.find(({ spec }) => spec.name === problem.context);
  const { types } = context?.spec.sources ?? project.sourcesFor(problem.place.file);
  const fault: Fault = { project, problem, context, hierarchy: hierarchyOf(types) };
  const fixes = distinct(FAMILIES.flatMap((family) => family(fault)), ({ title }) => title);
  const preferred = fixes.find(({ isPreferred }) => isPreferred);
  return fixes.map((fix) => ({ ...fix, isPreferred: fix === preferred }));
}

import type { WiringProblem } from '../../container/problem';
import type { ContextResult, Project } from '../../project/analysis';
import { hierarchyOf } from '../../types/hierarchy';
import { distinct } from '../snapshot';
import { concreteClass } from './abstract-class';
import { chooseCandidate } from './ambiguity';
import { addBeanMethod, markBeanMethod, narrowBeanMethod } from './bean-method';
import { completeArguments } from './constructor';
import { createBean } from './create-bean';
import { breakCycle, dropDependsOn } from './cycles';
import { mendDefinition } from './definitions';
import { renameDuplicate } from './duplicates';
import { stateErasedType } from './erased-types';
import type { Family, Fault, Fix } from './fix';
import { importFile } from './import-file';
import { admitCandidate, makeOptional } from './injection';
import { addMember } from './members';
import { mendMismatch } from './mismatch';
import { fittingBeans, nameInDecorator, namesakes, nearestWords } from './nearest';
import { supplyKey } from './placeholders';
import { registerClass } from './register-class';
import { mendLocation } from './resources';
import { mendScope } from './scopes';
import { suppress } from './suppress';

export type { Fix } from './fix';

/** In the order of the menu: a bean that exists beats a guess at the spelling, which beats making something new. */
const FAMILIES: readonly Family[] = [
  importFile,
  nearestWords,
  nameInDecorator,
  namesakes,
  stateErasedType,
  markBeanMethod,
  narrowBeanMethod,
  admitCandidate,
  registerClass,
  createBean,
  addBeanMethod,
  mendMismatch,
  fittingBeans,
  makeOptional,
  chooseCandidate,
  concreteClass,
  breakCycle,
  dropDependsOn,
  addMember,
  completeArguments,
  supplyKey,
  mendLocation,
  mendScope,
  renameDuplicate,
  mendDefinition,
  suppress,
];

/** The context as configured, or the variant of it whose profile has the bean at fault. */
function contextOf(project: Project, { context: name, bean }: WiringProblem): ContextResult | undefined {
  const configured = project.analysis().contexts.find(({ spec }) => spec.name === name);
  const hasBean = ({ wiring }: ContextResult): boolean => wiring.bean(bean?.name ?? '')?.definition === bean?.definition;
  return configured && ([configured, ...configured.variants].find(hasBean) ?? configured);
}

/** The ways to mend a problem of the project's current analysis, the likeliest first. */
export function fixesFor(project: Project, problem: WiringProblem): Fix[] {
  const context = contextOf(project, problem);
  const { types } = context?.spec.sources ?? project.sourcesFor(problem.place.file);
  const fault: Fault = { project, problem, context, hierarchy: hierarchyOf(types) };
  const fixes = distinct(
    FAMILIES.flatMap((family) => family(fault)),
    ({ title }) => title,
  );
  const preferred = fixes.find(({ isPreferred }) => isPreferred);
  return fixes.map((fix) => ({ ...fix, isPreferred: fix === preferred }));
}

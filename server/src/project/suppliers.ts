import { namedType } from '../container/prediction';
import type { WiringProblem } from '../container/problem';
import type { AbsentBean, Bean } from '../container/wiring';
import { fitsGenerically } from '../types/generics';
import { hierarchyOf } from '../types/hierarchy';
import type { TypeRef } from '../types/model';
import type { ContextResult } from './analysis';

export function isAboutMissingBean({ detail }: WiringProblem): boolean {
  return detail?.kind === 'missing-name' || detail?.kind === 'missing-type';
}

/** Whether a bean with these names and this type is what a problem misses. */
export function isWhatIsMissing(
  { detail }: WiringProblem,
  context: ContextResult,
  names: readonly string[],
  type: TypeRef | undefined,
): boolean {
  if (detail?.kind === 'missing-name') return names.includes(detail.name);
  if (detail?.kind !== 'missing-type' || !type) return false;
  return fitsGenerically(hierarchyOf(context.spec.sources.types), type, detail.point.type, true) === 'yes';
}

/** The beans of a context that would answer a problem of another. */
export function suppliersIn(context: ContextResult, problem: WiringProblem): readonly Bean[] {
  const { detail } = problem;
  if (detail?.kind === 'missing-name') return [context.wiring.bean(detail.name)].filter((bean) => !!bean);
  if (detail?.kind !== 'missing-type') return [];
  const fitting = context.wiring
    .beansOfType(detail.point.type)
    .filter((bean) => bean.name !== problem.bean?.name && isWhatIsMissing(problem, context, [], bean.type));
  const asked = detail.point.qualifier?.text;
  return asked === undefined ? fitting : fitting.filter(({ name, aliases }) => name === asked || aliases.includes(asked));
}

export function supplies(context: ContextResult, problem: WiringProblem): boolean {
  return suppliersIn(context, problem).length > 0;
}

/** The beans that would answer a problem if the context, or a parent, had not left them out. */
export function absentSuppliers(problem: WiringProblem, context: ContextResult): AbsentBean[] {
  const hierarchy = hierarchyOf(context.spec.sources.types);
  const own = context.wiring.absent.filter(({ names, definition }) =>
    isWhatIsMissing(problem, context, names, definition.givenType ?? namedType(hierarchy, definition.className)),
  );
  return context.parent ? [...own, ...absentSuppliers(problem, context.parent)] : own;
}

// What looks like a fault within one context, but which the rest of the project explains.
import { placeKey } from '../base/place';
import { quoted } from '../base/wording';
import type { WiringProblem } from '../container/problem';
import { hierarchyOf } from '../types/hierarchy';
import { rawName } from '../types/refs';
import type { ContextResult } from './analysis';
import { isAboutMissingBean, supplies } from './suppliers';

/** Lowers a problem where there is good reason to think that start-up does not meet it. */
export function withExcuse(problem: WiringProblem, context: ContextResult, all: readonly ContextResult[]): WiringProblem {
  if (mayBeSetAtLaunch(problem, context, all)) {
    const message = `In the context ${quoted(context.spec.name)}: ${problem.message} Another application has a value for it, so this one may get it at launch.`;
    return { ...problem, severity: 'warning', message };
  }
  const excuse = excuseFor(problem, context, all);
  return excuse === undefined ? problem : { ...problem, severity: 'information', message: `${problem.message} ${excuse}` };
}

/** A key that a shared file needs, and that only some of the deployed applications which load the file have. */
function mayBeSetAtLaunch({ detail, place, severity }: WiringProblem, { spec }: ContextResult, all: readonly ContextResult[]): boolean {
  if (detail?.kind !== 'missing-key' || severity !== 'error' || spec.testClasses?.length || !(spec.isWeb || spec.kind === 'boot'))
    return false;
  const resolvesIt = ({ wiring, problems }: ContextResult): boolean =>
    wiring.links.some((link) => link.kind === 'placeholder' && link.value && placeKey(link.from) === placeKey(place)) &&
    !problems.some((other) => other.severity === 'error' && placeKey(other.place) === placeKey(place));
  return all.some((other) => other.spec !== spec && !other.spec.testClasses?.length && !other.spec.lenient && resolvesIt(other));
}

function excuseFor(problem: WiringProblem, context: ContextResult, all: readonly ContextResult[]): string | undefined {
  const { code, detail, place } = problem;
  const written = (from: number): string => context.spec.sources.text(place.file)?.slice(from, place.end) ?? '';
  if (code === 'unknown-class' && place.file.endsWith('.java') && !written(place.start - 1).includes('"')) {
    return 'If the file compiles, a jar that is not read has that class.';
  }
  if (code === 'unresolved-import' && context.spec.lenient) {
    const location = written(place.start).trim();
    const isInOtherModule =
      location.startsWith('classpath:') && all.some(({ spec }) => spec.sources.resources(location, { root: 'classpath' }).files.length);
    return isInOtherModule ? 'Another module has that resource, and may be the one that loads this file.' : undefined;
  }
  if (detail?.kind === 'missing-class' && context.spec.lenient) {
    const isInOtherModule = all.some(({ spec }) => spec.sources.types.find(detail.name)?.origin === 'source');
    return isInOtherModule ? 'Another module has that class, and may be the one that loads this file.' : undefined;
  }
  if (detail?.kind === 'ambiguous') {
    const name = detail.point.declaration?.name ?? '';
    return isUnseenName(name, context)
      ? `An unread jar probably has a bean named ${quoted(name)}, which would win by its name.`
      : undefined;
  }
  if (!isAboutMissingBean(problem)) return undefined;
  const isSuppliedElsewhere = (): boolean => all.some((other) => !other.spec.testClasses?.length && supplies(other, problem));
  if (problem.isLookup) {
    if (all.some((other) => supplies(other, problem))) return 'The call may be meant for another context, which has it.';
    const isOutsideTest = context.spec.testClasses?.every((name) => context.spec.sources.types.find(name)?.place.file !== place.file);
    return context.spec.testClasses?.length && isOutsideTest ? 'The test may never make that call.' : undefined;
  }
  const isOptionalPart = problem.bean?.definition.maybe !== undefined && (isSuppliedElsewhere() || isExtensionPoint(problem, context));
  return isOptionalPart ? 'The condition probably holds only in the applications that supply it.' : undefined;
}

/** An interface that is left for the users of a module to implement. */
function isExtensionPoint({ detail }: WiringProblem, context: ContextResult): boolean {
  if (detail?.kind !== 'missing-type') return false;
  const hierarchy = hierarchyOf(context.spec.sources.types);
  const { type } = detail.point;
  return (
    hierarchy.isOwn(type) &&
    hierarchy.info(type)?.kind === 'interface' &&
    !hierarchy.concreteSubtypes(rawName(type) ?? '').length &&
    !context.wiring.absent.some(({ why }) => why === 'abstract')
  );
}

/** Whether the context refers to an unseen bean by that name, or has an unread starter that is called after it. */
function isUnseenName(name: string, { problems, spec }: ContextResult): boolean {
  const { hasJars, libraries = [] } = spec.sources.build;
  const starters = hasJars
    ? []
    : [...libraries].filter((library) => library.includes('starter') && !library.startsWith('org.springframework'));
  return (
    starters.some((library) =>
      library
        .split(':')[1]
        .replace(/spring|boot|starter/g, '')
        .split('-')
        .includes(name),
    ) || problems.some(({ severity, detail }) => severity === 'information' && detail?.kind === 'missing-name' && detail.name === name)
  );
}

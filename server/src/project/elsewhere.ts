import { isInSource, placeKey } from '../base/place';
import { fileName, quoted } from '../base/wording';
import { eachDefinition } from '../container/mentions';
import type { Elsewhere, WiringProblem } from '../container/problem';
import type { Bean } from '../container/wiring';
import type { ContextResult } from './analysis';
import { withExcuse } from './excuses';
import { absentSuppliers, isAboutMissingBean, suppliersIn } from './suppliers';
import { withSuspicion } from './suspicion';
import { wouldBeBeans } from './would-be-beans';

const MOST_PLACES = 5;
/** Past this many missing beans in one context, the search would cost more than it tells. */
const MOST_SEARCHES = 300;

const searches = new WeakMap<ContextResult, Set<WiringProblem>>();

/** Adds to a missing bean where it does exist, and why it is not here. */
export function withWhereabouts(found: WiringProblem, context: ContextResult, all: readonly ContextResult[]): WiringProblem {
  const problem = found.severity === 'information' ? withSuspicion(found, context, all) : withExcuse(found, context, all);
  if (!isAboutMissingBean(problem) || problem.severity === 'information') return problem;
  const done = searches.get(context) ?? new Set();
  searches.set(context, done);
  if (!done.has(problem) && done.size >= MOST_SEARCHES) return problem;
  done.add(problem);

  const others = inOtherContexts(problem, context, all);
  const seen = new Set<string>();
  const elsewhere = [
    ...leftOut(problem, context),
    ...asInnerBean(problem, context),
    ...others.filter(({ why }) => why !== 'other-context'),
    ...wouldBeBeans(problem, context),
    ...others,
  ]
    .filter(({ place }) => !seen.has(placeKey(place)) && seen.add(placeKey(place)))
    .slice(0, MOST_PLACES);
  if (!elsewhere.length) return problem;
  // The general advice in the last sentence gives way to the particular.
  const message = `${problem.message.replace(/ Define (one|a bean)[^.]*?(\.[A-Z][^.]*?)*\.(?= |$)/, '')} ${elsewhere[0].message}`;
  const related = elsewhere.filter(({ place }) => isInSource(place)).map(({ place, message }) => ({ place, message }));
  return { ...problem, message, elsewhere, related: [...(problem.related ?? []), ...related] };
}

function leftOut(problem: WiringProblem, context: ContextResult): Elsewhere[] {
  const { types } = context.spec.sources;
  return absentSuppliers(problem, context).map(({ names: [name], definition, why, reason }) => ({
    why,
    name,
    type: definition.style === 'component' ? types.find(definition.className?.text ?? '') : undefined,
    place: definition.place,
    message: `${name ? quoted(name) : 'One'} is in ${fileName(definition.place.file)}, but is left out because ${reason}.`,
  }));
}

function asInnerBean({ detail }: WiringProblem, { wiring }: ContextResult): Elsewhere[] {
  const found: Elsewhere[] = [];
  for (const bean of detail?.kind === 'missing-name' ? wiring.beans : []) {
    eachDefinition(bean.definition, ({ innerName, place }) => {
      if (detail?.kind !== 'missing-name' || innerName !== detail.name) return;
      found.push({
        why: 'inner-bean',
        name: innerName,
        place,
        message: `An inner bean of ${quoted(bean.name)} has that name, but only its owner sees it: move it to the top level.`,
      });
    });
  }
  return found;
}

function inOtherContexts(problem: WiringProblem, context: ContextResult, all: readonly ContextResult[]): Elsewhere[] {
  const isBelow = (other: ContextResult | undefined): boolean => other !== undefined && (other.parent === context || isBelow(other.parent));
  const describe = (other: ContextResult, { name, definition: { place, style } }: Bean): Elsewhere => {
    const where = `${quoted(name)} is defined in ${fileName(place.file)}`;
    if (isBelow(other))
      return { why: 'child-context', name, place, message: `${where}, in a child context, which this one cannot see into: move it up.` };
    if (style === 'xml')
      return { why: 'file-not-loaded', name, place, message: `${where}, which this context does not load: import that file.` };
    return { why: 'other-context', name, place, message: `${where}, but only in the context ${quoted(other.spec.name)}.` };
  };
  const here = new Set(suppliersIn(context, problem).map(({ definition }) => placeKey(definition.place)));
  // What a parent has and this context does not get is hidden here, not elsewhere.
  const isAbove = (other: ContextResult, from: ContextResult | undefined): boolean =>
    from !== undefined && (from === other || isAbove(other, from.parent));
  const others = all.filter((other) => !isAbove(other, context) && (!other.spec.testClasses?.length || context.spec.testClasses?.length));
  return others
    .sort((a, b) => Number(isBelow(b)) - Number(isBelow(a)))
    .flatMap((other) =>
      suppliersIn(other, problem)
        .filter(({ definition: { place } }) => isInSource(place) && !here.has(placeKey(place)) && !context.beanFiles.includes(place.file))
        .map((bean) => describe(other, bean)),
    );
}

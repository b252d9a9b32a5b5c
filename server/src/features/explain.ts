import { placeKey } from '../base/place';
import { nearest } from '../base/spelling';
import type { BeanDefinition } from '../container/definition';
import type { WiringProblem } from '../container/problem';
import type { Bean } from '../container/wiring';
import { rawName, simpleName } from '../types/refs';
import { beanLink, describeAbsent, describeBean, describeInjections, THOROUGH } from './describe';
import { atMost, code, joined, type Paragraph, type Prose } from './prose';
import { beanKey, distinct, isSameBean, preferConfigured, type Seen, type Snapshot, type View } from './snapshot';

export interface Explanation {
  /** Whether some context has the bean, as configured. */
  readonly exists: boolean;
  readonly prose: Prose;
}

const MOST_BEANS = 20;

function isClassCalled(className: string | undefined, wanted: string): boolean {
  return className !== undefined && (className === wanted || simpleName(className) === wanted);
}

function findBeans(views: readonly View[], wanted: string): Seen<Bean>[] {
  const seenIn =
    (view: View) =>
    (item: Bean): Seen<Bean> => ({ ...view, item });
  const named = views.flatMap((view) => [view.context.wiring.bean(wanted) ?? []].flat().map(seenIn(view)));
  if (named.length) return named;
  return views.flatMap((view) => view.context.wiring.beans.filter((bean) => isClassCalled(rawName(bean.type), wanted)).map(seenIn(view)));
}

function problemList(problems: readonly WiringProblem[]): Paragraph[] {
  const items = atMost(THOROUGH, problems, ({ severity, place, message }) => [`${severity} at `, { place }, `: ${message}`]);
  return items.length ? [{ line: ['Problems:'], items }] : [];
}

function explainBean(snapshot: Snapshot, { item: bean, ...view }: Seen<Bean>): Paragraph[] {
  const lost = snapshot.analysis.contexts
    .flatMap(({ wiring }) => wiring.beans)
    .flatMap(({ edges }) => edges)
    .filter(({ rivals }) => rivals?.some((rival) => isSameBean(rival, bean)));
  const losses = atMost(
    THOROUGH,
    distinct(lost, ({ place }) => placeKey(place)),
    ({ from, to, place }) => {
      return [beanLink(from), ' at ', { place }, ' gets ', beanLink(to), ' instead'];
    },
  );
  const withoutBean = view.context.wiring.injections.filter(
    ({ owner, outcome }) => owner === bean && outcome !== 'resolved' && outcome !== 'broken',
  );
  const others = describeInjections(
    withoutBean.map((item) => ({ ...view, item })),
    THOROUGH,
  ).map(({ line }) => line);
  const problems = snapshot.analysis.problems.filter(({ bean: owner, severity }) => {
    return severity !== 'information' && owner?.name === bean.name && placeKey(owner.definition.place) === placeKey(bean.definition.place);
  });
  return [
    ...describeBean(snapshot, bean),
    ...(losses.length ? [{ line: ['Passed over by:'], items: losses }] : []),
    ...(others.length ? [{ line: ['Other injections:'], items: others }] : []),
    ...problemList(problems),
  ];
}

function explainAbsences(views: readonly View[], wanted: string): Paragraph[] {
  const isOfClass = ({ className, factoryMethods }: BeanDefinition): boolean => {
    return isClassCalled(factoryMethods?.length ? rawName(factoryMethods[0].returns) : className?.text, wanted);
  };
  return views.flatMap((view) =>
    view.context.wiring.absent
      .filter(({ names, definition }) => names.includes(wanted) || isOfClass(definition))
      .map((item) => describeAbsent({ ...view, item })),
  );
}

/** A class of that name which no context has heard of: it has no stereotype, or no scan reaches it. */
function explainClasses({ project }: Snapshot, views: readonly View[], wanted: string): Paragraph[] {
  const lastPart = simpleName(wanted).toLowerCase();
  const types = project
    .files()
    .filter(
      (file) =>
        file
          .slice(file.lastIndexOf('/') + 1, file.lastIndexOf('.'))
          .replace(/[-_.]/g, '')
          .toLowerCase() === lastPart,
    )
    .flatMap((file) => project.typesDeclaredIn(file))
    .filter(({ name }) => name === wanted || simpleName(name).toLowerCase() === wanted.toLowerCase());
  const scans = [...new Set(views.flatMap(({ context }) => context.scans.map(({ text }) => text)))];
  return types.map((type) => {
    const isScanned = scans.some((scan) => scan.includes('*') || type.name.startsWith(`${scan}.`));
    const why = type.isAbstract
      ? ['it is abstract, and nothing defines a bean of exactly that type']
      : isScanned
        ? ['no definition names it, and it has no stereotype that a scan accepts']
        : scans.length
          ? ['no definition names it, and it lies outside the scanned packages: ', ...joined(scans.map(code), ', ')]
          : ['no definition names it, and no context scans for components'];
    return { line: ['The class ', code(type.name), ' (', { place: type.place }, ') is no bean: ', ...why, '.'] };
  });
}

function explainUnknown(snapshot: Snapshot, views: readonly View[], wanted: string): Paragraph[] {
  const names = views.flatMap(({ context }) => context.wiring.beans.flatMap(({ name, aliases }) => [name, ...aliases]));
  const near = nearest(wanted, names);
  const spots = views.flatMap(({ context }) => context.wiring.blindSpots).filter(({ names }) => !names || wanted.search(names) >= 0);
  const unseen = atMost(
    5,
    distinct(spots, ({ reason }) => reason),
    ({ reason }) => [reason],
  );
  return [
    { line: ['No bean is named ', code(wanted), '.', ...(near.length ? [' Did you mean ', ...joined(near.map(code), ' or '), '?'] : [])] },
    ...explainClasses(snapshot, views, wanted),
    ...(unseen.length ? [{ line: ['It may come from what cannot be seen:'], items: unseen }] : []),
  ];
}

/** Where a bean comes from, what it gets and wins, or why it is absent. `wanted` is a name, an alias or a class. */
export function explain(snapshot: Snapshot, wanted: string, contextName?: string): Explanation {
  const views = snapshot.views.filter(({ context }) => contextName === undefined || context.spec.name === contextName);
  const found = findBeans(views, wanted.replace(/^&/, ''));
  const beans = distinct(preferConfigured(found), ({ item }) => beanKey(item));
  const absences = explainAbsences(preferConfigured(views), wanted);
  const sections = [
    ...beans.slice(0, MOST_BEANS).map((seen) => explainBean(snapshot, seen)),
    ...(beans.length > MOST_BEANS ? [[{ line: [`${beans.length - MOST_BEANS} more beans match.`] }]] : []),
    ...(absences.length ? [absences] : []),
  ];
  return { exists: found.some(({ profiles }) => !profiles), prose: sections.length ? sections : [explainUnknown(snapshot, views, wanted)] };
}

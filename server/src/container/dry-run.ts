import type { Text } from '../base/place';
import { milder } from '../base/problem';
import type { TypeInfo } from '../types/model';
import { classRef } from '../types/refs';
import type { Blueprint } from './blueprint';
import { DRY_BUILDER } from './builder';
import { missingName } from './certainty';
import { Container } from './container';
import { openFrame } from './creation';
import { Entry } from './entry';
import { mentionsIn } from './mentions';
import { injectMembers } from './population';
import { isComputed, namedType, predict } from './prediction';
import { start } from './startup';
import type { Step } from './steps';
import type { AbsentBean, Link, Mention, Wiring } from './wiring';

/** What uses a context from outside. */
export interface Users {
  /** Classes that are injected into but are no beans. */
  readonly injected: readonly TypeInfo[];
  /** Classes whose `getBean` calls are meant for this context, besides the beans' own. */
  readonly callers: readonly TypeInfo[];
}

/** Starts the context without building anything, then uses each bean that start-up left alone. */
export function* dryRun(blueprint: Blueprint, parent: Container | undefined, users: Users): Step<Container> {
  const container = new Container(blueprint, DRY_BUILDER, parent);
  yield* start(container);
  for (const type of users.injected) yield* injectInto(container, type);
  container.severity = 'warning';
  yield* useTheRest(container);
  yield;
  checkLookups(container, users);
  yield;
  for (const bean of container.registry.unusual()) completeEdges(container, bean);
  return container;
}

function* useTheRest(container: Container): Step<void> {
  for (const bean of container.registry.entries())
    if (!bean.timesMade && !bean.merged.isAbstract && !bean.isHidden) yield* container.get(bean);
  // A prototype's `depends-on` may have turned circular since it was last made.
  for (const bean of container.registry.unusual())
    if (bean.timesMade && bean.scope === 'prototype' && bean.merged.dependsOn) yield* container.get(bean);
}

function* injectInto(container: Container, type: TypeInfo): Step<void> {
  const standIn = new Entry(type.name, { style: 'code', place: type.place }, container.registry);
  const frame = openFrame(container, standIn, undefined, undefined);
  yield* injectMembers(container, frame, undefined, container.model.membersOf(classRef(type.name)));
  container.journal.commit(frame, false);
}

/** A name given to `getBean` fails only when that code runs. */
function checkLookups(container: Container, { injected, callers }: Users): void {
  const { hierarchy, registry, journal } = container;
  const types = new Set([...injected, ...callers]);
  for (const bean of registry.unusual()) {
    const { made, plain } = predict(hierarchy, bean);
    if (plain && !plain.looksBeansUp) continue;
    const info = plain?.info ?? hierarchy.info(made);
    if (info?.origin !== 'source') continue;
    for (const each of (plain?.lineage ?? hierarchy.lineage(info.name)).classes) if (each.beanLookups?.length) types.add(each);
  }
  for (const name of [...types].flatMap((type): readonly Text[] => type.beanLookups ?? [])) {
    const bean = registry.find(name.text);
    journal.mentions.push({ name, role: 'lookup', bean });
    if (bean || isComputed(name.text)) continue;
    const problem = missingName(container, { name });
    journal.record({ ...problem, severity: milder(problem.severity, 'warning'), isLookup: true });
  }
}

function completeEdges(container: Container, bean: Entry): void {
  // Others hold only the proxy, which is given nothing when it is made.
  if (bean.merged.hasScopedProxy) bean.edges = bean.edges.map((edge) => (edge.kind === 'inject' ? { ...edge, kind: 'deferred' } : edge));
  const { parent } = bean.definition;
  const template = parent && container.registry.parentOf(bean);
  if (parent && template) bean.edges = [{ from: bean, to: template, kind: 'parent', place: parent.place }, ...bean.edges];
}

/** What a finished dry run shows. The parts that only an editor needs are worked out on first use. */
export function wiringOf(container: Container, read: { readonly links: readonly Link[]; readonly absent: readonly AbsentBean[] }): Wiring {
  const { registry, journal, blueprint, hierarchy } = container;
  const beans = [...registry.entries()].filter(({ isBuiltIn }) => !isBuiltIn);
  let mentions: Mention[] | undefined;
  let links: Link[] | undefined;
  const templateLinks = (): Link[] =>
    registry
      .unusual()
      .filter(({ definition }) => definition.isAbstract)
      .flatMap(({ definition: { className } }) => {
        const type = hierarchy.info(namedType(hierarchy, className));
        return type && className ? [{ kind: 'class', from: className.place, type } as const] : [];
      });
  return {
    beans,
    bean: (name) => registry.find(name),
    beansOfType: (type) => container.index.matches(type).map(({ bean }) => bean),
    scopes: ['singleton', 'prototype', ...blueprint.scopes],
    get mentions() {
      return (mentions ??= mentionsIn(registry, journal.mentions));
    },
    mentionsInFile: (file) => mentionsIn(registry, journal.mentions, file),
    get links() {
      return (links ??= read.links.concat(journal.links, templateLinks()));
    },
    injections: journal.injections,
    absent: read.absent,
    blindSpots: blueprint.blindSpots,
  };
}

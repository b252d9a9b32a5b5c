import { quoted } from '../base/wording';
import { classRef, simpleName } from '../types/refs';
import type { PostProcessorKind } from './builder';
import type { Container } from './container';
import { isInstance } from './conversion';
import { openFrame } from './creation';
import { PassedOver } from './cycles';
import type { Entry } from './entry';
import { probeFactories } from './factory-probes';
import {
  APPLICATION_LISTENER,
  BEAN_POST_PROCESSOR,
  DEFINITION_POST_PROCESSOR,
  FACTORY_POST_PROCESSOR,
  ORDERED,
  PRIORITY_ORDERED,
  REFRESHED_EVENT,
  SMART_LIFECYCLE,
} from './known-types';
import { predict } from './prediction';
import type { Step } from './steps';
import { checkedType } from './values';

/** Spring makes these by name, before the other singletons. The first two must have these types. */
const EARLY_BEANS = [
  ['messageSource', 'org.springframework.context.MessageSource'],
  ['applicationEventMulticaster', 'org.springframework.context.event.ApplicationEventMulticaster'],
  ['conversionService'],
];

/** Starts a context: post-processors first, then every eager singleton in the order of registration. */
export function* start(container: Container): Step<void> {
  const { registry, blueprint, builder } = container;
  checkParents(container);
  yield* container.index.build();
  const adopted = new Set<Entry>();
  while (yield* adoptAll(container, 'definition', DEFINITION_POST_PROCESSOR, adopted));
  yield* adoptAll(container, 'factory', FACTORY_POST_PROCESSOR, new Set());
  container.model = blueprint.model;
  yield* adoptAll(container, 'bean', BEAN_POST_PROCESSOR, new Set());

  for (const [name, type] of EARLY_BEANS) {
    const bean = registry.own(registry.canonical(name));
    if (!bean || bean.merged.isAbstract) continue;
    const resolved = yield* container.get(bean);
    if (!type || !blueprint.isJvm || isInstance(container.hierarchy, resolved, classRef(type)) !== 'no') continue;
    const message = `Spring takes the bean named ${quoted(name)} for its own ${simpleName(type)}, but this is none. Rename it.`;
    container.journal.fail(openFrame(container, bean, undefined, undefined), {
      code: 'type-mismatch',
      severity: 'error',
      message,
      place: bean.definition.place,
    });
  }
  yield;
  for (const bean of [...registry.entries()]) {
    // A scoped proxy is made at once, and asks for the type of what it stands for.
    if (blueprint.isJvm && bean.merged.hasScopedProxy) yield* probeFactories(container, [bean]);
    if (bean.state !== 'made' && bean.isEager)
      yield* preInstantiate(container, (builder.isDry && !bean.isHidden ? bean : registry.find(bean.name)) ?? bean);
  }
  // Looking for event listeners is a lookup by type.
  if (blueprint.isJvm && blueprint.model.isAnnotationDriven) yield* probeFactories(container, container.index.factories());
  for (const { bean } of container.index.ownMatches(classRef(SMART_LIFECYCLE))) if (bean.isSingleton) yield* container.get(bean);
  if (blueprint.isJvm)
    for (const { bean } of container.index.ownMatches(classRef(APPLICATION_LISTENER)))
      if (hearsRefresh(container, bean)) yield* container.get(bean);
  if (container.hasLoadedClasses || blueprint.model.isAnnotationDriven) checkClasses(container);
  container.isStarting = false;
}

/** The event that ends start-up goes to lazy listeners too. */
function hearsRefresh({ hierarchy }: Container, { type, merged }: Entry): boolean {
  const event = type && hierarchy.as(type, APPLICATION_LISTENER)?.args[0];
  return !merged.hasScopedProxy && event !== undefined && hierarchy.isAssignable(classRef(REFRESHED_EVENT), event) === 'yes';
}

function* preInstantiate(container: Container, bean: Entry): Step<void> {
  container.isPreInstantiating = true;
  try {
    // A FactoryBean's product waits until it is asked for.
    yield* container.get(bean, undefined, undefined, predict(container.hierarchy, bean).isFactory);
  } catch (error) {
    if (!(error instanceof PassedOver)) throw error;
  } finally {
    container.isPreInstantiating = false;
  }
}

/** Spring merges every definition at start-up, so a lazy bean's missing parent fails it too. */
function checkParents(container: Container): void {
  for (const bean of container.registry.unusual()) {
    const { parent, maybe } = bean.definition;
    if (!parent) continue;
    const frame = { ...openFrame(container, bean, undefined, undefined), isQuiet: maybe !== undefined };
    if (bean.mergeProblem) container.journal.fail(frame, bean.mergeProblem);
    else if (!container.registry.parentOf(bean))
      container.lookUp({ name: parent, toParent: container.registry.canonical(parent.text) === bean.name }, frame);
  }
}

function checkClasses(container: Container): void {
  for (const bean of container.registry.unusual()) {
    if (bean.timesMade) continue;
    const { className, isAbstract, factoryBean } = bean.merged;
    if (className && !isAbstract && !factoryBean) checkedType(container, openFrame(container, bean, undefined, undefined), className);
  }
}

/** Says whether there was any new one. */
function* adoptAll(container: Container, kind: PostProcessorKind, type: string, adopted: Set<Entry>): Step<boolean> {
  const { hierarchy, builder, blueprint } = container;
  const rank = (bean: Entry): number =>
    hierarchy.extends(bean.type, PRIORITY_ORDERED) ? 0 : hierarchy.extends(bean.type, ORDERED) ? 1 : 2;
  const order = (bean: Entry): number => (builder.isDry ? 0 : (blueprint.model.orderOf(bean) ?? Number.MAX_SAFE_INTEGER));
  const beans = container.index
    .ownMatches(classRef(type))
    .filter(({ bean }) => !adopted.has(bean))
    .sort((a, b) => rank(a.bean) - rank(b.bean) || order(a.bean) - order(b.bean));
  for (const { bean, isFactory } of beans) {
    adopted.add(bean);
    const resolved = yield* container.get(bean, undefined, undefined, isFactory);
    if (resolved.kind === 'object') yield* builder.adopt(kind, bean, resolved.object);
    if (!builder.isDry && kind !== 'bean') container.refresh();
  }
  return beans.length > 0;
}

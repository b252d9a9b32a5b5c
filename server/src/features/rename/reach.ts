import { placeKey } from '../../base/place';
import type { BeanDefinition } from '../../container/definition';
import type { Bean, Edge, Mention } from '../../container/wiring';
import type { ContextResult } from '../../project/analysis';
import { beanKey, distinct, type Snapshot } from '../snapshot';

/** Everything that has to change together when one name changes. */
export interface Reach {
  /** Those that give the name, overridden and left-out ones included. None, for an alias. */
  readonly definitions: readonly BeanDefinition[];
  /** The texts that spell the name, each once. */
  readonly mentions: readonly Mention[];
  /** The injections that find the bean because their field, parameter or property has its name. */
  readonly matchedByName: readonly Edge[];
  /** Those that define the beans or can see them. */
  readonly contexts: readonly ContextResult[];
}

export function hasName(bean: Bean, name: string): boolean {
  return bean.name === name || bean.aliases.includes(name);
}

/**
 * One text can mean different beans in different contexts or profiles, as a `ref` to a `dataSource` that each profile
 * defines for itself. Those beans must keep sharing their name, so the reach grows until it is closed.
 */
export function reachOf(snapshot: Snapshot, name: string, seeds: readonly Bean[]): Reach {
  const views = snapshot.views.flatMap(({ context }) => {
    const bean = context.wiring.bean(name);
    // A qualifier may spell the name and yet mean another bean, which bears it as a label.
    const mentions = context.wiring.mentions.filter((mention) => mention.name.text === name && (!mention.bean || hasName(mention.bean, name)));
    const beans = distinct([bean, ...mentions.map((mention) => mention.bean)].flatMap((each) => each ?? []), beanKey);
    const edges = bean ? context.wiring.beans.flatMap((each) => each.edges.filter(({ choice, to }) => choice === 'name' && hasName(to, name))) : [];
    const matched = edges.filter(({ member, point }) => !point?.qualifier && (member === name || point?.declaration?.name === name));
    const absent = context.wiring.absent.filter(({ names }) => names.includes(name)).map(({ definition }) => definition);
    const definitions = [...beans.filter((each) => each.name === name).flatMap((each) => [each.definition, ...each.overridden]), ...absent];
    const places = [...beans.map((each) => each.definition), ...definitions, ...mentions.map((each) => each.name), ...matched].map(({ place }) => place);
    return { context, mentions, matched, definitions, keys: places.filter(({ file }) => file).map(placeKey) };
  });

  const reached = new Set<(typeof views)[number]>();
  const keys = new Set(seeds.map(({ definition }) => placeKey(definition.place)));
  for (let size = -1; size !== reached.size;) {
    size = reached.size;
    for (const view of views.filter((each) => !reached.has(each) && each.keys.some((key) => keys.has(key)))) {
      reached.add(view);
      for (const key of view.keys) keys.add(key);
    }
  }

  const all = [...reached];
  return {
    definitions: distinct(all.flatMap(({ definitions }) => definitions), ({ place }) => placeKey(place)),
    mentions: distinct(all.flatMap(({ mentions }) => mentions), (mention) => placeKey(mention.name.place)),
    matchedByName: distinct(all.flatMap(({ matched }) => matched), ({ place }) => placeKey(place)),
    contexts: all.map(({ context }) => context),
  };
}

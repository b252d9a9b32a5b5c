import { placeKey, type Text } from '../../base/place';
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

/** A decorator without a name gives its field's, as if it were written there. */
function spelledQualifier({ point }: Edge): Text | undefined {
  return point?.qualifier?.place.start === point?.declaration?.place.start ? undefined : point?.qualifier;
}

function isMatchedByName(edge: Edge, name: string): boolean {
  const own = edge.point?.declaration?.name ?? edge.member ?? '';
  return edge.choice === 'name' && !spelledQualifier(edge) && (own === name || !hasName(edge.to, own));
}

function usesIn(context: ContextResult, name: string): Omit<Reach, 'contexts'> & { context: ContextResult; keys: string[] } {
  const { wiring } = context;
  const bean = wiring.bean(name);
  const edges = bean ? wiring.beans.flatMap((each) => each.edges.filter(({ to }) => hasName(to, name))) : [];
  const matchedByName = edges.filter((edge) => isMatchedByName(edge, name));
  const implied = new Set(matchedByName.map(({ place }) => placeKey(place)));
  const qualifiers = edges.flatMap((edge): Mention[] => {
    const text = spelledQualifier(edge);
    return text ? [{ name: text, role: 'qualifier', bean: edge.to }] : [];
  });
  // A qualifier may spell the name and yet mean another bean, which bears it as a label.
  const mentions = [...wiring.mentions, ...qualifiers].filter((mention) => {
    return mention.name.text === name && (!mention.bean || hasName(mention.bean, name)) && !implied.has(placeKey(mention.name.place));
  });
  const beans = distinct(
    [bean, ...mentions.map((mention) => mention.bean)].flatMap((each) => each ?? []),
    beanKey,
  );
  const definitions = [
    ...beans.filter((each) => each.name === name).flatMap((each) => [each.definition, ...each.overridden]),
    ...wiring.absent.filter(({ names }) => names.includes(name)).map(({ definition }) => definition),
  ];
  const placed = [...beans.map((each) => each.definition), ...definitions, ...mentions.map((each) => each.name), ...matchedByName];
  const keys = placed.filter(({ place }) => place.file).map(({ place }) => placeKey(place));
  return { context, mentions, matchedByName, definitions, keys };
}

/**
 * One text can mean different beans in different contexts or profiles, as a `ref` to a `dataSource` that each profile
 * defines for itself. Those beans must keep sharing their name, so the reach grows until it is closed.
 */
export function reachOf(snapshot: Snapshot, name: string, seeds: readonly Bean[]): Reach {
  const views = snapshot.views.map(({ context }) => usesIn(context, name));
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
    definitions: distinct(
      all.flatMap(({ definitions }) => definitions),
      ({ place }) => placeKey(place),
    ),
    mentions: distinct(
      all.flatMap(({ mentions }) => mentions),
      (mention) => placeKey(mention.name.place),
    ),
    matchedByName: distinct(
      all.flatMap(({ matchedByName }) => matchedByName),
      ({ place }) => placeKey(place),
    ),
    contexts: all.map(({ context }) => context),
  };
}

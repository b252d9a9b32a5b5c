import { getOrAdd } from '../base/collections';
import type { Place } from '../base/place';
import type { Bean, Edge } from '../container/wiring';
import { sourceOf } from './describe';
import { beanKey, type Snapshot } from './snapshot';

/** A bean at the other end of some edges. */
export interface Neighbour {
  readonly bean: Bean;
  /** The texts that ask, all in the bean that depends. */
  readonly places: readonly Place[];
}

function neighbours(edges: readonly Edge[], end: 'from' | 'to'): Neighbour[] {
  const found = new Map<string, { bean: Bean; places: Map<string, Place> }>();
  for (const edge of edges) {
    const { places } = getOrAdd(found, beanKey(edge[end]), () => ({ bean: edge[end], places: new Map<string, Place>() }));
    places.set(`${edge.place.file}:${edge.place.start}`, edge.place);
  }
  return [...found.values()].map(({ bean, places }) => ({ bean, places: [...places.values()] }));
}

export function usedBy(snapshot: Snapshot, bean: Bean): Neighbour[] {
  return neighbours(
    snapshot.usesOf(bean).map(({ item }) => item),
    'from',
  );
}

export function dependsOn(snapshot: Snapshot, bean: Bean): Neighbour[] {
  return neighbours(
    snapshot.homesOf(bean).flatMap(({ item }) => item.edges),
    'to',
  );
}

/** Finds a bean again after edits: of those with that name in that file, the nearest to where it was. */
export function findAgain(snapshot: Snapshot, name: string, was: Place): Bean | undefined {
  const distance = (bean: Bean): number => Math.abs((sourceOf(bean.definition)?.start ?? 0) - was.start);
  return snapshot.views
    .flatMap(({ context }) => context.wiring.bean(name) ?? [])
    .filter((bean) => sourceOf(bean.definition)?.file === was.file)
    .sort((a, b) => distance(a) - distance(b))[0];
}

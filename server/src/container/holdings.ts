import { getOrAdd } from '../base/collections';
import type { Entry } from './entry';
import type { Via } from './journal';
import type { CycleEdge } from './problem';

/**
 * Which beans have been given which, as Spring records it for `depends-on` and for destruction. Most start-ups never ask, so
 * records wait in a list until one does.
 */
export class Holdings {
  private readonly waiting = { holders: [] as Entry[], held: [] as Entry[], vias: [] as Via[] };
  private readonly byHolder = new Map<Entry, Map<Entry, CycleEdge>>();
  private readonly byHeld = new Map<Entry, Set<Entry>>();

  add(holder: Entry, held: Entry, via: Via): void {
    this.waiting.holders.push(holder);
    this.waiting.held.push(held);
    this.waiting.vias.push(via);
    // A running program may make such a bean any number of times.
    if (holder.timesMade) this.catchUp();
  }

  heldBy(holder: Entry): ReadonlyMap<Entry, CycleEdge> | undefined {
    this.catchUp();
    return this.byHolder.get(holder);
  }

  holdersOf(held: Entry): ReadonlySet<Entry> | undefined {
    this.catchUp();
    return this.byHeld.get(held);
  }

  remove(bean: Entry): void {
    for (const other of this.heldBy(bean)?.keys() ?? []) this.byHeld.get(other)?.delete(bean);
    for (const other of this.holdersOf(bean) ?? []) this.byHolder.get(other)?.delete(bean);
    this.byHolder.delete(bean);
    this.byHeld.delete(bean);
  }

  private catchUp(): void {
    const { waiting } = this;
    for (let at = 0; at < waiting.vias.length; at++) {
      const [holder, held, via] = [waiting.holders[at], waiting.held[at], waiting.vias[at]];
      const edges = getOrAdd(this.byHolder, holder, () => new Map<Entry, CycleEdge>());
      if (edges.has(held)) continue;
      edges.set(held, { from: holder.name, to: held.name, kind: via.kind, place: via.place, point: via.point });
      getOrAdd(this.byHeld, held, () => new Set<Entry>()).add(holder);
    }
    waiting.holders.length = waiting.held.length = waiting.vias.length = 0;
  }
}

import { append, getOrAdd } from '../../../base/collections';
import type { Reading } from '../../../readers/reading';
import { AUTOCONFIGURE } from '../names';
import { classNamesIn } from './candidates';
import type { Metadata } from './metadata';

export interface Ordering {
  readonly order: number;
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/** `undefined`: there is no such class. */
export function orderingOf(reading: Reading, metadata: Metadata, name: string): Ordering | undefined {
  if (metadata.knows(name)) {
    const [order = 0] = metadata.list(name, 'AutoConfigureOrder');
    return { order: Number(order), before: metadata.list(name, 'AutoConfigureBefore'), after: metadata.list(name, 'AutoConfigureAfter') };
  }
  const type = reading.sources.types.find(name);
  if (!type || type.origin === 'catalog') return undefined;
  const named = (annotation: string): string[] =>
    reading.annotations
      .all(type, AUTOCONFIGURE + annotation)
      .flatMap((each) => [...classNamesIn(each, 'value'), ...each.texts('name')])
      .map(({ text }) => text);
  const order = reading.annotations.find(type, `${AUTOCONFIGURE}AutoConfigureOrder`)?.value('value');
  return { order: order?.kind === 'number' ? order.value : 0, before: named('AutoConfigureBefore'), after: named('AutoConfigureAfter') };
}

/** Boot's order: by name, then by `@AutoConfigureOrder`, and then each class is preceded by those that it must follow. */
export function inPriorityOrder(names: readonly string[], read: (name: string) => Ordering | undefined): string[] {
  // A class that is only mentioned still links those around it.
  const orderings = new Map<string, Ordering | undefined>(names.map((name) => [name, read(name)]));
  const predecessors = new Map<string, string[]>();
  for (const [name, ordering] of orderings) {
    const { before = [], after = [] } = ordering ?? {};
    for (const other of [...before, ...after]) if (!orderings.has(other)) orderings.set(other, read(other));
    getOrAdd(predecessors, name, () => []).push(...after);
    for (const other of before) append(predecessors, other, name);
  }
  const orderOf = (name: string): number => orderings.get(name)?.order ?? 0;
  const start = names.toSorted().sort((one, other) => orderOf(one) - orderOf(other));
  const rank = new Map([...new Set([...start, ...orderings.keys()])].map((name, at) => [name, at]));

  const sorted = new Set<string>();
  const entered = new Set<string>();
  const open = start.toReversed();
  for (let name; (name = open.at(-1)) !== undefined;) {
    if (entered.has(name)) {
      sorted.add(name);
      open.pop();
    } else {
      entered.add(name);
      const earlier = (predecessors.get(name) ?? []).filter((other) => !entered.has(other));
      open.push(...earlier.sort((one, other) => (rank.get(other) ?? 0) - (rank.get(one) ?? 0)));
    }
  }
  const asked = new Set(names);
  return [...sorted].filter((name) => asked.has(name));
}

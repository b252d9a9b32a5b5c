/** Shared, where an empty list for each of thousands of beans would add up. */
export const NONE: readonly never[] = [];

export function getOrAdd<K, V>(map: { get(key: K): V | undefined; set(key: K, value: V): unknown }, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

/** As `flat`, which takes ten times as long on long lists. */
export function flattened<T>(lists: readonly (readonly T[])[]): T[] {
  const all: T[] = [];
  for (const list of lists) for (let at = 0; at < list.length; at++) all.push(list[at]);
  return all;
}

/** Adds to a list that started as `NONE`. Most such lists stay at one item, and a literal has no spare capacity. */
export function appended<T>(list: readonly T[], item: T): readonly T[] {
  if (!list.length) return [item];
  (list as T[]).push(item);
  return list;
}

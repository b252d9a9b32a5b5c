/** A server meets ever new half-typed names. Starting afresh costs only speed. */
const MOST_KEPT = 500_000;
const LONGEST_KEPT = 500;

const pool = new Map<string, string>();

/**
 * The engine's one copy of a name. Such copies are compared by address, where slices and concatenations are compared letter
 * by letter in every map lookup. Unlike a slice, it does not keep a file's text alive.
 */
export function interned(name: string): string {
  if (name.length > LONGEST_KEPT) return name;
  let copy = pool.get(name);
  if (copy !== undefined) return copy;
  const holder: Record<string, true> = Object.create(null);
  holder[name] = true;
  copy = Object.keys(holder)[0];
  if (pool.size === MOST_KEPT) pool.clear();
  pool.set(copy, copy);
  return copy;
}

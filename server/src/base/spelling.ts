import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 300;

/** Edits between two names, where a change of case is nearly free and a swap of neighbours counts once. */
function slips(one: string, other: string): number {
  const a = one.toLowerCase();
  const b = other.toLowerCase();
  if (a === b) return 0.5;
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2) ? 1 : 2;
}

/** The names most like `wanted`, nearest first. */
export function nearest(wanted: string, names: Iterable<string>, most = 3, allowed = Math.max(1, Math.min(4, Math.floor(wanted.length / 3)))): string[] {
  if (wanted.length > LONGEST_COMPARED) return [];
  const near: [string, number][] = [];
  for (const name of names) {
    if (name === wanted || Math.abs(name.length - wanted.length) > allowed) continue;
    const cost = slips(wanted, name);
    if (cost <= allowed) near.push([name, cost]);
  }
  return [...new Set(near.sort((a, b) => a[1] - b[1]).map(([name]) => name))].slice(0, most);
}

/** Whether `wanted` looks like a typing slip for `name`. Numbered siblings (`pool1`, `pool2`) do not. */
export function isSlipOf(wanted: string, name: string): boolean {
  return wanted.length > 3 && wanted.replace(/\d+/g, '') !== name.replace(/\d+/g, '') && slips(wanted, name) <= 1;
}

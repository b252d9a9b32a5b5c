import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 300;

/** Edits between two names, where a change of case is nearly free and a swap of neighbours counts once. Past `most`, any larger number. */
function slips(one: string, other: string, most: number): number {
  const [a, b] = [one.toLowerCase(), other.toLowerCase()];
  if (a === b) return 0.5;
  // Names often share long beginnings and ends, which cost nothing.
  let [from, endA, endB] = [0, a.length, b.length];
  while (from < endA && a.charCodeAt(from) === b.charCodeAt(from)) from++;
  while (endA > from && endB > from && a.charCodeAt(endA - 1) === b.charCodeAt(endB - 1)) [endA, endB] = [endA - 1, endB - 1];
  const longer = Math.max(endA, endB) - from;
  const isSwap = longer === 2 && endA === endB && a[from] === b[from + 1] && a[from + 1] === b[from];
  if (longer === 1 || isSwap) return 1;
  return most < 2 ? longer : distance(a.slice(from, endA), b.slice(from, endB));
}

/** The names most like `wanted`, nearest first. */
export function nearest(
  wanted: string,
  names: Iterable<string>,
  most = 3,
  allowed = Math.max(1, Math.min(4, Math.floor(wanted.length / 3))),
): string[] {
  if (wanted.length > LONGEST_COMPARED) return [];
  const near: [string, number][] = [];
  for (const name of names) {
    if (name === wanted || Math.abs(name.length - wanted.length) > allowed) continue;
    const cost = slips(wanted, name, allowed);
    if (cost <= allowed) near.push([name, cost]);
  }
  return [...new Set(near.sort((a, b) => a[1] - b[1]).map(([name]) => name))].slice(0, most);
}

/** Whether `wanted` looks like a typing slip for `name`. Numbered siblings (`pool1`, `pool2`) do not. */
export function isSlipOf(wanted: string, name: string): boolean {
  if (wanted.length <= 3 || Math.abs(wanted.length - name.length) > 1 || slips(wanted, name, 1) > 1) return false;
  return wanted.replace(/\d+/g, '') !== name.replace(/\d+/g, '');
}

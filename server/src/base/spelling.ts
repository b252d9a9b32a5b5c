import { distance } from 'fastest-levenshtein';
import { getOrAdd } from './collections';

const LONGEST_COMPARED = 300;

/** Edits between two names in lower case, where a swap of neighbours counts once. Past `most`, any larger number. */
function slips(a: string, b: string, most: number): number {
  // A change of case is nearly free.
  if (a === b) return 0.5;
  // Names often share long beginnings and ends, which cost nothing.
  let from = 0;
  let endA = a.length;
  let endB = b.length;
  while (from < endA && a.charCodeAt(from) === b.charCodeAt(from)) from++;
  while (endA > from && endB > from && a.charCodeAt(endA - 1) === b.charCodeAt(endB - 1)) {
    endA--;
    endB--;
  }
  const longer = Math.max(endA, endB) - from;
  const isSwap = longer === 2 && endA === endB && a[from] === b[from + 1] && a[from + 1] === b[from];
  if (longer === 1 || isSwap) return 1;
  return most < 2 ? longer : distance(a.slice(from, endA), b.slice(from, endB));
}

/** A bit for each letter that occurs. One edit takes at most one away. */
function lettersOf(name: string): number {
  let letters = 0;
  for (let at = 0; at < name.length; at++) letters |= 1 << (name.charCodeAt(at) % 30);
  return letters;
}

function countBits(bits: number): number {
  let count = 0;
  for (let rest = bits; rest; rest &= rest - 1) count++;
  return count;
}

const usualAllowance = (wanted: string): number => Math.max(1, Math.min(4, Math.floor(wanted.length / 3)));

/** Names made ready for many searches. */
export class Words {
  private readonly words: { readonly name: string; readonly lower: string; readonly letters: number }[];
  private readonly answers = new Map<string, readonly string[]>();

  constructor(names: Iterable<string>) {
    this.words = Array.from(names, (name) => {
      const lower = name.toLowerCase();
      return { name, lower, letters: lettersOf(lower) };
    });
  }

  /** The names most like `wanted`, nearest first. */
  nearest(wanted: string, most: number, allowed = usualAllowance(wanted)): readonly string[] {
    return getOrAdd(this.answers, `${allowed} ${wanted}`, () => this.search(wanted, allowed)).slice(0, most);
  }

  private search(wanted: string, allowed: number): string[] {
    if (wanted.length > LONGEST_COMPARED) return [];
    const lower = wanted.toLowerCase();
    const letters = lettersOf(lower);
    const near: [string, number][] = [];
    for (let at = 0; at < this.words.length; at++) {
      const word = this.words[at];
      if (Math.abs(word.name.length - wanted.length) > allowed || word.name === wanted) continue;
      if (countBits(letters & ~word.letters) > allowed || countBits(word.letters & ~letters) > allowed) continue;
      const cost = slips(lower, word.lower, allowed);
      if (cost <= allowed) near.push([word.name, cost]);
    }
    return [...new Set(near.sort((a, b) => a[1] - b[1]).map(([name]) => name))];
  }
}

/** The names most like `wanted`, nearest first. */
export function nearest(wanted: string, names: Iterable<string>, most = 3, allowed = usualAllowance(wanted)): string[] {
  const fitting = [];
  for (const name of names) if (Math.abs(name.length - wanted.length) <= allowed) fitting.push(name);
  return [...new Words(fitting).nearest(wanted, most, allowed)];
}

/** Whether `wanted` looks like a typing slip for `name`. Numbered siblings (`pool1`, `pool2`) do not. */
export function isSlipOf(wanted: string, name: string): boolean {
  if (wanted.length <= 3 || Math.abs(wanted.length - name.length) > 1 || slips(wanted.toLowerCase(), name.toLowerCase(), 1) > 1)
    return false;
  return wanted.replace(/\d+/g, '') !== name.replace(/\d+/g, '');
}

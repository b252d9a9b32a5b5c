import { NONE } from './collections';
import { type Problem, isWorse } from './problem';

/** Keeps one item for each code and place: the one with the worst severity, and among equals the first. */
export class WorstByPlace<T> {
  /** In the order in which their places first came up. */
  readonly items: T[] = [];
  /** Indexes into `items`, by file and start. Keys made of the whole place would each copy a long path. */
  private readonly indexes = new Map<string, Map<number, number[]>>();

  constructor(private readonly problemOf: (item: T) => Problem) {}

  add(item: T): void {
    const { code, severity, place } = this.problemOf(item);
    let inFile = this.indexes.get(place.file);
    if (!inFile) this.indexes.set(place.file, (inFile = new Map()));
    const sameStart = inFile.get(place.start);
    for (const index of sameStart ?? NONE) {
      const known = this.problemOf(this.items[index]);
      if (known.code !== code || known.place.end !== place.end) continue;
      if (isWorse(severity, known.severity)) this.items[index] = item;
      return;
    }
    const index = this.items.push(item) - 1;
    if (sameStart) sameStart.push(index);
    else inFile.set(place.start, [index]);
  }
}

export function worstByPlace<T>(items: readonly T[], problemOf: (item: T) => Problem): T[] {
  const worst = new WorstByPlace(problemOf);
  for (const item of items) worst.add(item);
  return worst.items;
}

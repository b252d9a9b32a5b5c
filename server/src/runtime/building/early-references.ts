// A cycle is given a bean before it is finished. If a post-processor then wraps that bean, those who hold it get the
// wrapper in its place.

interface Lent {
  /** How often it was handed over. */
  times: number;
  /** For each time that it went into a field or a setter: does that again, with another object. */
  readonly repeats: ((finished: unknown) => void)[];
}

export class EarlyReferences {
  private readonly lent = new Map<unknown, Lent>();

  lend(object: unknown): void {
    this.lent.set(object, { times: 0, repeats: [] });
  }

  readonly noteHandedOver = (object: unknown): void => {
    const lent = this.lent.get(object);
    if (lent) lent.times++;
  };

  /** Gives the values now, and again if one of them is replaced. */
  give(values: readonly unknown[], set: (values: readonly unknown[]) => void): void {
    let current = values;
    for (const early of this.lent.size ? values : []) {
      this.lent.get(early)?.repeats.push((finished) => set((current = current.map((value) => (value === early ? finished : value)))));
    }
    set(values);
  }

  /** False where someone is left with the unfinished bean: a constructor, a bean method or a collection took it. */
  settle(early: unknown, finished: unknown): boolean {
    const lent = this.lent.get(early);
    this.lent.delete(early);
    if (!lent || finished === early) return true;
    for (const repeat of lent.repeats) repeat(finished);
    return lent.repeats.length >= lent.times;
  }
}

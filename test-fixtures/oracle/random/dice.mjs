import { createHash } from 'node:crypto';

/** Seeded randomness: the same seed gives the same throws on any machine. */
export class Dice {
  #seed;
  #throws = 0;

  constructor(seed) {
    this.#seed = seed;
  }

  /** From 0 up to, but not including, 1. */
  #next() {
    return createHash('sha1').update(`${this.#seed}/${this.#throws++}`).digest().readUInt32BE() / 2 ** 32;
  }

  chance(probability) {
    return this.#next() < probability;
  }

  between(least, most) {
    return least + Math.floor(this.#next() * (most - least + 1));
  }

  /** Undefined where there is nothing to pick. */
  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  some(items, probability) {
    return items.filter(() => this.chance(probability));
  }

  shuffled(items) {
    return items
      .map((item) => [this.#next(), item])
      .sort(([one], [other]) => one - other)
      .map(([, item]) => item);
  }
}

import { childOf } from '../paths';

/** A sorted set of paths, which makes "all below this folder" a range. */
export class FileList {
  readonly all: readonly string[];

  constructor(files: Iterable<string>) {
    this.all = [...files].sort();
  }

  has(file: string): boolean {
    return this.all[this.firstFrom(file)] === file;
  }

  under(directory: string): readonly string[] {
    const prefix = childOf(directory, '.').slice(0, -1);
    // '0' is the character after '/'.
    return this.all.slice(this.firstFrom(prefix), this.firstFrom(`${prefix.slice(0, -1)}0`));
  }

  hasDirectory(directory: string): boolean {
    const prefix = childOf(directory, '.').slice(0, -1);
    return this.all[this.firstFrom(prefix)]?.startsWith(prefix) ?? false;
  }

  equals(other: FileList): boolean {
    return this.all.length === other.all.length && this.all.every((file, at) => file === other.all[at]);
  }

  private firstFrom(path: string): number {
    let low = 0;
    for (let high = this.all.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.all[middle] < path) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

import type { Entry } from './entry';

/** Some of a registry's entries, in its order. Replacements and removals are rare, so the list is tidied only when it is read. */
export class EntryList {
  private entries: Entry[] = [];
  private isTidy = true;

  /** `isLatest`: it was registered just now, under a new name. */
  add(entry: Entry, isLatest: boolean): void {
    this.entries.push(entry);
    this.isTidy &&= isLatest;
  }

  drop(entry: Entry): void {
    entry.isReplaced = true;
    this.isTidy = false;
  }

  /** A copy, so that the reader may register more. */
  current(): readonly Entry[] {
    if (!this.isTidy)
      this.entries = [...new Set(this.entries)].filter(({ isReplaced }) => !isReplaced).sort((one, other) => one.rank - other.rank);
    this.isTidy = true;
    return this.entries.slice();
  }
}

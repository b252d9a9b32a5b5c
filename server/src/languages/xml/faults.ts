import type { Place } from '../../base/place';
import type { Problem, Related } from '../../base/problem';

const MOST_UNREAD = 20;

/** What is wrong with one document. Only the first fault is kept, since later ones mostly follow from it. */
export class Faults {
  private first?: Problem;
  private readonly unread = new Map<string, Problem>();

  get problems(): Problem[] {
    return [...(this.first ? [this.first] : []), ...this.unread.values()];
  }

  malformed(message: string, place: Place, related?: Related): void {
    this.first ??= { code: 'malformed-xml', severity: 'error', message, place, ...(related && { related: [related] }) };
  }

  externalEntity(name: string, place: Place): void {
    if (this.unread.has(name) || this.unread.size >= MOST_UNREAD) return;
    const message = `The entity '&${name};' stands for text outside this file, which is never fetched. What it holds is not checked.`;
    this.unread.set(name, { code: 'incomplete-context', severity: 'information', message, place });
  }
}

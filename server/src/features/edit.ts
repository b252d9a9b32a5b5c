import type { Place } from '../base/place';

/** Replaces the text at a place. An empty place inserts. */
export interface Edit {
  readonly place: Place;
  readonly newText: string;
}

/** The text after the edits, which must all be in that one file and must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let from = 0;
  for (const { place, newText } of edits.toSorted((a, b) => a.place.start - b.place.start)) {
    result += text.slice(from, place.start) + newText;
    from = place.end;
  }
  return result + text.slice(from);
}

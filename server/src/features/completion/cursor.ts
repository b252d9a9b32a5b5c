import type { Place, Span } from '../../base/place';
import type { Snapshot } from '../snapshot';

export interface Cursor {
  readonly snapshot: Snapshot;
  readonly file: string;
  /** The file as it is now. */
  readonly text: string;
  readonly offset: number;
}

/** The run of characters around the cursor that are no separators, within a value and on one line. */
export function wordAt({ file, text, offset }: Cursor, value: Span, separator: RegExp = /\s/): Place {
  const isInWord = (at: number): boolean => !separator.test(text[at]) && text[at] !== '\n' && text[at] !== '\r';
  let [start, end] = [offset, offset];
  while (start > value.start && isInWord(start - 1)) start--;
  while (end < value.end && isInWord(end)) end++;
  return { file, start, end };
}

export const IN_LIST = /[\s,;&]/;
export const IN_PROFILE_EXPRESSION = /[\s,;!&|()]/;

import type { Span } from '../base/place';

/** How a file's offsets have moved since it was analysed. All edits count as one, from the first difference to the last. */
export class Drift {
  private readonly start: number;
  private readonly oldEnd: number;
  private readonly newEnd: number;

  constructor(analysed: string, current: string) {
    const shorter = Math.min(analysed.length, current.length);
    let start = 0;
    while (start < shorter && analysed.charCodeAt(start) === current.charCodeAt(start)) start++;
    let kept = 0;
    const fromEnd = (text: string): number => text.charCodeAt(text.length - 1 - kept);
    while (kept < shorter - start && fromEnd(analysed) === fromEnd(current)) kept++;
    this.start = start;
    this.oldEnd = analysed.length - kept;
    this.newEnd = current.length - kept;
  }

  /** `undefined` in or next to the changed text, of which the analysis knows nothing. */
  toAnalysed(offset: number): number | undefined {
    if (offset < this.start || (this.start === this.oldEnd && this.start === this.newEnd)) return offset;
    return offset > this.newEnd ? offset - this.newEnd + this.oldEnd : undefined;
  }

  /** A span that was changed grows to hold the change. */
  toCurrent({ start, end }: Span): Span {
    const shift = this.newEnd - this.oldEnd;
    const from = start >= this.oldEnd ? start + shift : Math.min(start, this.start);
    return { start: from, end: Math.max(from, end <= this.start ? end : Math.max(end + shift, this.newEnd)) };
  }
}

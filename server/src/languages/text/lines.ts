/** Both count from 0; `character` is in UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** Converts between offsets and positions. LF, CRLF and CR each end a line. What is out of range is clamped. */
export class LineIndex {
  private readonly starts = [0];

  constructor(readonly text: string) {
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(text)) this.starts.push(lineBreak.lastIndex);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    let line = 0;
    for (let last = this.starts.length - 1; line < last;) {
      const middle = (line + last + 1) >>> 1;
      if (this.starts[middle] <= offset) line = middle;
      else last = middle - 1;
    }
    return { line, character: Math.max(0, Math.min(offset, this.lineEnd(line)) - this.starts[line]) };
  }

  offsetAt({ line, character }: Position): number {
    return line < 0 ? 0 : Math.min(this.lineStart(line) + Math.max(0, character), this.lineEnd(line));
  }

  lineStart(line: number): number {
    return this.starts[Math.max(0, line)] ?? this.text.length;
  }

  /** The offset of the line's break, or of the end of the text. */
  lineEnd(line: number): number {
    const next = this.starts[Math.max(0, line) + 1];
    if (next === undefined) return this.text.length;
    return this.text.startsWith('\r\n', next - 2) ? next - 2 : next - 1;
  }

  /** Without its line break. */
  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineEnd(line));
  }
}

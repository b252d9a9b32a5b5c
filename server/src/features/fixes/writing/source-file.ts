import { isInSource, type Span } from '../../../base/place';
import type { Project } from '../../../project/analysis';
import type { Edit } from '../../edit';

const isBreak = (character: string | undefined): boolean => character === '\n' || character === '\r';

/** The text of a file that may be edited. Jars and class files have none. */
export function editableText(project: Project, file: string): string | undefined {
  return isInSource({ file, start: 0, end: 0 }) && !file.endsWith('.class') && !file.includes('/node_modules/')
    ? project.text(file)
    : undefined;
}

export function freeName(base: string, isTaken: (name: string) => boolean): string {
  let name = base;
  for (let count = 2; isTaken(name); count++) name = `${base}${count}`;
  return name;
}

/** A file's text and layout. New lines are written with `\n`, and with a tab for each level; they take on the file's own. */
export class SourceFile {
  readonly lineEnding: string;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    this.lineEnding = /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
  }

  /** One level of indentation. */
  protected get step(): string {
    return /^[ \t]+(?=[^\s*])/m.exec(this.text)?.[0] ?? this.usualStep;
  }

  protected get usualStep(): string {
    return '    ';
  }

  at({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  lineStart(offset: number): number {
    while (offset > 0 && !isBreak(this.text[offset - 1])) offset--;
    return offset;
  }

  lineEnd(offset: number): number {
    while (offset < this.text.length && !isBreak(this.text[offset])) offset++;
    return offset;
  }

  /** Where the blanks before an offset begin. */
  blanksBefore(offset: number): number {
    while (offset > 0 && /\s/.test(this.text[offset - 1])) offset--;
    return offset;
  }

  /** What a sticky pattern matches at an offset. */
  match(pattern: RegExp, offset: number): string {
    pattern.lastIndex = offset;
    return pattern.exec(this.text)?.[0] ?? '';
  }

  indentAt(offset: number): string {
    return this.match(/[ \t]*/y, this.lineStart(offset));
  }

  startsLine(offset: number): boolean {
    return this.blanksBefore(offset) <= this.lineStart(offset);
  }

  hasBlankLine(span: Span): boolean {
    return /(\n|\r(?!\n))[ \t]*[\r\n]/.test(this.at(span));
  }

  isBlankBelow(offset: number): boolean {
    return this.hasBlankLine({ start: offset, end: offset + this.match(/\s*/y, offset).length });
  }

  replace({ start, end }: Span, newText: string): Edit {
    return { place: { file: this.file, start, end }, newText: newText.replaceAll('\n', this.lineEnding) };
  }

  insert(offset: number, newText: string): Edit {
    return this.replace({ start: offset, end: offset }, newText);
  }

  /** Lines at an indentation, each after a line break. */
  block(lines: string, indent: string): string {
    const { step } = this;
    return lines
      .split('\n')
      .map((line) => `\n${line && indent}${line.replace(/^\t+/, (tabs) => step.repeat(tabs.length))}`)
      .join('');
  }

  /** Puts lines above what starts at an offset, or in front of it where it shares its line. */
  insertAbove(offset: number, lines: string): Edit {
    if (!this.startsLine(offset)) return this.insert(offset, `${lines.trimEnd().replace(/\n\t*/g, ' ')} `);
    return this.insert(this.lineStart(offset), `${this.block(lines, this.indentAt(offset)).slice(1)}\n`);
  }

  /** Removes a span: with its lines where it has them to itself, else with the blanks on one side. */
  remove({ start, end }: Span): Edit {
    const after = end + this.match(/[ \t]*/y, end).length;
    const endsLine = after === this.lineEnd(end);
    if (!this.startsLine(start))
      return this.replace(endsLine || after === end ? { start: this.blanksBefore(start), end } : { start, end: after }, '');
    if (!endsLine) return this.replace({ start, end: after }, '');
    const isSetApart = this.hasBlankLine({ start: this.blanksBefore(start), end: start });
    const below = this.match(isSetApart ? /(\r\n?|\n)([ \t]*(\r\n?|\n))?/y : /\r\n?|\n/y, after);
    return this.replace({ start: this.lineStart(start), end: after + below.length }, '');
  }

  /** Removes one item of a list, with the separator next to it. */
  removeItem(items: readonly Span[], index: number): Edit {
    const [item, next] = [items[index], items.at(index + 1)];
    const gap = next ? { start: item.end, end: next.start } : { start: items[index - 1]?.end ?? item.start, end: item.start };
    const hasComment = /\/[/*]/.test(this.at(gap));
    if (hasComment) return this.remove({ start: item.start, end: item.end + this.match(/\s*,/y, item.end).length });
    return this.replace({ start: Math.min(item.start, gap.start), end: Math.max(item.end, gap.end) }, '');
  }
}

import type { Place } from '../../base/place';
import { maskSecrets } from '../../features/masking';
import { printable } from '../terminal';

/** A line of source, and the mark to print under it. */
export interface CodeFrame {
  readonly source: string;
  readonly underline: string;
}

const SHOWN = { before: 70, marked: 90, after: 40 };
/** How far to look for the ends of a line, and in it for the key of a secret. */
const LINE_REACH = 3000;

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3fffd}]|\p{Emoji_Presentation}/u;
const WITHOUT_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += character < '\u0300' ? 1 : WITHOUT_WIDTH.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return width;
}

function head(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}...` : text;
}

function tail(text: string, length: number): string {
  return text.length > length ? `...${text.slice(-length).replace(/^[\udc00-\udfff]/, '')}` : text;
}

/** The line where a place starts, without its indentation, and cut to what is near the place. */
export function codeFrame(text: string, { file, start, end }: Place): CodeFrame | undefined {
  const reachBack = text.slice(Math.max(0, start - LINE_REACH), start);
  const lead = reachBack.slice(Math.max(reachBack.lastIndexOf('\n'), reachBack.lastIndexOf('\r')) + 1);
  const [rest] = text.slice(start, start + LINE_REACH).split(/[\r\n]/, 1);
  const line = printable(maskSecrets(lead + rest, file)).replaceAll('\t', ' ');
  if (!line.trim()) return undefined;
  const markEnd = lead.length + end - start;
  const before = tail(line.slice(0, lead.length).trimStart(), SHOWN.before);
  const marked = head(line.slice(lead.length, markEnd), SHOWN.marked);
  const after = end - start > SHOWN.marked ? '' : head(line.slice(markEnd).trimEnd(), SHOWN.after);
  return { source: before + marked + after, underline: ' '.repeat(widthOf(before)) + '^'.repeat(Math.max(1, widthOf(marked))) };
}

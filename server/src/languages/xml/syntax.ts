/** As in Java's parser, no character beyond U+FFFF. */
const NAME_START =
  'A-Za-z_:\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff' +
  '\\u2070-\\u218f\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd';

/** The source of a pattern for an XML name, prefix included. */
export const NAME = `[${NAME_START}][\\u0300-\\u036f${NAME_START}0-9.\\u00b7-]*`;
export const SPACE = '[ \\t\\r\\n]';

export const NAME_AT = new RegExp(NAME, 'y');
const SPACE_AT = new RegExp(`${SPACE}*`, 'y');

export function matchAt(sticky: RegExp, text: string, at: number): RegExpExecArray | null {
  sticky.lastIndex = at;
  return sticky.exec(text);
}

/** Where a sticky pattern's match ends; `at` where there is none. */
export function skip(sticky: RegExp, text: string, at: number): number {
  sticky.lastIndex = at;
  return sticky.test(text) ? sticky.lastIndex : at;
}

export function skipSpace(text: string, at: number): number {
  return skip(SPACE_AT, text, at);
}

/** The offset after the next `terminator`, or the end of the text. */
export function after(terminator: string, text: string, from: number): number {
  const at = text.indexOf(terminator, from);
  return at < 0 ? text.length : at + terminator.length;
}

export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.split(/\r\n?/).join('\n') : text;
}

/** Keeps a message short whatever the file holds. */
export function shortened(name: string): string {
  return name.length > 80 ? `${name.slice(0, 80)}...` : name;
}

/** An editor may hand over a text that still has its byte-order mark. */
export function firstOffset(text: string): number {
  return text[0] === '\ufeff' ? 1 : 0;
}

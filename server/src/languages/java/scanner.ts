/** A token is its character where it is punctuation. Operators come one character at a time, so `>>` closes two lists. */
export const enum Token {
  End = -1,
  Name = -2,
  String = -3,
  Character = -4,
  Number = -5,
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Bang = 33,
  Quote = 34,
  Ampersand = 38,
  Apostrophe = 39,
  OpenParen = 40,
  CloseParen = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  Question = 63,
  At = 64,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  OpenBrace = 123,
  Bar = 124,
  CloseBrace = 125,
  Tilde = 126,
}

/** How deep types, expressions and statements may nest. */
export const NESTING_LIMIT = 100;

const IS_NAME_PART = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));
const WIDE_NAME_PART = /[\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Sc}\p{Pc}\p{Cs}\ufffd]/u;
const UNICODE_ESCAPE = /\\u+([\da-fA-F]{4})/y;
const NUMBER = /0[xX][\da-fA-F_.]*(?:[pP][+-]?\d+)?\w*|[\d_]*(?:\.(?!\.)[\d_]*)?(?:[eE][+-]?\d+)?\w*/y;
const LINE_END = /[\r\n]|$/g;
/** Code up to the next brace or intricate literal. Most of a project is method bodies, and a pattern passes them fastest. */
const PLAIN_CODE = /[^{}"'/\\]*(?:(?:"(?!"")[^"\\\r\n]*"|\/\/[^\r\n]*)[^{}"'/\\]*){0,100}/y;
const FIRST_LETTER = 65;
const TAB_WIDTH = 4;

function isNamePart(code: number): boolean {
  return code < 128 ? IS_NAME_PART[code] === 1 : WIDE_NAME_PART.test(String.fromCharCode(code));
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function endOfLine(text: string, from: number): number {
  LINE_END.lastIndex = from;
  LINE_END.test(text);
  return LINE_END.lastIndex;
}

/** `at` is on a slash. Gives `at` where no comment starts. */
function endOfComment(text: string, at: number): number {
  const second = at + 1 < text.length ? text.charCodeAt(at + 1) : 0;
  if (second === Token.Slash) return endOfLine(text, at + 2);
  if (second !== Token.Star) return at;
  const close = text.indexOf('*/', at + 2);
  return close < 0 ? text.length : close + 2;
}

/** `at` is on a quote. An unclosed literal ends with its line, so that it does not swallow the file. */
function endOfQuoted(text: string, at: number, quote: number): number {
  const isBlock = quote === Token.Quote && text.startsWith('""', at + 1);
  for (let index = at + (isBlock ? 3 : 1); index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === Token.Backslash) index++;
    else if (isBlock) {
      if (code === quote && text.startsWith('""', index + 1)) return index + 3;
    } else if (code === quote) return index + 1;
    else if (code === Token.LineFeed || code === Token.Return) return index;
  }
  return isBlock ? endOfLine(text, at) : text.length;
}

/** A cursor over Java text that allocates nothing. Going back is `seek` to an earlier `start`. */
export class Scanner {
  token: number = Token.End;
  start = 0;
  end = 0;
  /** The end of the token before this one. */
  previousEnd = 0;
  private hasEscape = false;

  constructor(
    readonly text: string,
    from = 0,
    private readonly limit = text.length,
  ) {
    this.seek(from);
  }

  seek(offset: number, previousEnd = offset): void {
    this.end = offset;
    this.next();
    this.previousEnd = previousEnd;
  }

  next(): void {
    const { text, limit } = this;
    let at = (this.previousEnd = this.end);
    while (at < limit) {
      const code = text.charCodeAt(at);
      if (code <= Token.Space) {
        at++;
        continue;
      }
      const after = code === Token.Slash ? endOfComment(text, at) : at;
      if (after === at) return this.read(at, code);
      at = after;
    }
    this.token = Token.End;
    this.start = this.end = limit;
  }

  private read(at: number, code: number): void {
    const { text } = this;
    this.start = at;
    if (code >= FIRST_LETTER && code < 128 && IS_NAME_PART[code] === 1) {
      this.readName(at);
    } else if (isDigit(code) || (code === Token.Dot && at + 1 < text.length && isDigit(text.charCodeAt(at + 1)))) {
      NUMBER.lastIndex = at;
      NUMBER.test(text);
      this.token = Token.Number;
      this.end = NUMBER.lastIndex;
    } else if (isNamePart(code)) {
      this.readName(at);
    } else if (code === Token.Quote || code === Token.Apostrophe) {
      this.token = code === Token.Quote ? Token.String : Token.Character;
      this.end = endOfQuoted(text, at, code);
    } else {
      const escaped = code === Token.Backslash ? this.escapeAt(at) : -1;
      if (escaped >= 0 && isNamePart(escaped)) return this.readName(at);
      this.token = escaped < 0 ? code : escaped;
      this.end = escaped < 0 ? at + 1 : UNICODE_ESCAPE.lastIndex;
    }
  }

  private readName(from: number): void {
    const { text, limit } = this;
    let at = from;
    this.hasEscape = false;
    while (at < limit) {
      const code = text.charCodeAt(at);
      if (code < 128 ? IS_NAME_PART[code] === 1 : isNamePart(code)) at++;
      else if (code === Token.Backslash && isNamePart(Math.max(0, this.escapeAt(at)))) {
        this.hasEscape = true;
        at = UNICODE_ESCAPE.lastIndex;
      } else break;
    }
    this.token = Token.Name;
    this.end = at;
  }

  private escapeAt(at: number): number {
    UNICODE_ESCAPE.lastIndex = at;
    const match = UNICODE_ESCAPE.exec(this.text);
    return match ? parseInt(match[1], 16) : -1;
  }

  /** The text of the current name. */
  word(): string {
    return this.hasEscape ? nameAt(this.text, this.start, this.end) : this.text.slice(this.start, this.end);
  }

  at(token: Token): boolean {
    return this.token === token;
  }

  accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  atWord(word: string): boolean {
    if (this.token !== Token.Name) return false;
    if (this.hasEscape) return this.word() === word;
    if (this.end - this.start !== word.length) return false;
    for (let index = 0; index < word.length; index++) if (this.text.charCodeAt(this.start + index) !== word.charCodeAt(index)) return false;
    return true;
  }

  acceptWord(word: string): boolean {
    if (!this.atWord(word)) return false;
    this.next();
    return true;
  }

  /** For an operator of several characters. */
  atSymbol(symbol: string): boolean {
    return this.token === symbol.charCodeAt(0) && this.text.startsWith(symbol, this.start);
  }

  acceptSymbol(symbol: string): boolean {
    if (!this.atSymbol(symbol)) return false;
    this.seek(this.start + symbol.length);
    return true;
  }

  /** The token after this one. */
  peek(): number {
    const { start, previousEnd } = this;
    this.next();
    const { token } = this;
    this.seek(start, previousEnd);
    return token;
  }

  startsLine(): boolean {
    return indentAt(this.text, this.start) >= 0;
  }

  /** Passes the block that opens here, without making tokens. Says whether it was closed. */
  skipBlock(): boolean {
    const { text, limit } = this;
    let depth = 1;
    let at = this.end;
    while (at < limit) {
      PLAIN_CODE.lastIndex = at;
      PLAIN_CODE.test(text);
      at = PLAIN_CODE.lastIndex;
      if (at >= limit) break;
      let code = text.charCodeAt(at++);
      if (code === Token.Backslash && (code = this.escapeAt(at - 1)) >= 0) at = UNICODE_ESCAPE.lastIndex;
      if (code === Token.OpenBrace) depth++;
      else if (code === Token.CloseBrace && --depth === 0) break;
      else if (code === Token.Quote || code === Token.Apostrophe) at = endOfQuoted(text, at - 1, code);
      else if (code === Token.Slash) at = Math.max(at, endOfComment(text, at - 1));
    }
    this.seek(Math.min(at, limit));
    return depth === 0;
  }
}

export function nameAt(text: string, start: number, end: number): string {
  const name = text.slice(start, end);
  return name.includes('\\') ? name.replace(/\\u+([\da-fA-F]{4})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))) : name;
}

/** The width of the white space before an offset, or -1 where other text precedes it on its line. */
export function indentAt(text: string, offset: number): number {
  let width = 0;
  for (let at = offset - 1; at >= 0; at--) {
    const code = text.charCodeAt(at);
    if (code === Token.LineFeed || code === Token.Return) break;
    if (code > Token.Space) return -1;
    width += code === Token.Tab ? TAB_WIDTH : 1;
  }
  return width;
}

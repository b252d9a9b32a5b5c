import { interned } from '../../base/interned';
import type { Place } from '../../base/place';
import type { RawAttribute, TreeBuilder } from './builder';
import { DOCTYPE_HEAD, readDoctype } from './doctype';
import type { Entities } from './entities';
import type { Faults } from './faults';
import { after, firstOffset, matchAt, NAME, NAME_AT, shortened, skip, skipSpace, SPACE, withLineFeeds } from './syntax';

/** What the scanners of a file and of its entities share. */
export interface Parsing {
  readonly file: string;
  readonly tree: TreeBuilder;
  readonly entities: Entities;
  readonly faults: Faults;
}

/** Nearly every attribute: nothing in its value needs decoding, and what follows shows that its quotes pair. */
const PLAIN_ATTRIBUTE = new RegExp(`${SPACE}+(${NAME})="([^"<&\\t\\r\\n]*)"(?=[ \\t\\r\\n/>])`, 'y');
const pseudoAttribute = (name: string, value: string): string => `${SPACE}+${name}${SPACE}*=${SPACE}*(?:"${value}"|'${value}')`;
const XML_DECLARATION = new RegExp(
  `<\\?xml${pseudoAttribute('version', '1\\.\\d+')}(?:${pseudoAttribute('encoding', '[A-Za-z][\\w.-]*')})?` +
    `(?:${pseudoAttribute('standalone', '(?:yes|no)')})?${SPACE}*\\?>`,
  'y',
);
const QUOTED = { '"': /[^"<]*/y, "'": /[^'<]*/y };
/** The rest of a value from a stray `<` on, where its closing quote plainly follows on the same line. */
const REST_OF_VALUE = { '"': /[^"\r\n]{0,500}(?<!=)(?="[\s/>])/y, "'": /[^'\r\n]{0,500}(?<!=)(?='[\s/>])/y };
const UNQUOTED_VALUE = /(?:[^\s<>/]|\/(?!>)){0,500}/y;
/** Where a value that lacks its closing quote most likely ends. */
const END_OF_OPEN_VALUE = /[ \t]?\/?>|[\r\n]|[ \t][\w:.-]+=$/;

/** Reads the tags and text of a file, or of an entity. After a fault it goes on as the author most likely meant. */
export class Scanner {
  private at: number;

  /** All that an entity holds has the place of the `reference` to it. */
  constructor(
    private readonly parsing: Parsing,
    private readonly text: string,
    private readonly reference?: Place,
  ) {
    this.at = firstOffset(text);
  }

  scan(): void {
    const {
      text,
      parsing: { tree },
    } = this;
    const depth = tree.depth;
    while (this.at < text.length) {
      const tag = text.indexOf('<', this.at);
      if (tag !== this.at) this.characters(tag < 0 ? text.length : tag);
      if (tag < 0) break;
      const next = text[tag + 1];
      if (next === '/') this.endTag();
      else if (next === '?') this.instruction();
      else if (next !== '!') this.startTag();
      else if (text.startsWith('<!--', tag)) this.comment();
      else if (text.startsWith('<![CDATA[', tag)) this.cdata();
      else if (text.startsWith('<!DOCTYPE', tag)) this.doctype();
      else this.fault("'<!' must begin a comment ('<!--'), a CDATA section or a DOCTYPE.", tag, (this.at += 2));
    }
    tree.abandon(depth, this.place(text.length, text.length));
  }

  private place(start: number, end: number): Place {
    return this.reference ?? { file: this.parsing.file, start, end };
  }

  private fault(message: string, start: number, end: number): void {
    this.parsing.faults.malformed(message, this.place(start, Math.min(end, this.text.length)));
  }

  private characters(end: number): void {
    const { text, at: start, parsing } = this;
    const { tree } = parsing;
    this.at = end;
    if (!tree.depth) {
      const first = skipSpace(text, start);
      if (first < end) this.fault('Text is not allowed outside the root element. Remove it, or make it a comment.', first, first + 1);
      return;
    }
    const raw = text.slice(start, end);
    if (!/[&\]]/.test(raw)) return tree.text(withLineFeeds(raw));
    const cdataEnd = raw.indexOf(']]>');
    if (cdataEnd >= 0) this.fault("']]>' is not allowed in text. Write ']]&gt;'.", start + cdataEnd, start + cdataEnd + 3);
    parsing.entities.content(
      raw,
      (from, to) => this.place(start + from, start + to),
      (part) => {
        if (tree.depth) tree.text(part);
      },
      (replacement, place) => new Scanner(parsing, replacement, place).scan(),
    );
  }

  private startTag(): void {
    const {
      text,
      at: start,
      parsing: { tree },
    } = this;
    const nameEnd = (this.at = skip(NAME_AT, text, start + 1));
    if (nameEnd === start + 1) return this.fault("An element name must follow '<'. For the character, write '&lt;'.", start, nameEnd);
    const name = text.slice(start + 1, nameEnd);
    const namePlace = this.place(start + 1, nameEnd);
    tree.count(namePlace);
    const attributes: RawAttribute[] = [];
    let isEmpty: boolean;
    for (;;) {
      const plain = matchAt(PLAIN_ATTRIBUTE, text, this.at);
      if (plain) {
        this.at += plain[0].length;
        const valueStart = this.at - 1 - plain[2].length;
        attributes.push(this.attribute(plain[1], valueStart - 2 - plain[1].length, plain[2], valueStart, this.at - 1));
        continue;
      }
      const next = skipSpace(text, this.at);
      isEmpty = text.startsWith('/>', next);
      if (isEmpty || text[next] === '>') {
        this.at = next + (isEmpty ? 2 : 1);
        break;
      }
      if (next === text.length || text[next] === '<') {
        this.fault(`The start tag of <${shortened(name)}> is not finished. End it with '>' or '/>'.`, start + 1, nameEnd);
        this.at = next;
        break;
      }
      const attribute = this.irregularAttribute(next);
      if (attribute) attributes.push(attribute);
    }
    tree.startTag(name, namePlace, this.place(start, this.at), attributes, isEmpty);
  }

  private attribute(name: string, nameStart: number, text: string, start: number, end: number): RawAttribute {
    const namePlace = this.place(nameStart, nameStart + name.length);
    this.parsing.tree.count(namePlace);
    return { name: interned(name), namespace: '', namePlace, text, place: this.place(start, end) };
  }

  /** Undefined where there is no value. */
  private irregularAttribute(start: number): RawAttribute | undefined {
    const { text } = this;
    const isSpaced = start > this.at;
    const nameEnd = (this.at = skip(NAME_AT, text, start));
    if (nameEnd === start) {
      this.fault(`'${text[start]}' is not allowed here. Expected an attribute, '>' or '/>'.`, start, ++this.at);
      return undefined;
    }
    const name = text.slice(start, nameEnd);
    const complain = (what: string): void => this.fault(`The attribute '${shortened(name)}' ${what}`, start, nameEnd);
    if (!isSpaced) complain('needs a space before it.');
    const equals = skipSpace(text, nameEnd);
    if (text[equals] !== '=') {
      complain('has no value. Add ="...".');
      return undefined;
    }
    let from = skipSpace(text, equals + 1);
    let to: number;
    const quote = text[from];
    if (quote === '"' || quote === "'") {
      to = this.endOfValue(quote, ++from, complain);
      this.at = text[to] === quote ? to + 1 : to;
    } else {
      complain('needs quotes around its value.');
      from = equals + 1;
      to = this.at = skip(UNQUOTED_VALUE, text, from);
    }
    const value = this.parsing.entities.attributeValue(text.slice(from, to), (first, last) => this.place(from + first, from + last));
    return this.attribute(name, start, value, from, to);
  }

  private endOfValue(quote: '"' | "'", from: number, complain: (what: string) => void): number {
    const { text } = this;
    const stop = skip(QUOTED[quote], text, from);
    if (text[stop] === quote) {
      const opensNextValue = text[stop - 1] === '=' && /[^\s/>]/.test(text.charAt(stop + 1));
      if (!opensNextValue) return stop;
    } else if (matchAt(REST_OF_VALUE[quote], text, stop)) {
      this.fault("'<' is not allowed in an attribute value. Write '&lt;'.", stop, stop + 1);
      return skip(REST_OF_VALUE[quote], text, stop);
    }
    complain('lacks its closing quote.');
    const length = text.slice(from, stop).search(END_OF_OPEN_VALUE);
    return length < 0 ? stop : from + length;
  }

  private endTag(): void {
    const { text, at: start } = this;
    const nameEnd = skip(NAME_AT, text, start + 2);
    const name = text.slice(start + 2, nameEnd);
    const close = skipSpace(text, nameEnd);
    this.at = text[close] === '>' ? close + 1 : nameEnd;
    if (text[close] !== '>') this.fault(`The end tag </${shortened(name)}> is not finished. End it with '>'.`, start, nameEnd);
    this.parsing.tree.endTag(name, this.place(start, this.at));
  }

  private comment(): void {
    const { text, at: start } = this;
    const dashes = text.indexOf('--', start + 4);
    const end = dashes < 0 ? -1 : text.indexOf('-->', dashes);
    if (end < 0) this.fault("This comment is never closed. End it with '-->'.", start, start + 4);
    else if (dashes < end) this.fault("'--' is not allowed inside a comment.", dashes, dashes + 2);
    this.at = end < 0 ? text.length : end + 3;
  }

  private cdata(): void {
    const {
      text,
      at: start,
      parsing: { tree },
    } = this;
    const from = start + '<![CDATA['.length;
    const end = text.indexOf(']]>', from);
    this.at = end < 0 ? text.length : end + 3;
    if (end < 0) this.fault("This CDATA section is never closed. End it with ']]>'.", start, from);
    else if (tree.depth) tree.text(withLineFeeds(text.slice(from, end)));
    else this.fault('A CDATA section is not allowed outside the root element.', start, from);
  }

  private instruction(): void {
    const { text, at: start } = this;
    const nameEnd = skip(NAME_AT, text, start + 2);
    if (text.slice(start + 2, nameEnd).toLowerCase() === 'xml') {
      const complain = (what: string): void => this.fault(`The XML declaration must ${what}.`, start, nameEnd);
      if (start > firstOffset(text)) complain('be the very first thing in the file');
      else if (!matchAt(XML_DECLARATION, text, start)) complain('have the form <?xml version="1.0" encoding="UTF-8"?>');
      this.at = skip(/[^<>]*>?/y, text, nameEnd);
      return;
    }
    this.at = after('?>', text, nameEnd);
    const hasTarget = nameEnd > start + 2 && (this.at === nameEnd + 2 || skipSpace(text, nameEnd) > nameEnd);
    if (hasTarget && text.endsWith('?>', this.at)) return;
    this.fault('A processing instruction must have the form <?name ...?>.', start, nameEnd);
  }

  private doctype(): void {
    const {
      at: start,
      parsing: { tree, entities },
    } = this;
    const doctype = readDoctype(this.text, start);
    const keywordEnd = start + '<!DOCTYPE'.length;
    this.at = doctype.end;
    if (tree.root || entities.doctype) return this.fault('A DOCTYPE may stand only once, before the root element.', start, keywordEnd);
    if (!doctype.isClosed) this.fault("The DOCTYPE is not finished. End it with '>'.", start, keywordEnd);
    else if (!matchAt(DOCTYPE_HEAD, this.text, start)) {
      this.fault('The DOCTYPE must have the form <!DOCTYPE name PUBLIC "id" "uri">.', start, keywordEnd);
    }
    entities.doctype = doctype;
  }
}

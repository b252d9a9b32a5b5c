import type { Place } from '../../base/place';
import { grouped, MAX_ENTITY_EXPANSION, MAX_ENTITY_NESTING, MAX_XML_REFERENCES, stopAt } from '../limits';
import type { Doctype } from './doctype';
import type { Faults } from './faults';
import { NAME, shortened, withLineFeeds } from './syntax';

const PREDEFINED = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);
/** A reference, or a bare ampersand. */
const REFERENCE = new RegExp(`&(?:(#[0-9]+|#x[0-9a-fA-F]+|${NAME});)?`, 'g');

function character(reference: string): string | undefined {
  const code = Number(`0${reference.slice(1)}`);
  const isLegal =
    code < 0x20
      ? code === 0x9 || code === 0xa || code === 0xd
      : code < 0xd800 || (code >= 0xe000 && code <= 0x10ffff && code !== 0xfffe && code !== 0xffff);
  return isLegal ? String.fromCodePoint(code) : undefined;
}

/** Gives the place of a part of the text that is being decoded. */
type Locate = (from: number, to: number) => Place;

/** Expands the references of one document, within its limits. */
export class Entities {
  doctype?: Doctype;
  private expanded = 0;
  private references = 0;
  private readonly open: string[] = [];

  constructor(private readonly faults: Faults) {}

  attributeValue(raw: string, locate: Locate): string {
    let value = '';
    const append = (text: string, isLiteral: boolean): void => {
      value += isLiteral
        ? withLineFeeds(text)
            .split(/[\t\n]/)
            .join(' ')
        : text;
    };
    this.decode(raw, locate, append, (replacement, place) => {
      if (replacement.includes('<')) this.faults.malformed("This entity holds a '<', which an attribute value cannot.", place);
      value += this.attributeValue(replacement, () => place);
    });
    return value;
  }

  /** An entity in content may hold elements, so its text goes back to the parser through `include`. */
  content(raw: string, locate: Locate, append: (text: string) => void, include: (replacement: string, place: Place) => void): void {
    this.decode(raw, locate, (text, isLiteral) => append(isLiteral ? withLineFeeds(text) : text), include);
  }

  private decode(
    raw: string,
    locate: Locate,
    append: (text: string, isLiteral: boolean) => void,
    include: (replacement: string, place: Place) => void,
  ): void {
    let done = 0;
    for (const { 0: written, 1: name, index } of raw.matchAll(REFERENCE)) {
      append(raw.slice(done, index), true);
      done = index + written.length;
      if (++this.references > MAX_XML_REFERENCES) throw stopAt(`${grouped(MAX_XML_REFERENCES)} references`, locate(index, done));
      const plain = name?.startsWith('#') ? character(name) : PREDEFINED.get(name);
      if (plain !== undefined) append(plain, false);
      else if (!this.expand(name, locate(index, done), include)) append(written, false);
    }
    append(raw.slice(done), true);
  }

  private expand(name: string | undefined, place: Place, include: (replacement: string, place: Place) => void): boolean {
    const literal = name && this.doctype?.entities.get(name);
    if (name === undefined || literal === undefined || this.open.includes(name)) {
      this.reportUnexpanded(name, place);
      return false;
    }
    if ((this.expanded += literal.length + name.length) > MAX_ENTITY_EXPANSION) {
      throw stopAt(`${grouped(MAX_ENTITY_EXPANSION)} characters of expanded entities`, place);
    }
    if (this.open.push(name) > MAX_ENTITY_NESTING) throw stopAt(`${MAX_ENTITY_NESTING} levels of nested entities`, place);
    // Character references in a declaration are replaced before its text is parsed.
    include(
      literal.replace(/&(#[0-9]+|#x[0-9a-fA-F]+);/g, (written, code: string) => character(code) ?? written),
      place,
    );
    this.open.pop();
    return true;
  }

  private reportUnexpanded(name: string | undefined, place: Place): void {
    const { faults, doctype } = this;
    if (name === undefined) return faults.malformed("A bare '&' is not allowed in XML. Write '&amp;'.", place);
    const written = `'&${shortened(name)};'`;
    if (name.startsWith('#')) faults.malformed(`${written} is not a character that XML allows.`, place);
    else if (this.open.includes(name)) faults.malformed(`The entity ${written} refers to itself.`, place);
    else if (doctype?.mayDeclareMore || doctype?.entities.has(name)) faults.externalEntity(shortened(name), place);
    else faults.malformed(`The entity ${written} is not declared. Write the character itself, or '&amp;' for an ampersand.`, place);
  }
}

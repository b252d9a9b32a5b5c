import { NONE } from '../../base/collections';
import { interned } from '../../base/interned';
import type { Place } from '../../base/place';
import { grouped, MAX_NESTING, MAX_XML_NODES, stopAt } from '../limits';
import type { Faults } from './faults';
import { shortened } from './syntax';
import type { XmlAttribute, XmlElement } from './tree';

type Mutable<T> = { -readonly [K in keyof T]: T[K] };

/** Its name still has its prefix. */
export type RawAttribute = Mutable<XmlAttribute>;

interface Scope {
  readonly prefixes: ReadonlyMap<string, string>;
  readonly outer?: Scope;
}

interface OpenElement {
  readonly element: Mutable<XmlElement>;
  readonly tagName: string;
  readonly scope: Scope;
  readonly children: XmlElement[];
  text: string;
}

const OUTERMOST: Scope = {
  prefixes: new Map([
    ['', ''],
    ['xml', 'http://www.w3.org/XML/1998/namespace'],
  ]),
};
const WIDEST_INDENT = 400;
/** Each repair may move all that follows it. */
const MOST_REPAIRS = 30;
const FEW_ATTRIBUTES = 8;

const isDeclaration = ({ name }: RawAttribute): boolean => name.startsWith('xmlns') && (name.length === 5 || name[5] === ':');

function repeatsEarlier(attributes: readonly XmlAttribute[], index: number): boolean {
  const { name, namespace } = attributes[index];
  for (let at = 0; at < index; at++) if (attributes[at].name === name && attributes[at].namespace === namespace) return true;
  return false;
}

/** Makes a tree of tags: resolves namespaces, pairs start and end tags, and repairs what does not pair. */
export class TreeBuilder {
  root?: XmlElement;
  private readonly open: OpenElement[] = [];
  private nodes = 0;
  private repairs = 0;

  constructor(
    private readonly source: string,
    private readonly faults: Faults,
  ) {}

  get depth(): number {
    return this.open.length;
  }

  /** Called for each element, attribute and stray end tag as it is read. */
  count(place: Place): void {
    if (++this.nodes > MAX_XML_NODES) throw stopAt(`${grouped(MAX_XML_NODES)} elements and attributes`, place);
  }

  startTag(tagName: string, namePlace: Place, startTag: Place, written: RawAttribute[], isEmpty: boolean): void {
    if (this.open.length >= MAX_NESTING) throw stopAt(`${MAX_NESTING} levels of nested elements`, namePlace);
    const parent = this.open.at(-1);
    let scope = parent?.scope ?? OUTERMOST;
    let attributes = written;
    if (written.some(isDeclaration)) {
      scope = this.declare(written.filter(isDeclaration), scope);
      attributes = written.filter((each) => !isDeclaration(each));
    }
    this.resolveAttributes(attributes, scope);
    const colon = tagName.indexOf(':');
    const prefix = colon < 0 ? '' : tagName.slice(0, colon);
    if (colon > 0) this.checkLocalName(tagName.slice(colon + 1), namePlace);
    const element: Mutable<XmlElement> = {
      name: interned(tagName.slice(colon + 1)),
      prefix,
      namespace: this.namespaceOf(prefix, scope, namePlace),
      // A copy has no spare capacity, which halves the size of a tree.
      attributes: attributes.length ? attributes.slice() : NONE,
      children: NONE,
      content: { text: '', place: { file: startTag.file, start: startTag.end, end: startTag.end } },
      namePlace,
      startTag,
      place: startTag,
    };
    if (parent) parent.children.push(element);
    else if (!this.root) this.root = element;
    else this.faults.malformed(`<${shortened(tagName)}> stands after the end of the root element. Move it inside.`, namePlace);
    if (!isEmpty) this.open.push({ element, tagName, scope, children: [], text: '' });
  }

  text(text: string): void {
    this.open[this.open.length - 1].text += text;
  }

  endTag(tagName: string, tag: Place): void {
    const { open } = this;
    let match = open.length - 1;
    while (match >= 0 && open[match].tagName !== tagName) match--;
    if (match < 0) {
      this.count(tag);
      const current = open.at(-1);
      const expected = current ? `Expected </${shortened(current.tagName)}>.` : 'Remove it.';
      const related = current && { place: current.element.namePlace, message: 'The element that is open here.' };
      this.faults.malformed(`The end tag </${shortened(tagName)}> has no start tag. ${expected}`, tag, related);
      return;
    }
    this.abandon(match + 1, tag);
    this.close(tag.start, tag.end);
  }

  /** Ends the elements deeper than `depth`, which lack their end tags when `next` is reached. */
  abandon(depth: number, next: Place): void {
    while (this.open.length > depth) {
      const { element, tagName, children } = this.open[this.open.length - 1];
      const name = shortened(tagName);
      const related = { place: next, message: `</${name}> was expected before here.` };
      this.faults.malformed(`<${name}> is never closed. Add </${name}>, or end its start tag with '/>'.`, element.namePlace, related);
      // What follows an unclosed element was read as its content. The indentation tells which of it are siblings.
      const parent = this.open.at(-2);
      const mayRepair = parent && children.length && this.repairs++ < MOST_REPAIRS;
      const firstSibling = mayRepair ? children.findIndex((child) => this.looksLikeSibling(child, element)) : -1;
      const siblings = firstSibling < 0 ? NONE : children.splice(firstSibling);
      const end = siblings[0]?.place.start ?? next.start;
      this.close(end, end);
      for (const sibling of siblings) parent?.children.push(sibling);
    }
  }

  /** Keeps what was read before a limit stopped the parser. */
  cutOff(at: number): void {
    while (this.open.length) this.close(at, at);
  }

  private close(contentEnd: number, end: number): void {
    const { element, children, text } = this.open.pop()!;
    const { file, start, end: contentStart } = element.startTag;
    if (children.length) element.children = children.slice();
    element.content = { text, place: { file, start: contentStart, end: Math.max(contentStart, contentEnd) } };
    element.place = { file, start, end: Math.max(contentStart, end) };
  }

  private looksLikeSibling(child: XmlElement, unclosed: XmlElement): boolean {
    const inner = this.indentOf(child);
    const outer = this.indentOf(unclosed);
    return inner === undefined || outer === undefined ? child.name === unclosed.name : inner <= outer;
  }

  /** Undefined where the element does not begin its line. */
  private indentOf({ place }: XmlElement): number | undefined {
    for (let indent = 0; indent < WIDEST_INDENT; indent++) {
      const character = this.source[place.start - indent - 1];
      if (character !== ' ' && character !== '\t') return character === '\n' || character === '\r' ? indent : undefined;
    }
    return undefined;
  }

  private declare(declarations: readonly RawAttribute[], outer: Scope): Scope {
    const prefixes = new Map<string, string>();
    for (const { name, text, namePlace } of declarations) {
      const prefix = name.slice('xmlns:'.length);
      if (prefixes.has(prefix)) this.reportRepeated(name, namePlace);
      else if (prefix && !text) this.faults.malformed(`The prefix '${shortened(prefix)}' needs a namespace URI.`, namePlace);
      prefixes.set(prefix, interned(text));
    }
    return { prefixes, outer };
  }

  private namespaceOf(prefix: string, innermost: Scope, place: Place): string {
    for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) {
      const namespace = scope.prefixes.get(prefix);
      if (namespace !== undefined) return namespace;
    }
    const name = shortened(prefix);
    this.faults.malformed(`The prefix '${name}' is not declared. Add xmlns:${name}="..." to the root element.`, place);
    // Not empty, so that the name is not mistaken for one without a prefix.
    return `undeclared:${prefix}`;
  }

  private resolveAttributes(attributes: readonly RawAttribute[], scope: Scope): void {
    // Nearly every tag has a few attributes, which are compared faster than a set is made.
    const seen = attributes.length > FEW_ATTRIBUTES ? new Set<string>() : undefined;
    for (let index = 0; index < attributes.length; index++) {
      const attribute = attributes[index];
      const { name, namePlace } = attribute;
      const colon = name.indexOf(':');
      if (colon > 0) {
        attribute.namespace = this.namespaceOf(name.slice(0, colon), scope, namePlace);
        attribute.name = name.slice(colon + 1);
        this.checkLocalName(attribute.name, namePlace);
      }
      const isRepeated = seen ? seen.size === seen.add(`${attribute.name} ${attribute.namespace}`).size : repeatsEarlier(attributes, index);
      if (isRepeated) this.reportRepeated(name, namePlace);
    }
  }

  private checkLocalName(name: string, place: Place): void {
    if (/^([\d.-]|$)|:/.test(name)) this.faults.malformed("A prefix needs one name after it, starting with a letter or '_'.", place);
  }

  private reportRepeated(name: string, place: Place): void {
    this.faults.malformed(`The attribute '${shortened(name)}' is given twice. Remove one.`, place);
  }
}

import { contains, type Span } from '../../../base/place';
import { attribute, type XmlAttribute, type XmlDocument, type XmlElement } from '../../../languages/xml/tree';
import type { Project } from '../../../project/analysis';
import { isBeansElement } from '../../../readers/xml/scope';
import type { Edit } from '../../edit';
import { elementsAround, isXmlFile } from '../../syntax';
import { editableText, SourceFile } from './source-file';

const ENTITIES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['"', '&quot;'],
  ["'", '&apos;'],
]);

export function escapeXml(text: string, quote = ''): string {
  return text.replace(/[&<"'\t\n\r]/g, (mark) =>
    /["']/.test(mark) && mark !== quote ? mark : (ENTITIES.get(mark) ?? `&#${mark.charCodeAt(0)};`),
  );
}

/** An element to write. Attributes without a value are left out. */
export interface NewElement {
  readonly name: string;
  /** By default, that of the element around it. */
  readonly prefix?: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children?: readonly NewElement[];
}

/** Edits a bean file in its own indentation, prefix and quotes. An edit is `undefined` where half-typed text leaves no safe place. */
export class XmlFile extends SourceFile {
  private constructor(
    text: string,
    private readonly document: XmlDocument,
    readonly root: XmlElement,
  ) {
    super(document.file, text);
  }

  static open(project: Project, file: string): XmlFile | undefined {
    const text = isXmlFile(file) ? editableText(project, file) : undefined;
    const document = text === undefined ? undefined : (project.beanFile(file) ?? project.sourcesFor(file).xml(file));
    return text !== undefined && document?.root ? new XmlFile(text, document, document.root) : undefined;
  }

  protected override get step(): string {
    const inward = (parent: XmlElement): string => {
      const child = parent.children.find(({ place }) => this.startsLine(place.start));
      return child ? this.indentAt(child.place.start).slice(this.indentAt(parent.place.start).length) : '';
    };
    return inward(this.root) || inward(this.root.children.find(inward) ?? this.root) || this.usualStep;
  }

  /** The root first. */
  pathTo({ start }: Span): XmlElement[] {
    return elementsAround(this.document, start);
  }

  elementAt(span: Span): XmlElement {
    return this.pathTo(span).at(-1) ?? this.root;
  }

  /** The attribute whose name or value holds a span. */
  attributeAt(span: Span): XmlAttribute | undefined {
    return this.elementAt(span).attributes.find(({ namePlace, place }) => contains(namePlace, span.start) || contains(place, span.start));
  }

  /** The innermost `<beans>` around a span, and its child on the way there. */
  topLevelAt(span: Span): { beans: XmlElement; child?: XmlElement } | undefined {
    const path = this.pathTo(span);
    const depth = path.findLastIndex((element) => element.name === 'beans' && isBeansElement(element));
    return depth < 0 ? undefined : { beans: path[depth], child: path.at(depth + 1) };
  }

  quoteOf({ place }: XmlAttribute): string | undefined {
    const quote = this.text[place.start - 1];
    return /["']/.test(quote) && this.text[place.end] === quote ? quote : undefined;
  }

  /** Where the end tag starts, or the `/>` of an empty element. Absent where the element is not closed. */
  endTagOf(element: XmlElement): number | undefined {
    const { place, startTag, namePlace, attributes } = element;
    if (!this.at(startTag).endsWith('>') || attributes.some((each) => !this.quoteOf(each))) return undefined;
    if (this.at(startTag).endsWith('/>')) return startTag.end - 2;
    const start = this.text.lastIndexOf('</', place.end - 2);
    return start >= startTag.end && this.at({ start, end: place.end }).replace(/\s+>$/, '>') === `</${this.at(namePlace)}>`
      ? start
      : undefined;
  }

  setAttribute(element: XmlElement, name: string, value: string): Edit | undefined {
    const existing = attribute(element, name);
    const last = existing ?? element.attributes.at(-1);
    if (!last) return this.insert(element.namePlace.end, this.spellAttribute(name, value, element));
    const quote = this.quoteOf(last);
    if (!quote) return undefined;
    if (existing) return this.replace(existing.place, escapeXml(value, quote));
    const spelt = this.spellAttribute(name, value, element);
    const isStacked = this.startsLine(last.namePlace.start);
    return this.insert(last.place.end + 1, isStacked ? this.block(spelt.trimStart(), this.indentAt(last.namePlace.start)) : spelt);
  }

  removeAttribute(each: XmlAttribute | undefined): Edit | undefined {
    return each && this.quoteOf(each)
      ? this.replace({ start: this.blanksBefore(each.namePlace.start), end: each.place.end + 1 }, '')
      : undefined;
  }

  removeElement(element: XmlElement): Edit | undefined {
    return this.endTagOf(element) === undefined || this.at(element.place).includes('<!--') ? undefined : this.remove(element.place);
  }

  /** Both tags. */
  renameElement(element: XmlElement, name: string): Edit[] | undefined {
    const endTag = this.endTagOf(element);
    if (endTag === undefined) return undefined;
    const ends = [element.namePlace.end, ...(endTag < element.startTag.end ? [] : [endTag + 2 + this.at(element.namePlace).length])];
    return ends.map((end) => this.replace({ start: end - element.name.length, end }, name));
  }

  replaceElement(element: XmlElement, other: NewElement): Edit | undefined {
    return this.endTagOf(element) === undefined ? undefined : this.replace(element.place, this.spell(other, element, element));
  }

  addChild(parent: XmlElement, child: NewElement, sibling: XmlElement | undefined): Edit | undefined {
    return this.addChildren(parent, [child], sibling);
  }

  /** Adds children after `sibling`, or as the first. A comment that ends the sibling's line stays with it. */
  addChildren(parent: XmlElement, children: readonly NewElement[], sibling: XmlElement | undefined): Edit | undefined {
    const lines = children.map((child) => this.spell(child, parent, sibling ?? parent.children.at(0) ?? parent)).join('\n');
    if (!sibling) return this.addFirst(parent, lines);
    const { start, end } = sibling.place;
    if (this.endTagOf(sibling) === undefined) return this.text[start] === '<' ? this.insertAbove(start, lines) : undefined;
    if (!this.startsLine(start)) return this.insert(end, lines.replace(/\n\t*/g, ''));
    const gap = sibling.name !== 'import' && this.isAiry(parent, sibling) ? '\n' : '';
    return this.insert(this.afterComment(end), gap + this.block(lines, this.indentAt(start)));
  }

  /** Adds a last child. Nested `<beans>` stay last, as the schema demands. */
  appendChild(parent: XmlElement, child: NewElement): Edit | undefined {
    return this.addChild(
      parent,
      child,
      parent.children.findLast(({ name }) => name !== 'beans'),
    );
  }

  private addFirst(parent: XmlElement, lines: string): Edit | undefined {
    const {
      startTag,
      namePlace,
      children: [first],
    } = parent;
    if (!this.at(startTag).endsWith('>')) return undefined;
    const outer = this.indentAt(startTag.start);
    const block = this.block(lines, first && this.startsLine(first.place.start) ? this.indentAt(first.place.start) : outer + this.step);
    if (this.at(startTag).endsWith('/>')) {
      return this.replace({ start: this.blanksBefore(startTag.end - 2), end: startTag.end }, `>${block}\n${outer}</${this.at(namePlace)}>`);
    }
    const at = this.afterComment(startTag.end);
    if (at !== this.lineEnd(at)) return this.insert(at, first ? lines.replace(/\n\t*/g, '') : `${block}\n${outer}`);
    return this.insert(at, (this.isBlankBelow(at) ? '\n' : '') + block);
  }

  private afterComment(offset: number): number {
    return offset + this.match(/[ \t]*(<!--((?!-->).)*-->[ \t]*)?(?=[\r\n])/y, offset).length;
  }

  /** Whether blank lines set a child apart from its neighbour. */
  private isAiry({ children, startTag }: XmlElement, child: XmlElement): boolean {
    const index = children.indexOf(child);
    const [before, after] = [children[index - 1]?.place ?? startTag, children.at(index + 1)?.place];
    return this.hasBlankLine(after ? { start: child.place.end, end: after.start } : { start: before.end, end: child.place.start });
  }

  private spellAttribute(name: string, value: string, like: XmlElement): string {
    const model = like.attributes.at(0) ?? this.root.children.find(({ attributes }) => attributes.length)?.attributes[0];
    const quote = (model && this.quoteOf(model)) ?? '"';
    return ` ${name}=${quote}${escapeXml(value, quote)}${quote}`;
  }

  private spell(element: NewElement, parent: XmlElement, like: XmlElement): string {
    const { name, prefix = parent.prefix, attributes, children = [] } = element;
    const tag = prefix ? `${prefix}:${name}` : name;
    const spelt = Object.entries(attributes).map(([key, value]) => (value === undefined ? '' : this.spellAttribute(key, value, like)));
    if (!children.length) return `<${tag}${spelt.join('')}${/["']( ?)\/>/.exec(this.text)?.[1] ?? ''}/>`;
    return `<${tag}${spelt.join('')}>${children.map((each) => `\n\t${this.spell(each, parent, like)}`).join('')}\n</${tag}>`;
  }
}

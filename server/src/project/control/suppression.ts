import { getOrAdd } from '../../base/collections';
import { contains, type Span } from '../../base/place';
import type { Code, Problem } from '../../base/problem';
import type { XmlElement } from '../../languages/xml/tree';
import type { AnnotationValue, Declaration, TypeInfo } from '../../types/model';
import type { Document } from '../files/document';
import { isXml } from '../views/view';

/** IntelliJ's Spring inspections, so that what a team has silenced there stays silent. */
const INSPECTIONS = new Map<string, readonly Code[]>([
  ['SpringJavaInjectionPointsAutowiringInspection', ['unsatisfied-dependency', 'ambiguous-autowire', 'unresolved-ref']],
  ['SpringJavaAutowiringInspection', ['unsatisfied-dependency', 'ambiguous-autowire', 'unresolved-ref']],
  ['SpringXmlAutowiringInspection', ['unsatisfied-dependency', 'ambiguous-autowire']],
  ['SpringXmlModelInspection', ['unresolved-ref', 'unknown-class', 'unknown-property', 'unknown-method', 'unresolved-import']],
  ['SpringModelInspection', ['unresolved-ref', 'unknown-class', 'unknown-property', 'unknown-method', 'unresolved-import']],
  ['SpringDependsOnUnresolvedBeanInspection', ['unresolved-ref']],
  ['SpringBeanConstructorArgInspection', ['no-matching-constructor']],
  ['SpringInjectionValueConsistencyInspection', ['type-mismatch']],
  ['SpringPlaceholdersInspection', ['unresolved-placeholder']],
  ['SpringScopesInspection', ['unknown-scope']],
  ['SpringBeanInstantiationInspection', ['abstract-instantiation']],
]);

const COMMENT =
  /(?:<!--|\/\/|\/\*+|#|^[ \t]*\*)\s*(?:beanlens-ignore(?![\w-])(.*?)(?=\s--\s|:|-->|\*\/|$)|(?:suppress|noinspection)[ \t]+([\w, ]+))/gm;

/** Without `codes`, it silences all. */
interface Suppression extends Span {
  readonly codes?: readonly string[];
}

function codesOfWarning(name: string): readonly string[] | undefined {
  if (name === 'beanlens') return undefined;
  return name.startsWith('beanlens:') ? [name.slice('beanlens:'.length)] : (INSPECTIONS.get(name) ?? []);
}

function stringsOf(value: AnnotationValue | undefined): string[] {
  return value?.kind === 'array' ? value.items.flatMap(stringsOf) : value?.kind === 'string' ? [value.text] : [];
}

function declarationsIn(types: readonly TypeInfo[]): Declaration[] {
  return types.flatMap((type) => [
    type,
    ...type.fields,
    ...[...type.constructors, ...type.methods].flatMap((method) => [method, ...method.parameters]),
  ]);
}

function byAnnotation(declarations: readonly Declaration[]): Suppression[] {
  return declarations.flatMap(({ annotations, extent, place }) =>
    annotations
      .filter(({ type }) => type === 'java.lang.SuppressWarnings')
      .flatMap(({ values }) => stringsOf(values.get('value')))
      .map((name) => ({ start: (extent ?? place).start, end: (extent ?? place).end, codes: codesOfWarning(name) })),
  );
}

function elementsIn(root: XmlElement | undefined): XmlElement[] {
  const elements = root ? [root] : [];
  for (const element of elements) for (const child of element.children) elements.push(child);
  return elements;
}

const BLANKS_AND_COMMENTS = /(?:\s+|<!--[^]*?-->|\/\/.*|\/\*[^]*?\*\/)*/y;

/** A comment covers the element or declaration that follows it, else the next line; one that ends a line covers that line. */
function byComment({ text = '', lines }: Document, parts: readonly Span[]): Suppression[] {
  const endOfPartAt = new Map<number, number>();
  for (const { start, end } of parts) endOfPartAt.set(start, Math.max(end, endOfPartAt.get(start) ?? 0));
  return Array.from(text.matchAll(COMMENT), (match) => {
    const [whole, listed, inspections] = match;
    const words = (listed ?? inspections).split(/[\s,]+/).filter(Boolean);
    const codes = listed === undefined ? words.flatMap((name) => INSPECTIONS.get(name) ?? []) : words.length ? words : undefined;
    const { line, character } = lines.positionAt(match.index);
    const closer = whole.startsWith('<!--') ? '-->' : /^(\/\*|\s*\*)/.test(whole) ? '*/' : undefined;
    const end = closer ? text.indexOf(closer, match.index + whole.length) + closer.length : lines.lineEnd(line);
    const endsLine = !lines
      .lineText(line)
      .slice(end - lines.lineStart(line))
      .trim();
    if (endsLine && lines.lineText(line).slice(0, character).trim())
      return { start: lines.lineStart(line), end: lines.lineEnd(line), codes };
    BLANKS_AND_COMMENTS.lastIndex = end;
    const start = end + (BLANKS_AND_COMMENTS.exec(text)?.[0].length ?? 0);
    return { start, end: endOfPartAt.get(start) ?? lines.lineEnd(lines.positionAt(start).line), codes };
  });
}

/** What comments and `@SuppressWarnings` silence. */
export class Suppressions {
  private readonly byFile = new Map<string, readonly Suppression[]>();

  constructor(
    private readonly documentOf: (file: string) => Document,
    private readonly typesDeclaredIn: (file: string) => readonly TypeInfo[],
  ) {}

  covers({ code, place }: Problem): boolean {
    return getOrAdd(this.byFile, place.file, () => this.find(place.file)).some(
      (suppression) => contains(suppression, place.start) && (suppression.codes?.includes(code) ?? true),
    );
  }

  private find(file: string): Suppression[] {
    const document = this.documentOf(file);
    const { text = '' } = document;
    if (!text.includes('beanlens') && !text.includes('Inspection')) return [];
    if (isXml(file))
      return byComment(
        document,
        elementsIn(document.xml?.root).map(({ place }) => place),
      );
    const declarations = declarationsIn(this.typesDeclaredIn(file));
    return [
      ...byComment(
        document,
        declarations.flatMap(({ extent }) => extent ?? []),
      ),
      ...byAnnotation(declarations),
    ];
  }
}

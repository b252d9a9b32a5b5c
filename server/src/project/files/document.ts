import type { TextSearch } from '../../base/text-search';
import type { Problem } from '../../base/problem';
import { type JavaSummary, summarizeJava } from '../../languages/java';
import { parsePropertyFile, type PropertyFile } from '../../languages/properties/parse';
import { LineIndex } from '../../languages/text/lines';
import { parseXml, rootOfXml } from '../../languages/xml/parse';
import type { XmlDocument } from '../../languages/xml/tree';
import { declaredPackage, possibleTypeNames } from './header';

export interface Content {
  /** Absent for a file that is missing, unreadable or too large. */
  readonly text?: string;
  /** The start of a file that is too large, or whose rest has not been wanted yet. */
  readonly head?: string;
  readonly readRest?: () => Content;
  readonly problem?: Problem;
  /** Absent for unsaved text and for a file that is missing. */
  readonly stamp?: string;
}

const SPRING_NAMESPACE = 'http://www.springframework.org/schema/beans';
const CDI_ELEMENT = /bean-discovery-mode|<(interceptors|decorators|alternatives|scan|trim)[\s/>]/;

/** Every search that files are put to. They are constants, and few. */
const searches: TextSearch[] = [];

/** 0 past what a small integer holds: such a search is made each time. */
function bitOf(search: TextSearch): number {
  let index = searches.indexOf(search);
  if (index < 0) index = searches.push(search) - 1;
  return index < 30 ? 1 << index : 0;
}

/** One version of one file, and all that follows from its text alone, each part made when first wanted. */
export class Document {
  /** The file has changed since. */
  isStale = false;
  private parsedLines?: LineIndex;
  private parsedXml?: XmlDocument;
  private parsedProperties?: PropertyFile;
  private parsedJava?: JavaSummary;
  private knownPackage?: string;
  private knownTypeNames?: ReadonlySet<string>;
  private knownToBeBeanFile?: boolean;
  /** The searches that it has passed and failed, a bit for each. */
  private passed = 0;
  private failed = 0;

  constructor(
    readonly file: string,
    public content: Content,
  ) {}

  get text(): string | undefined {
    if (this.content.readRest) this.content = this.content.readRest();
    return this.content.text;
  }

  get lines(): LineIndex {
    return (this.parsedLines ??= new LineIndex(this.text ?? ''));
  }

  get xml(): XmlDocument | undefined {
    return this.text === undefined ? undefined : (this.parsedXml ??= parseXml(this.file, this.text));
  }

  get properties(): PropertyFile {
    return (this.parsedProperties ??= parsePropertyFile(this.file, this.text ?? ''));
  }

  get java(): JavaSummary {
    return (this.parsedJava ??= summarizeJava(this.file, this.text ?? ''));
  }

  get xmlIfParsed(): XmlDocument | undefined {
    return this.parsedXml;
  }

  get propertiesIfParsed(): PropertyFile | undefined {
    return this.parsedProperties;
  }

  get javaIfParsed(): JavaSummary | undefined {
    return this.parsedJava;
  }

  get packageName(): string {
    return (this.knownPackage ??= declaredPackage(this.text ?? this.content.head ?? ''));
  }

  get possibleTypeNames(): ReadonlySet<string> {
    return (this.knownTypeNames ??= possibleTypeNames(this.text ?? ''));
  }

  get isBeanFile(): boolean {
    return (this.knownToBeBeanFile ??= !this.content.readRest && isBeanFile(this.file, this.text ?? this.content.head ?? ''));
  }

  matches(pattern: TextSearch): boolean {
    const bit = bitOf(pattern);
    if ((this.passed | this.failed) & bit) return (this.passed & bit) !== 0;
    const matches = pattern.test(this.text ?? '');
    if (matches) this.passed |= bit;
    else this.failed |= bit;
    return matches;
  }

  /** Of the searches that may have been made in this version, those that end otherwise in another. */
  searchesDiffering(other: Document): TextSearch[] {
    const wasMade = (each: TextSearch): boolean => !bitOf(each) || ((this.passed | this.failed) & bitOf(each)) !== 0;
    return searches.filter((each) => wasMade(each) && this.matches(each) !== other.matches(each));
  }
}

function isBeanFile(file: string, text: string): boolean {
  const root = text.includes('beans') ? rootOfXml(text) : undefined;
  if (root?.name !== 'beans') return false;
  if (root.namespace) return root.namespace === SPRING_NAMESPACE;
  if (root.doctype && /spring-beans|\/\/SPRING\/\//i.test(root.doctype)) return true;
  // CDI allows a bare `<beans>` too.
  return !/\/(META|WEB)-INF\/beans\.xml$/.test(file)
    ? !CDI_ELEMENT.test(text) || /<bean\s/.test(text)
    : /<(bean|import|alias)\s/.test(text);
}

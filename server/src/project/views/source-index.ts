import { fileName } from '../../base/wording';
import { append, getOrAdd, NONE } from '../../base/collections';
import { packageOf } from '../../types/refs';
import type { Document } from '../files/document';
import type { Documents } from '../files/documents';

export interface UnreadType {
  readonly name: string;
  readonly file: string;
}

const OTHER_LANGUAGE = /\.(kt|groovy|scala|aj)$/;

export function isInOtherLanguage(file: string): boolean {
  return OTHER_LANGUAGE.test(file);
}

export function qualify(packageName: string, simpleName: string): string {
  return packageName ? `${packageName}.${simpleName}` : simpleName;
}

export function stemOf(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1, file.lastIndexOf('.'));
}

export class SourcePackage {
  readonly files: string[] = [];
  /** By the file's name, which is nearly always its type's. */
  readonly byStem = new Map<string, string>();
  /** Of files in other languages, and of Java files that cannot be read. */
  readonly unread: UnreadType[] = [];
  private byOtherName?: Map<string, string[]>;

  constructor(
    readonly name: string,
    private readonly documents: Documents,
  ) {}

  /** The files that may declare a top-level type which is not named after them. */
  filesHiding(simpleName: string): readonly string[] {
    if (!this.byOtherName) {
      this.byOtherName = new Map();
      for (const file of this.files) for (const name of otherNamesIn(this.documents.get(file))) append(this.byOtherName, name, file);
    }
    return this.byOtherName.get(simpleName) ?? NONE;
  }

  edited(): void {
    this.byOtherName = undefined;
  }
}

function otherNamesIn(document: Document): string[] {
  const stem = stemOf(document.file);
  const names = document.javaIfParsed?.topLevelTypes.map(({ simpleName }) => simpleName) ?? [...document.possibleTypeNames];
  return names.filter((name) => name !== stem);
}

/** The source files of one source set by package, from their `package` lines alone. It holds until one of those lines changes. */
export class SourceIndex {
  readonly packages = new Map<string, SourcePackage>();
  private byAncestor?: Map<string, SourcePackage[]>;

  constructor(files: readonly string[], documents: Documents, packageByPath: (file: string) => string) {
    for (const file of files) {
      const isJava = file.endsWith('.java');
      if (isJava ? fileName(file).endsWith('-info.java') : !isInOtherLanguage(file)) continue;
      const document = documents.get(file);
      const isReadable = document.text !== undefined;
      if (!isReadable && !document.content.problem) continue;
      const name = isReadable ? document.packageName : packageByPath(file);
      const sourcePackage = getOrAdd(this.packages, name, () => new SourcePackage(name, documents));
      const stem = stemOf(file);
      if (isJava && isReadable) {
        sourcePackage.files.push(file);
        if (!sourcePackage.byStem.has(stem)) sourcePackage.byStem.set(stem, file);
      } else {
        const declared = [...document.possibleTypeNames].filter((each) => /^\p{Lu}/u.test(each));
        for (const simpleName of declared.length ? declared : [stem]) sourcePackage.unread.push({ name: qualify(name, simpleName), file });
      }
    }
  }

  /** A package and those below it. */
  within(packageName: string): readonly SourcePackage[] {
    if (!this.byAncestor) {
      this.byAncestor = new Map([['', [...this.packages.values()]]]);
      for (const each of this.packages.values())
        for (let name = each.name; name; name = packageOf(name)) append(this.byAncestor, name, each);
    }
    return this.byAncestor.get(packageName) ?? [];
  }
}

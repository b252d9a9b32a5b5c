import fs from 'node:fs';
import path from 'node:path';
import { getOrAdd } from '../../base/collections';
import type { Problem } from '../../base/problem';
import type { TypeInfo } from '../../types/model';
import { packageOf } from '../../types/refs';
import { CatalogType } from './catalog-format';
import type { Library } from './library';

declare const BUNDLED: boolean | undefined;

export const CATALOG_FOLDER = path.resolve(path.dirname(__filename), typeof BUNDLED === 'undefined' ? '../../../data' : '../server/data');

/** One sorted file, searched in place. */
export const CATALOG_FILE = 'catalog.tsv';
/** The `javax` and other packages that belong wholly to the JDK, one a line. */
export const JDK_PACKAGES_FILE = 'jdk-packages.txt';

const TAB = 9;
const NEWLINE = 10;

let shared: Catalog | undefined;
let jdkPackages: ReadonlySet<string> | undefined;

/** What Beanlens knows of the JDK, Spring and common libraries with none of them at hand. */
export function catalog(): Catalog {
  return (shared ??= new Catalog(path.join(CATALOG_FOLDER, CATALOG_FILE)));
}

/**
 * Whether only the JDK can supply a type of that name. The catalog lists every such public type from Java 8 on, so one
 * that it lacks does not exist. No other package is listed completely.
 */
export function isJdkName(name: string): boolean {
  if (name.startsWith('java.')) return true;
  if (!name.startsWith('javax.')) return false;
  jdkPackages ??= new Set(readData(path.join(CATALOG_FOLDER, JDK_PACKAGES_FILE)).toString('latin1').split(/\s+/));
  return jdkPackages.has(packageOf(name));
}

/** Without its data Beanlens would call `java.lang.String` missing, so this failure is not survived quietly. */
function readData(file: string): Buffer {
  try {
    return fs.readFileSync(file);
  } catch (cause) {
    throw new Error(`This installation of Beanlens cannot read its own file ${file}. Install it again.`, { cause });
  }
}

export class Catalog implements Library {
  readonly problems: readonly Problem[] = [];
  private loaded?: Buffer;
  private readonly types = new Map<string, TypeInfo>();
  private readonly javaxTypes = new Map<TypeInfo, TypeInfo>();

  constructor(readonly path: string) {}

  find(name: string): TypeInfo | undefined {
    let type = this.types.get(name);
    if (type) return type;
    const at = this.firstFrom(name);
    if (!name || this.nameAt(at) !== name) return undefined;
    const memberTypes = (): string[] => this.namesFrom(`${name}$`).filter((member) => !member.includes('$', name.length + 1));
    this.types.set(name, (type = new CatalogType(this.bytes.toString('utf8', at, this.nextType(at)), memberTypes)));
    return type;
  }

  /** A type as it was before Spring 6, when the libraries used `javax` where they now use `jakarta`. Any other type stays as it is. */
  withJavax(type: TypeInfo | undefined): TypeInfo | undefined {
    if (type?.origin !== 'catalog' || /^(javax?|jakarta)\./.test(type.name)) return type;
    return getOrAdd(this.javaxTypes, type, () => {
      const at = this.firstFrom(type.name);
      const text = this.bytes.toString('utf8', at, this.nextType(at));
      return text.includes('Ljakarta/') ? new CatalogType(text.replaceAll('Ljakarta/', 'Ljavax/'), () => [...type.memberTypes]) : type;
    });
  }

  typeNamesIn(packageName: string): string[] {
    return this.namesFrom(packageName && `${packageName}.`);
  }

  hasPackage(name: string): boolean {
    // Types begin with a capital, and so sort before subpackages.
    return name !== '' && packageOf(this.nameAt(this.firstFrom(`${name}.`))) === name;
  }

  resourceNames(): string[] {
    return [];
  }

  readResource(): undefined {
    return undefined;
  }

  private get bytes(): Buffer {
    return (this.loaded ??= readData(this.path));
  }

  private namesFrom(prefix: string): string[] {
    const names: string[] = [];
    for (let at = this.firstFrom(prefix); at < this.bytes.length; at = this.nextType(at)) {
      const name = this.nameAt(at);
      if (!name.startsWith(prefix)) break;
      names.push(name);
    }
    return names;
  }

  /** The offset of the first type whose name is not before `name`. */
  private firstFrom(name: string): number {
    let low = 0;
    let high = this.bytes.length;
    while (low < high) {
      const at = this.typeAround((low + high) >>> 1);
      if (this.nameAt(at) < name) low = this.nextType(at);
      else high = at;
    }
    return low;
  }

  private typeAround(offset: number): number {
    const { bytes } = this;
    let at = offset;
    while (at > 0 && (bytes[at - 1] !== NEWLINE || bytes[at] === TAB)) at = at > 1 ? bytes.lastIndexOf(NEWLINE, at - 2) + 1 : 0;
    return at;
  }

  private nextType(offset: number): number {
    const { bytes } = this;
    let at = offset;
    do at = bytes.indexOf(NEWLINE, at) + 1 || bytes.length;
    while (bytes[at] === TAB);
    return at;
  }

  private nameAt(at: number): string {
    const { bytes } = this;
    let end = at;
    while (bytes[end] > 0x20) end++;
    return bytes.toString('latin1', at, end);
  }
}

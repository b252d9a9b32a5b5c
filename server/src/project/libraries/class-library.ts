import fs from 'node:fs';
import { append, getOrAdd } from '../../base/collections';
import type { Problem } from '../../base/problem';
import { readClass } from '../../languages/bytecode/class-file';
import type { TypeInfo } from '../../types/model';
import type { Library } from './library';
import { archiveFolders, diskFolders, type Folder, type Folders } from './stores';

/** A jar or a class folder, by its normalised path. Nothing is read until the first question; open it anew after it changes. */
export function openLibrary(path: string): Library {
  return new ClassLibrary(path, (onFailure) => (fs.statSync(path).isDirectory() ? diskFolders(path, onFailure) : archiveFolders(path)));
}

const MOST_PROBLEMS = 5;
const CAUSES = new Map([
  ['ENOENT', 'it does not exist'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
]);
/** Anonymous and local classes, and `package-info` and `module-info`. */
const NO_NAMED_TYPE = /\$\d|-/;

export class ClassLibrary implements Library {
  readonly problems: Problem[] = [];
  private listed?: Map<string, Folder[]>;
  private readonly types = new Map<string, TypeInfo | undefined>();
  private readonly resources = new Map<string, string[]>();

  /** `mayHold` spares listing the library for a name that cannot be in it. */
  constructor(
    readonly path: string,
    private readonly list: (onFailure: (path: string, error: unknown) => void) => Folders,
    private readonly mayHold: (name: string) => boolean = () => true,
  ) {}

  find(name: string): TypeInfo | undefined {
    if (!this.mayHold(name)) return undefined;
    const dot = name.lastIndexOf('.');
    const folders = this.packages.get(dot < 0 ? '' : name.slice(0, dot));
    if (!folders) return undefined;
    if (!this.types.has(name)) this.types.set(name, this.load(name, name.slice(dot + 1), folders));
    return this.types.get(name);
  }

  typeNamesIn(packageName: string): string[] {
    const names: string[] = [];
    const below = packageName && `${packageName}.`;
    for (const [name, folders] of this.packages) {
      if ((name !== packageName && !name.startsWith(below)) || /[-/]/.test(name)) continue;
      for (const folder of folders) {
        for (const file of folder.files()) {
          if (!file.endsWith(folder.classSuffix) || NO_NAMED_TYPE.test(file)) continue;
          names.push((name && `${name}.`) + file.slice(0, -folder.classSuffix.length));
        }
      }
    }
    return names.sort();
  }

  hasPackage(name: string): boolean {
    return this.mayHold(`${name}.`) && this.packages.has(name);
  }

  resourceNames(prefix = ''): string[] {
    return getOrAdd(this.resources, prefix, () => this.listResources(prefix));
  }

  private listResources(prefix: string): string[] {
    const names: string[] = [];
    const asKey = swapSeparators(prefix);
    for (const [key, folders] of this.packages) {
      if (!key.startsWith(asKey) && !asKey.startsWith(key)) continue;
      const start = key && `${swapSeparators(key)}/`;
      if (!start.startsWith(prefix) && !prefix.startsWith(start)) continue;
      for (const folder of folders) {
        for (const file of folder.files()) {
          if (!file.endsWith(folder.classSuffix) && (start + file).startsWith(prefix)) names.push(start + file);
        }
      }
    }
    return names.sort();
  }

  readResource(name: string): Uint8Array | undefined {
    const slash = name.lastIndexOf('/');
    for (const folder of this.packages.get(swapSeparators(name.slice(0, Math.max(0, slash)))) ?? []) {
      const bytes = this.read(folder, name.slice(slash + 1));
      if (bytes) return bytes;
    }
    return undefined;
  }

  /** Keyed by package name, since a classpath asks each of its jars for each type. */
  private get packages(): Map<string, Folder[]> {
    if (this.listed) return this.listed;
    this.listed = new Map();
    try {
      const folders = this.list((path, error) => this.report(path, causeOf(error)));
      for (const [name, folder] of folders) append(this.listed, swapSeparators(name), folder);
    } catch (error) {
      this.report(this.path, causeOf(error));
    }
    return this.listed;
  }

  private load(name: string, simpleName: string, folders: readonly Folder[]): TypeInfo | undefined {
    for (const folder of folders) {
      const file = simpleName + folder.classSuffix;
      const bytes = this.read(folder, file);
      const type = bytes && readClass(folder.prefix + file, bytes, (cause) => this.report(folder.prefix + file, cause));
      if (type?.name === name) return type;
    }
    return undefined;
  }

  private read(folder: Folder, file: string): Buffer | undefined {
    try {
      return folder.read(file);
    } catch (error) {
      this.report(folder.prefix + file, causeOf(error));
      return undefined;
    }
  }

  private report(file: string, cause: string): void {
    const message = `Cannot read ${file}: ${cause}. What it holds is unknown. Download or build it again.`;
    if (this.problems.length >= MOST_PROBLEMS || this.problems.some((problem) => problem.message === message)) return;
    this.problems.push({ code: 'unreadable-file', severity: 'warning', message, place: { file: this.path, start: 0, end: 0 } });
  }
}

/** Turns a folder into a package and back. Dots become slashes too, so that `v1.2/` and `v1/2/` stay apart. */
function swapSeparators(name: string): string {
  return name.includes('.') ? name.replace(/[./]/g, (separator) => (separator === '.' ? '/' : '.')) : name.replaceAll('/', '.');
}

function causeOf(error: unknown): string {
  if (error instanceof RangeError) return 'it is damaged';
  return CAUSES.get((error as NodeJS.ErrnoException).code ?? '') ?? (error as Error).message;
}

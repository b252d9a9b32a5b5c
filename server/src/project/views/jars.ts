import { getOrAdd } from '../../base/collections';
import type { TypeInfo } from '../../types/model';
import { packageOf } from '../../types/refs';
import type { FileSystem } from '../file-system';
import { catalog, isJdkName } from '../libraries/catalog';
import { openLibrary } from '../libraries/class-library';
import { jdkLibrary } from '../libraries/jdk';
import type { Library } from '../libraries/library';

/** Each jar or class folder, opened once for all the modules that use it. */
export class JarPool {
  private readonly opened = new Map<string, { readonly library: Library; readonly stamp?: string }>();

  constructor(private readonly fileSystem: FileSystem) {}

  open(path: string): Library {
    return getOrAdd(this.opened, path, () => ({ library: openLibrary(path), stamp: this.fileSystem.status(path)?.stamp })).library;
  }

  /** For a path of the form `lib.jar!/entry`. */
  readEntry(path: string): Uint8Array | undefined {
    const at = path.indexOf('!/');
    return this.opened.get(path.slice(0, at))?.library.readResource(path.slice(at + 2));
  }

  /** Closes those that fit, and says whether there were any. */
  close(fits: (path: string, hasChanged: () => boolean) => boolean): boolean {
    const closing = [...this.opened].filter(([path, { stamp }]) => fits(path, () => this.fileSystem.status(path)?.stamp !== stamp));
    for (const [path] of closing) this.opened.delete(path);
    return closing.length > 0;
  }
}

let jdk: { readonly library?: Library } | undefined;

/** The compiled types that one classpath can see: its jars, then the catalog, then the JDK. */
export class CompiledTypes {
  private readonly found = new Map<string, TypeInfo | undefined>();
  private readonly byPackage = new Map<string, readonly Library[]>();
  private knownToBeWhole?: boolean;

  /** `isDeclared`: the user or the build tool gave the jars as the classpath. */
  constructor(
    readonly jars: readonly Library[],
    private readonly isDeclared: boolean,
  ) {}

  /** A list without Spring itself, or with a jar that cannot be opened, is only a part of the classpath. */
  get isWhole(): boolean {
    return (this.knownToBeWhole ??=
      this.isDeclared &&
      // This opens every jar, so that each has told its problems.
      this.jars.filter((jar) => jar.hasPackage('org.springframework.beans.factory')).length > 0 &&
      this.jars.every((jar) => !jar.problems.length));
  }

  find(name: string): TypeInfo | undefined {
    let type = this.found.get(name);
    if (!type && !this.found.has(name)) this.found.set(name, (type = this.search(name)));
    return type;
  }

  /** The top-level types of that very package. */
  namesIn(packageName: string): string[] {
    const names = [...this.jars, catalog()].flatMap((library) => (library.hasPackage(packageName) ? library.typeNamesIn(packageName) : []));
    return [...new Set(names)].filter((name) => packageOf(name) === packageName && !name.includes('$'));
  }

  private search(name: string): TypeInfo | undefined {
    const packageName = packageOf(name);
    for (const jar of getOrAdd(this.byPackage, packageName, () => this.jars.filter((each) => each.hasPackage(packageName)))) {
      const type = jar.find(name);
      if (type) return type;
    }
    // The catalog lists all of `java.*`, so opening the JDK for such a name would be in vain.
    return catalog().find(name) ?? (isJdkName(name) ? undefined : (jdk ??= { library: jdkLibrary() }).library?.find(name));
  }
}

import type { Problem } from '../../base/problem';
import type { TypeInfo } from '../../types/model';

/** Compiled types and resources: a jar, a class folder, the JDK or the catalog. All is read on demand, and nothing throws. */
export interface Library {
  readonly path: string;
  /** What could not be read so far, as `unreadable-file`. It grows as the library is used. */
  readonly problems: readonly Problem[];
  /** By binary name. The same name gives the same object. */
  find(name: string): TypeInfo | undefined;
  /** The binary names in a package and below it, sorted, with member types but no local or anonymous ones. */
  typeNamesIn(packageName: string): string[];
  /** Whether that very package holds a file. */
  hasPackage(name: string): boolean;
  /** The sorted paths, such as `META-INF/spring.factories`, that start with `prefix`. Class files are left out. */
  resourceNames(prefix?: string): string[];
  readResource(name: string): Uint8Array | undefined;
}

import type { TextSearch } from '../base/text-search';
import type { Sources } from '../readers/sources';
import type { TypeInfo } from '../types/model';

/** The main or the test half of one module: what context discovery looks at. It is replaced when a file that it sees changes. */
export interface SourceSet {
  /** Unique in the project, and fit to show: `shop-web`, `shop-web (test)`. */
  readonly name: string;
  readonly moduleName: string;
  /** The module's folder. */
  readonly directory: string;
  readonly kind: 'main' | 'test';
  /** Its own files of every kind, sorted. Those of the source sets that it sees are not among them. */
  readonly files: readonly string[];
  /** The folders that make up its web root: its own first, then those of war overlays. */
  readonly webappRoots: readonly string[];
  /** The other source sets on its classpath, in order. A test source set sees its module's main one first. */
  readonly visible: readonly SourceSet[];
  /** The view of its classpath. The same object goes into the specs of its contexts. */
  readonly sources: Sources;

  /**
   * Its own Java files whose text matches, without parsing them. The answer for each file is remembered by the
   * pattern's identity, so pass a constant, without the `g` flag.
   */
  javaFilesMatching(pattern: TextSearch): readonly string[];
  /** Its own Spring bean files. */
  beanFiles(): readonly string[];
  /** The text of any file of the project, unsaved edits included. */
  text(file: string): string | undefined;
  /** The types that a Java or TypeScript file declares, member types included. */
  typesDeclaredIn(file: string): readonly TypeInfo[];
  /** The path of a file below its classpath root, as `classpath:` would name it. */
  classpathName(file: string): string | undefined;
}

import type { Place, Text } from '../base/place';
import type { Code, Severity } from '../base/problem';
import type { WiringProblem } from '../container/problem';
import type { Wiring } from '../container/wiring';
import type { PropertyEntry } from '../languages/properties/entry';
import type { XmlDocument } from '../languages/xml/tree';
import type { ContextSpec } from '../readers/context-spec';
import type { Sources } from '../readers/sources';
import type { TypeInfo } from '../types/model';

/** One context, read and dry-run. */
export interface ContextResult {
  readonly spec: ContextSpec;
  readonly parent?: ContextResult;
  readonly wiring: Wiring;
  readonly problems: readonly WiringProblem[];
  /** The bean files that it loads, in order. */
  readonly beanFiles: readonly string[];
  /** The base packages of its component scans. */
  readonly scans: readonly Text[];
  readonly configurationClasses: readonly TypeInfo[];
  readonly activeProfiles: readonly string[];
  /** Every profile that its definitions name. */
  readonly knownProfiles: readonly string[];
  readonly propertyFiles: readonly string[];
  /** The winning entry for each key. */
  readonly properties: ReadonlyMap<string, PropertyEntry>;
  /** The same context under each profile that is off, so that features also work on the beans of those profiles. */
  readonly variants: readonly ContextResult[];
}

export interface Analysis {
  /** Parents come before their children. */
  readonly contexts: readonly ContextResult[];
  /** Of all contexts and files: each once, with suppressions and configured severities applied, in file order. */
  readonly problems: readonly WiringProblem[];
  /** What could not be seen, one sentence each, such as the jars. */
  readonly notes: readonly string[];
  /** How many Java, TypeScript and XML files the project has. */
  readonly fileCount: number;
}

/** Settings from the command line or the editor. They win over `beanlens.json`. */
export interface ProjectOptions {
  readonly profiles?: readonly string[];
  /** Jars and class folders. */
  readonly classpath?: readonly string[];
  readonly excludes?: readonly string[];
  readonly severities?: Partial<Record<Code, Severity | 'off'>>;
}

/** One folder of a user's. The one entry for features, the command and the language server. */
export interface Project {
  readonly root: string;
  /** Computed on demand, and kept until something changes. */
  analysis(): Analysis;
  /** The same, with a pause wherever other questions may be asked. After a change, drop it and start again: finished parts are kept. */
  analysisSteps(): Generator<void, Analysis>;
  configure(options: ProjectOptions): void;
  /** Unsaved text. `undefined` goes back to the disk. */
  setText(file: string, text: string | undefined): void;
  /** A file or folder was made, changed or deleted on disk. */
  changed(path: string): void;
  /** Looks for changes on disk, for clients that do not watch. Says whether there were any. */
  rescan(): boolean;

  /** Every file that is not excluded. */
  files(): readonly string[];
  text(file: string): string | undefined;
  /** The tree of a Spring bean file; `undefined` for any other file. */
  beanFile(file: string): XmlDocument | undefined;
  /** The types that a Java or TypeScript file declares, member types included. */
  typesDeclaredIn(file: string): readonly TypeInfo[];
  /** The view from the module that holds the file. */
  sourcesFor(file: string): Sources;
  /** Whether the file belongs to a module's tests. */
  isTestFile(file: string): boolean;
  /** The path of a file below its classpath root, as `classpath:` would name it. */
  classpathName(file: string): string | undefined;
  /** Lines and columns from 0, in UTF-16 code units. */
  rangeOf(place: Place): Range;
  offsetAt(file: string, position: Position): number;
}

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

import type { Version } from '../../base/version';
import type { XmlDocument } from '../../languages/xml/tree';
import type { FileList } from '../files/file-list';

/** A folder whose files the build copies to the classpath. */
export interface ResourceDirectory {
  readonly directory: string;
  /** Where on the classpath they land. */
  readonly targetPath?: string;
  readonly isFiltered?: boolean;
  /** Ant patterns. Without any, every file is copied. */
  readonly includes?: readonly string[];
  readonly excludes?: readonly string[];
}

export interface Roots {
  readonly sources: readonly string[];
  readonly resources: readonly ResourceDirectory[];
}

export interface Dependency {
  /** `group:artifact`; empty for a Gradle project. */
  readonly id: string;
  /** The folder of a module that is named by its path. */
  readonly directory?: string;
  /** provided: on the module's own classpath, but not passed on. */
  readonly scope: 'compile' | 'provided' | 'test';
  /** A test-jar, or test fixtures. */
  readonly wantsTests?: boolean;
  /** A war, whose web root lies under the module's own. */
  readonly isOverlay?: boolean;
  /** `group:artifact`, where either may be `*`. */
  readonly exclusions?: readonly string[];
}

/** What a build file says about one module, or what its layout suggests where it has none. */
export interface Module {
  readonly name: string;
  readonly directory: string;
  readonly tool: 'maven' | 'gradle' | 'none';
  /** `group:artifact`, where the build gives one. */
  readonly id?: string;
  /** It only groups other modules. */
  readonly isAggregator?: boolean;
  readonly main: Roots;
  readonly test: Roots;
  readonly webappRoots: readonly string[];
  /** What the build filters on its way into the web root. */
  readonly filteredWebResources?: readonly ResourceDirectory[];
  readonly dependencies: readonly Dependency[];
  /** Nothing says which other modules it needs. */
  readonly hasUnknownDependencies?: boolean;
  /** Jars that lie in the project, as Ant and Eclipse projects keep them. */
  readonly jars?: readonly string[];
  readonly properties: ReadonlyMap<string, string>;
  readonly springVersion?: Version;
  readonly bootVersion?: Version;
  readonly compilerArguments: readonly string[];
  /** The packages that a generator writes types into; the empty one stands for any. */
  readonly generatedPackages: readonly string[];
  /** A step of the build that is not understood may put more files on the classpath or in the web root. */
  readonly addsResources?: boolean;
}

/** What reading a build needs of the project. */
export interface BuildReader {
  readonly root: string;
  readonly files: FileList;
  text(file: string): string | undefined;
  xml(file: string): XmlDocument | undefined;
  /** The entries of a `.properties` file. */
  properties(file: string): ReadonlyMap<string, string>;
}

export const JVM_LANGUAGES = ['java', 'kotlin', 'groovy', 'scala'];

/** The folders that Maven and Gradle use unless told otherwise. */
export function conventionalRoots(directory: string, sourceSet: string): Roots {
  return {
    sources: JVM_LANGUAGES.map((language) => `${directory}/src/${sourceSet}/${language}`),
    resources: [{ directory: `${directory}/src/${sourceSet}/resources` }],
  };
}

export function joinRoots(...all: readonly Roots[]): Roots {
  return { sources: [...new Set(all.flatMap(({ sources }) => sources))], resources: all.flatMap(({ resources }) => resources) };
}

const MOST_EXPANSIONS = 10;
const LONGEST_EXPANSION = 10_000;

/** Replaces references to a build's properties, and leaves those that have no value. The pattern's first group that matched is the key. */
export function expand(text: string, valueOf: (key: string) => string | undefined, reference = /\$\{([^${}]+)\}/g): string {
  let current = text;
  for (let round = 0; round < MOST_EXPANSIONS && current.includes('$'); round++) {
    let room = LONGEST_EXPANSION;
    const next = current.replace(reference, (whole, ...groups: unknown[]) => {
      const value = valueOf(String(groups.find((group) => group !== undefined))) ?? whole;
      room -= value.length;
      return room < 0 ? whole : value;
    });
    if (next === current || next.length > LONGEST_EXPANSION) break;
    current = next;
  }
  return current;
}

import { fileName } from '../../base/wording';
import type { DirectoryEntry, FileSystem } from '../file-system';
import { childOf, parentOf } from '../paths';
import { declaredPackage } from './header';

const OUTPUT_NAMES = new Set(['target', 'build', 'out', 'bin', 'dist', 'classes']);
/** These names are also used for scripts and configuration, so they need a sign of being output. */
const DOUBTFUL_NAMES = new Set(['out', 'bin', 'classes']);
/** The files whose tools write such a folder beside them. */
const WRITERS = new Map([
  ['target', ['pom.xml']],
  ['build', ['build.gradle', 'build.gradle.kts']],
  ['bin', ['.classpath']],
  ['out', ['tsconfig.json']],
]);
const BUILD_FILES = new Set(['pom.xml', 'build.gradle', 'build.gradle.kts']);
/** What IntelliJ and Buildship put inside. */
const IDE_OUTPUT = /^(production|artifacts|main|default)$/;
const MOST_FOLDERS_PROBED = 200;

/** Where generators put Java sources. What annotation processors write is left out: their beans are predicted from the annotations. */
export const GENERATED_FOLDER = /^generated(-test)?(-sources|-src)?$/;
export const PROCESSOR_FOLDER = /^((test-)?annotations|annotationProcessor|apt|kapt|ksp|delombok|aot\w*)$/;

export function hasBuildFile(entries: readonly DirectoryEntry[]): boolean {
  return entries.some(({ name }) => BUILD_FILES.has(name));
}

/** Whether a folder outside `src` holds what a build wrote, and is neither a module nor a Java package of that name. */
export function isBuildOutput(fileSystem: FileSystem, directory: string, siblings: readonly DirectoryEntry[]): boolean {
  const name = fileName(directory);
  if (!OUTPUT_NAMES.has(name)) return false;
  if (name === 'classes' && fileName(parentOf(directory)) === 'WEB-INF') return false;
  const entries = listQuietly(fileSystem, directory);
  // Eclipse copies a whole Maven project into `bin`, its pom included.
  if (hasBuildFile(entries)) return name === 'bin' && (firstCodeFile(fileSystem, directory)?.endsWith('.class') ?? false);
  if (siblings.some((sibling) => WRITERS.get(name)?.includes(sibling.name))) return true;
  const sample = firstCodeFile(fileSystem, directory);
  if (sample?.endsWith('.java') && isPackageOf(fileSystem, directory, sample)) return false;
  return sample !== undefined || !DOUBTFUL_NAMES.has(name) || entries.some((entry) => IDE_OUTPUT.test(entry.name));
}

function isPackageOf(fileSystem: FileSystem, directory: string, javaFile: string): boolean {
  try {
    const packagePath = declaredPackage(Buffer.from(fileSystem.read(javaFile, 0).bytes).toString()).replaceAll('.', '/');
    return `/${packagePath}`.endsWith(parentOf(javaFile).slice(parentOf(directory).length));
  } catch {
    return false;
  }
}

function firstCodeFile(fileSystem: FileSystem, start: string): string | undefined {
  const pending = [start];
  for (let probed = 0; probed < MOST_FOLDERS_PROBED && probed < pending.length; probed++) {
    for (const { name, kind } of listQuietly(fileSystem, pending[probed])) {
      if (kind === 'directory') pending.push(childOf(pending[probed], name));
      else if (kind === 'file' && /\.(java|class)$/.test(name)) return childOf(pending[probed], name);
    }
  }
  return undefined;
}

function listQuietly(fileSystem: FileSystem, directory: string): readonly DirectoryEntry[] {
  try {
    return fileSystem.list(directory).toSorted((one, other) => (one.name < other.name ? -1 : 1));
  } catch {
    return [];
  }
}

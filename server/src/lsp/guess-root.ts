import { disk, type FileSystem } from '../project/file-system';
import { childOf, parentOf } from '../project/paths';

const BUILD_ROOTS = ['beanlens.json', 'settings.gradle', 'settings.gradle.kts'];
const MODULES = ['pom.xml', 'build.gradle', 'build.gradle.kts', 'package.json'];

/**
 * The project of a file, for an editor that names no folder: the whole build around it, within its repository.
 * A lone bean file makes do with its own folder. Any other lone file has none, lest a home folder be indexed.
 */
export function guessRoot(file: string, text: string, fileSystem: FileSystem = disk): string | undefined {
  const has = (folder: string, ...names: string[]): boolean => names.some((name) => fileSystem.status(childOf(folder, name)));
  const folders: string[] = [];
  for (let folder = parentOf(file); folder !== parentOf(folder); folder = parentOf(folder)) {
    folders.push(folder);
    if (has(folder, '.git')) break;
  }
  let module = folders.findIndex((folder) => has(folder, ...MODULES));
  while (module >= 0 && module + 1 < folders.length && has(folders[module + 1], 'pom.xml')) module++;
  return (
    folders.find((folder) => has(folder, ...BUILD_ROOTS)) ??
    folders[module] ??
    (/<(\w+:)?beans[\s>]/.test(text) ? (folders.find((folder) => has(folder, '.git')) ?? parentOf(file)) : undefined)
  );
}

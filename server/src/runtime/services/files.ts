// The running container's view of the disk.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fixedPart, hasWildcard } from '../../base/ant-pattern';
import { unplaced } from '../../base/place';
import { locationFrom, pathMatcher, resourcePath } from '../../languages/typescript/model/locations';
import { decode } from '../../languages/text/decode';
import { ResourceLoader, type Resource } from '../api/services';
import { slashed } from '../live/call-sites';

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

export function readText(file: string): string | undefined {
  return isFile(file) ? decode(file, readFileSync(file)).text : undefined;
}

/** Sorted. Links to folders are not followed, and installed packages and hidden folders are left out. */
export function filesBelow(folder: string): string[] {
  const files: string[] = [];
  const folders = existsSync(folder) && statSync(folder).isDirectory() ? [folder] : [];
  for (const each of folders) {
    for (const entry of readdirSync(each, { withFileTypes: true })) {
      const path = posix.join(each, entry.name);
      if (!entry.isDirectory()) files.push(path);
      else if (entry.name !== 'node_modules' && !entry.name.startsWith('.')) folders.push(path);
    }
  }
  return files.sort();
}

/** The nearest folder with a `package.json`. One in an output folder, which only sets the module type, does not count. */
export function packageRootOf(start: string): string {
  for (let folder = start; ; folder = posix.dirname(folder)) {
    const manifest = readText(posix.join(folder, 'package.json'));
    if (
      manifest !== undefined &&
      (!/^\s*\{\s*"type"\s*:\s*"\w+"\s*\}\s*$/.test(manifest) || !/\/(dist|build|out|lib|cjs|esm)$/.test(folder))
    )
      return folder;
    if (!posix.dirname(folder).includes('/') || posix.dirname(folder) === folder) return start;
  }
}

/** `base` is where a location without a prefix starts. One with `file:` starts at the working directory. */
export function pathOf(location: string, root: string, base: string): string {
  if (location.startsWith('file://')) return slashed(fileURLToPath(location));
  return resourcePath(slashed(location), location.startsWith('file:') ? slashed(process.cwd()) : root, base);
}

export function filesMatching(pattern: string): string[] {
  if (!hasWildcard(pattern)) return isFile(pattern) ? [pattern] : [];
  return filesBelow(fixedPart(pattern)).filter(pathMatcher(pattern));
}

function resourceAt(path: string): Resource {
  return { path, exists: () => isFile(path), bytes: () => readFile(path), text: async () => decode(path, await readFile(path)).text };
}

export class FileResources extends ResourceLoader {
  /** `directory` is that of the starting module, from the root. */
  constructor(
    private readonly root: string,
    private readonly directory: string,
  ) {
    super();
  }

  getResource(location: string): Resource {
    return resourceAt(this.pathOf(location));
  }

  getResources(pattern: string): Resource[] {
    return filesMatching(this.pathOf(pattern)).map(resourceAt);
  }

  private pathOf(location: string): string {
    return pathOf(locationFrom(this.directory, unplaced(location)).text, this.root, this.root);
  }
}

import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileName } from '../../base/wording';
import { isBuildFile } from '../modules/find-modules';
import type { BuildReader } from '../modules/module';
import type { Half } from '../modules/module-graph';
import { below, normalizePath } from '../paths';

const FORMAT_VERSION = 1;

/** The jars of each half of each module, by the module's folder. */
export type ModuleClasspaths = Record<string, Record<Half, readonly string[]>>;

export interface RememberedClasspath {
  /** outdated: a build file has changed since the build tool was asked. */
  readonly state: 'none' | 'current' | 'outdated';
  jarsOf(moduleDirectory: string, half: Half): readonly string[];
}

/** FNV-1a. It only has to notice change, and `node:crypto` is slow to load. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) value = Math.imul(value ^ text.charCodeAt(at), 0x01000193);
  return (value >>> 0).toString(16).padStart(8, '0');
}

function cacheFolder({ BEANLENS_CACHE, XDG_CACHE_HOME, LOCALAPPDATA }: NodeJS.ProcessEnv): string {
  if (BEANLENS_CACHE) return BEANLENS_CACHE;
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'beanlens');
  return join(XDG_CACHE_HOME || join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache'), 'beanlens');
}

/** Where a project's classpath is remembered: in the user's cache, never among the sources. */
export function classpathFile(root: string): string {
  return normalizePath(join(cacheFolder(process.env), 'classpath', `${fileName(root).replace(/[^\w.-]/g, '_')}-${hash(root)}.json`));
}

export function buildFingerprint(reader: Pick<BuildReader, 'root' | 'files' | 'text'>): string {
  return reader.files.all
    .filter(isBuildFile)
    .map((file) => hash(`${below(reader.root, file)}\n${reader.text(file)}`))
    .join('');
}

export function formatClasspaths(root: string, fingerprint: string, modules: ModuleClasspaths): string {
  return `${JSON.stringify({ version: FORMAT_VERSION, root, fingerprint, modules }, undefined, 1)}\n`;
}

export function rememberedClasspath(reader: BuildReader): RememberedClasspath {
  const nothing = (state: 'none' | 'outdated'): RememberedClasspath => ({ state, jarsOf: () => [] });
  const text = reader.text(classpathFile(reader.root));
  if (text === undefined) return nothing('none');
  try {
    const stored = JSON.parse(text) as { version: number; root: string; fingerprint: string; modules: ModuleClasspaths };
    if (stored.version !== FORMAT_VERSION || stored.root !== reader.root) return nothing('none');
    if (stored.fingerprint !== buildFingerprint(reader)) return nothing('outdated');
    const modules = new Map(
      Object.entries(stored.modules).map(([directory, { main, test }]) => [
        directory,
        { main: main.map(normalizePath), test: test.map(normalizePath) },
      ]),
    );
    return { state: 'current', jarsOf: (directory, half) => modules.get(directory)?.[half] ?? [] };
  } catch {
    return nothing('outdated');
  }
}

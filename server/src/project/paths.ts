import { posix, resolve } from 'node:path';

const DRIVE = /^\/?([a-zA-Z]):(?=[\\/]|$)/;

export function isWindowsPath(path: string): boolean {
  return DRIVE.test(path) || path.startsWith('//') || path.startsWith('\\\\');
}

export function isAbsolute(path: string): boolean {
  return path.startsWith('/') || isWindowsPath(path);
}

/** The one spelling of a path: absolute, with `/`, a lower-case drive letter, and no `.`, `..` or closing slash. */
export function normalizePath(path: string): string {
  const absolute = isAbsolute(path) ? path : resolve(path);
  if (!isWindowsPath(absolute)) return tidy(absolute);
  const slashed = absolute.replaceAll('\\', '/');
  const drive = DRIVE.exec(slashed);
  return drive ? `${drive[1].toLowerCase()}:${tidy(`/${slashed.slice(drive[0].length)}`)}` : `/${tidy(slashed)}`;
}

function tidy(path: string): string {
  return posix.normalize(path).replace(/(?<=.)\/$/, '');
}

/** A path as a build or configuration file spells it, relative to that file's folder. */
export function resolvePath(directory: string, path: string): string {
  return normalizePath(isAbsolute(path) ? path : `${directory}/${path.replaceAll('\\', '/')}`);
}

export function childOf(directory: string, name: string): string {
  if (!name) return directory;
  return directory.endsWith('/') ? directory + name : `${directory}/${name}`;
}

/** A file system's root is its own parent. */
export function parentOf(path: string): string {
  const slash = path.lastIndexOf('/');
  if (slash < 0) return path;
  return path.slice(0, slash === 0 || (slash === 2 && path[1] === ':') ? slash + 1 : slash);
}

/** The rest of `path` below `directory`: empty for the folder itself, `undefined` outside it. */
export function below(directory: string, path: string): string | undefined {
  if (!path.startsWith(directory)) return undefined;
  if (path.length === directory.length || directory.endsWith('/')) return path.slice(directory.length);
  return path[directory.length] === '/' ? path.slice(directory.length + 1) : undefined;
}

export function isWithin(directory: string, path: string): boolean {
  return below(directory, path) !== undefined;
}

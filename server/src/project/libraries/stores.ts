import fs from 'node:fs';
import { FormatError } from '../../languages/bytecode/constant-pool';
import { Zip } from '../../languages/bytecode/zip';
import { MAX_FILE_BYTES, MEGABYTE } from '../../languages/limits';

/** One folder of a library, wherever it is kept. */
export interface Folder {
  /** The start of its files' paths: `/lib/a.jar!/org/a/` or `/classes/org/a/`. */
  readonly prefix: string;
  readonly classSuffix: string;
  files(): Iterable<string>;
  /** Throws where the file is there but cannot be read. */
  read(file: string): Buffer | undefined;
}

/** Each folder with its path in the library, which has no final `/`. A path may come more than once. */
export type Folders = Iterable<readonly [string, Folder]>;

/** Holds no descriptor between reads, so nothing leaks and a build can replace the jar. */
function readRange(path: string, offset: number, length: number): Buffer {
  const descriptor = fs.openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(length);
    return buffer.subarray(0, fs.readSync(descriptor, buffer, 0, length, offset));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** `relocate` gives a folder's path in the library, or undefined to leave it out. */
export function* archiveFolders(path: string, relocate = (folder: string): string | undefined => folder, classSuffix = '.class'): Folders {
  const stats = fs.statSync(path);
  if (!stats.isFile()) throw new FormatError('it is not a regular file');
  const zip = new Zip(stats.size, (offset, length) => readRange(path, offset, length));
  for (const folder of zip.folders()) {
    const name = relocate(folder);
    const prefix = `${path}!/${folder && `${folder}/`}`;
    if (name !== undefined) yield [name, { prefix, classSuffix, files: () => zip.filesIn(folder), read: (file) => zip.read(folder, file) }];
  }
}

/** Follows links, but enters no folder twice. */
export function* diskFolders(root: string, onFailure: (path: string, error: unknown) => void): Folders {
  const entered = new Set<string>();
  const pending = [''];
  for (const name of pending) {
    const prefix = `${root}/${name && `${name}/`}`;
    const files = new Set<string>();
    try {
      const real = fs.realpathSync.native(prefix);
      if (entered.has(real)) continue;
      entered.add(real);
      for (const entry of fs.readdirSync(prefix, { withFileTypes: true })) {
        const target = entry.isSymbolicLink() ? linkTarget(prefix + entry.name) : entry;
        if (target?.isDirectory()) pending.push(name ? `${name}/${entry.name}` : entry.name);
        else if (target?.isFile()) files.add(entry.name);
      }
    } catch (error) {
      onFailure(prefix.slice(0, -1), error);
    }
    const read = (file: string): Buffer | undefined => (files.has(file) ? readWithinLimit(prefix + file) : undefined);
    if (files.size) yield [name, { prefix, classSuffix: '.class', files: () => files, read }];
  }
}

function linkTarget(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path);
  } catch {
    return undefined; // It dangles or loops.
  }
}

function readWithinLimit(path: string): Buffer {
  if (fs.statSync(path).size > MAX_FILE_BYTES) throw new FormatError(`it passes the limit of ${MAX_FILE_BYTES / MEGABYTE} MB`);
  return fs.readFileSync(path);
}

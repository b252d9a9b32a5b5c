import { closeSync, constants, fstatSync, openSync, readdirSync, readSync, realpathSync, type Stats, statSync } from 'node:fs';
import { fileName } from '../base/wording';
import { childOf, isWithin, normalizePath, parentOf } from './paths';

export interface DirectoryEntry {
  readonly name: string;
  readonly kind: 'file' | 'directory' | 'link';
}

export interface FileStatus {
  readonly kind: 'file' | 'directory';
  readonly size: number;
  /** Differs after each change. */
  readonly stamp: string;
}

export interface FileContent extends FileStatus {
  /** No more than was asked for. Valid until the next read. */
  readonly bytes: Uint8Array;
}

/** All access to a project's files. Paths are normalized. Devices, pipes and sockets do not exist here. */
export interface FileSystem {
  /** Throws an error with a `code`, as `node:fs` does. */
  list(directory: string): readonly DirectoryEntry[];
  /** Of a file larger than `limit`, only the head is read. Throws as `list` does. */
  read(file: string, limit?: number): FileContent;
  /** Follows links. */
  status(path: string): FileStatus | undefined;
  /** Without links; `undefined` for a broken one. */
  realPath(path: string): string | undefined;
}

const HEAD_BYTES = 64 * 1024;
/** Most files fit, which spares an allocation for each. */
const sharedBuffer = Buffer.allocUnsafeSlow(256 * 1024);

function statusOf(status: Stats | undefined): FileStatus | undefined {
  const kind = status?.isFile() ? 'file' : status?.isDirectory() ? 'directory' : undefined;
  return status && kind && { kind, size: status.size, stamp: `${status.mtimeMs}:${status.ctimeMs}:${status.size}` };
}

export const disk: FileSystem = {
  list(directory) {
    const entries: DirectoryEntry[] = [];
    for (const entry of readdirSync(directory, { withFileTypes: true })) {
      const kind = entry.isFile() ? 'file' : entry.isDirectory() ? 'directory' : entry.isSymbolicLink() ? 'link' : undefined;
      if (kind) entries.push({ name: entry.name, kind });
    }
    return entries;
  },
  read(file, limit = Infinity) {
    // Without O_NONBLOCK, opening a pipe would wait for ever.
    const handle = openSync(file, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    try {
      const status = statusOf(fstatSync(handle));
      if (status?.kind !== 'file') return noSuchFile(file);
      const wanted = status.size > limit ? Math.min(HEAD_BYTES, status.size) : status.size;
      const buffer = wanted <= sharedBuffer.length ? sharedBuffer : Buffer.allocUnsafeSlow(wanted);
      let length = 0;
      for (let count = 1; count > 0 && length < wanted; length += count) count = readSync(handle, buffer, length, wanted - length, null);
      return { kind: 'file', size: status.size, stamp: status.stamp, bytes: buffer.subarray(0, length) };
    } finally {
      closeSync(handle);
    }
  },
  status(path) {
    try {
      return statusOf(statSync(path, { throwIfNoEntry: false }));
    } catch {
      return undefined;
    }
  },
  realPath(path) {
    try {
      return normalizePath(realpathSync.native(path));
    } catch {
      return undefined;
    }
  },
};

/** Files in memory. A folder exists while it holds a file. */
export class MemoryFileSystem implements FileSystem {
  private readonly files = new Map<string, { readonly bytes: Uint8Array; readonly stamp: string }>();
  private readonly directories = new Map<string, Set<string>>();
  private writes = 0;

  write(path: string, content: string | Uint8Array): void {
    const file = normalizePath(path);
    this.files.set(file, { bytes: typeof content === 'string' ? Buffer.from(content) : content, stamp: String(++this.writes) });
    for (let child = file, parent = parentOf(file); parent !== child; child = parent, parent = parentOf(parent)) {
      this.directories.set(parent, (this.directories.get(parent) ?? new Set<string>()).add(fileName(child)));
    }
  }

  /** Removes a file, or a folder with all that it holds. */
  remove(path: string): void {
    for (const file of this.filesIn(path)) {
      this.files.delete(file);
      for (let child = file, parent = parentOf(file); parent !== child; child = parent, parent = parentOf(parent)) {
        const names = this.directories.get(parent);
        names?.delete(fileName(child));
        if (names?.size) break;
        this.directories.delete(parent);
      }
    }
  }

  rename(from: string, to: string): void {
    const moved = this.filesIn(from).map((file) => [to + file.slice(normalizePath(from).length), this.read(file).bytes] as const);
    this.remove(from);
    for (const [file, bytes] of moved) this.write(file, bytes);
  }

  filesIn(path: string): string[] {
    const start = normalizePath(path);
    return [...this.files.keys()].filter((file) => isWithin(start, file));
  }

  list(directory: string): readonly DirectoryEntry[] {
    const names = this.directories.get(directory) ?? noSuchFile(directory);
    return Array.from(names, (name) => ({ name, kind: this.files.has(childOf(directory, name)) ? 'file' : 'directory' }));
  }

  read(file: string, limit = Infinity): FileContent {
    const { bytes, stamp } = this.files.get(file) ?? noSuchFile(file);
    return { kind: 'file', size: bytes.length, stamp, bytes: bytes.length > limit ? bytes.subarray(0, HEAD_BYTES) : bytes };
  }

  status(path: string): FileStatus | undefined {
    const file = this.files.get(path);
    if (file) return { kind: 'file', size: file.bytes.length, stamp: file.stamp };
    return this.directories.has(path) ? { kind: 'directory', size: 0, stamp: '' } : undefined;
  }

  realPath(path: string): string | undefined {
    return this.status(path) && path;
  }
}

function noSuchFile(path: string): never {
  throw Object.assign(new Error(`ENOENT: no such file or directory, '${path}'`), { code: 'ENOENT' });
}

import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { baseName, childOf, isWithin, normalizePath, parentOf } from './paths';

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

/** All access to a project's files. Paths are normalized. Devices, pipes and sockets do not exist here. */
export interface FileSystem {
  /** Throws an error with a `code`, as `node:fs` does. */
  list(directory: string): readonly DirectoryEntry[];
  /** Throws an error with a `code`, as `node:fs` does. */
  read(file: string): Uint8Array;
  /** Follows links. */
  status(path: string): FileStatus | undefined;
  /** Without links; `undefined` for a broken one. */
  realPath(path: string): string | undefined;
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
  read: (file) => readFileSync(file),
  status(path) {
    try {
      const status = statSync(path, { throwIfNoEntry: false });
      if (!status?.isFile() && !status?.isDirectory()) return undefined;
      return { kind: status.isFile() ? 'file' : 'directory', size: status.size, stamp: `${status.mtimeMs}:${status.ctimeMs}:${status.size}` };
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
      this.directories.set(parent, (this.directories.get(parent) ?? new Set<string>()).add(baseName(child)));
    }
  }

  /** Removes a file, or a folder with all that it holds. */
  remove(path: string): void {
    for (const file of this.filesIn(path)) {
      this.files.delete(file);
      for (let child = file, parent = parentOf(file); parent !== child; child = parent, parent = parentOf(parent)) {
        const names = this.directories.get(parent);
        names?.delete(baseName(child));
        if (names?.size) break;
        this.directories.delete(parent);
      }
    }
  }

  rename(from: string, to: string): void {
    const moved = this.filesIn(from).map((file) => [to + file.slice(normalizePath(from).length), this.read(file)] as const);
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

  read(file: string): Uint8Array {
    return this.files.get(file)?.bytes ?? noSuchFile(file);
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

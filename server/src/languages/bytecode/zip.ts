import { inflateRawSync } from 'node:zlib';
import { MAX_FILE_BYTES, MAX_ZIP_DIRECTORY_BYTES, MEGABYTE } from '../limits';
import { FormatError } from './constant-pool';

/** Gives fewer bytes than asked for only at the end of the file. */
export type ReadRange = (offset: number, length: number) => Buffer;

const END = Buffer.from('PK\x05\x06', 'latin1');
const END_64 = Buffer.from('PK\x06\x06', 'latin1');
const ENTRY = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
const ENTRY_SIZE = 46;
/** In a field whose real value is in the Zip64 extension. */
const OVERFLOW = 0xffffffff;
/** The lengths of tail in which to look for the end record: without a comment, and with the longest. */
const TAILS = [256, 0x10000 + 256];

/** The directory of a zip file. Listing it makes one string for each folder, and none for a file until its folder is opened. */
export class Zip {
  private readonly directory: Buffer;
  /** The length of what precedes the archive: a jmod's header, or a launch script. */
  private readonly base: number;
  private readonly entriesByFolder = new Map<string, number[]>();
  private readonly opened = new Map<string, Map<string, number>>();

  /** Throws a FormatError or a RangeError where the bytes are no zip file. */
  constructor(
    size: number,
    private readonly readRange: ReadRange,
  ) {
    const { end, length, offset } = locateDirectory(size, readRange);
    if (length > MAX_ZIP_DIRECTORY_BYTES) {
      throw new FormatError(`its directory passes the limit of ${MAX_ZIP_DIRECTORY_BYTES / MEGABYTE} MB`);
    }
    this.base = end - length - offset;
    if (this.base < 0) throw new FormatError('its directory is damaged');
    this.directory = readRange(end - length, length);
    this.index();
  }

  /** Those that hold files, without a final `/`; the root is the empty string. */
  folders(): Iterable<string> {
    return this.entriesByFolder.keys();
  }

  filesIn(folder: string): Iterable<string> {
    return this.open(folder)?.keys() ?? [];
  }

  read(folder: string, file: string): Buffer | undefined {
    const entry = this.open(folder)?.get(file);
    if (entry === undefined) return undefined;
    const { size, stored, offset } = this.extentOf(entry);
    if (Math.max(size, stored) > MAX_FILE_BYTES) throw new FormatError(`it passes the limit of ${MAX_FILE_BYTES / MEGABYTE} MB`);
    // The local header's length is known only once it is read; a guess saves the second read.
    const chunk = this.readRange(this.base + offset, 512 + stored);
    if (chunk.readUInt32LE(0) !== LOCAL_HEADER) throw new FormatError('the archive is damaged or has changed');
    const start = 30 + chunk.readUInt16LE(26) + chunk.readUInt16LE(28);
    const data = start <= 512 ? chunk.subarray(start, start + stored) : this.readRange(this.base + offset + start, stored);
    if (this.directory.readUInt16LE(entry + 10) === 0) return data;
    try {
      return inflateRawSync(data, { chunkSize: Math.max(64, size + 1), maxOutputLength: Math.max(1, size) });
    } catch {
      throw new FormatError('its compressed data is damaged');
    }
  }

  private index(): void {
    const { directory } = this;
    const text = directory.toString('latin1');
    let prefix: string | undefined;
    let entries: number[] = [];
    for (let at = 0; at < directory.length;) {
      if (directory.readUInt32LE(at) !== ENTRY) throw new FormatError('its directory is damaged');
      const start = at + ENTRY_SIZE;
      const end = start + (directory[at + 28] | (directory[at + 29] << 8));
      let name = end;
      while (name > start && directory[name - 1] !== 0x2f) name--;
      if (name < end) {
        if (prefix?.length !== name - start || !text.startsWith(prefix, start)) {
          prefix = text.slice(start, name);
          const folder = directory.toString('utf8', start, Math.max(start, name - 1));
          this.entriesByFolder.set(folder, (entries = this.entriesByFolder.get(folder) ?? []));
        }
        entries.push(at);
      }
      at = end + (directory[at + 30] | (directory[at + 31] << 8)) + (directory[at + 32] | (directory[at + 33] << 8));
    }
  }

  private open(folder: string): Map<string, number> | undefined {
    let files = this.opened.get(folder);
    const entries = files ? undefined : this.entriesByFolder.get(folder);
    if (entries) {
      const { directory } = this;
      const skipped = ENTRY_SIZE + (folder ? Buffer.byteLength(folder) + 1 : 0);
      const nameAt = (at: number): string => directory.toString('utf8', at + skipped, at + ENTRY_SIZE + directory.readUInt16LE(at + 28));
      files = new Map(entries.map((at) => [nameAt(at), at]));
      this.opened.set(folder, files);
    }
    return files;
  }

  private extentOf(entry: number): { size: number; stored: number; offset: number } {
    const { directory } = this;
    let wide = 0;
    const field = (at: number): number => {
      const value = directory.readUInt32LE(entry + at);
      if (value !== OVERFLOW) return value;
      if (!wide) {
        wide = entry + ENTRY_SIZE + directory.readUInt16LE(entry + 28);
        while (directory.readUInt16LE(wide) !== 1) wide += 4 + directory.readUInt16LE(wide + 2);
        wide += 4;
      }
      return Number(directory.readBigUInt64LE((wide += 8) - 8));
    };
    return { size: field(24), stored: field(20), offset: field(42) };
  }
}

function locateDirectory(size: number, readRange: ReadRange): { end: number; length: number; offset: number } {
  for (const wanted of TAILS) {
    const start = Math.max(0, size - wanted);
    const tail = readRange(start, size - start);
    const at = tail.length < 22 ? -1 : tail.lastIndexOf(END, tail.length - 22);
    // A Zip64 end record (56 bytes) and its locator (20) come right before the plain one.
    const wide = at - 76;
    if (at < 0 || (wide < 0 && start > 0 && wanted === TAILS[0])) continue;
    if (wide >= 0 && END_64.equals(tail.subarray(wide, wide + 4))) {
      return { end: start + wide, length: Number(tail.readBigUInt64LE(wide + 40)), offset: Number(tail.readBigUInt64LE(wide + 48)) };
    }
    return { end: start + at, length: tail.readUInt32LE(at + 12), offset: tail.readUInt32LE(at + 16) };
  }
  throw new FormatError('it is not a zip file, or it is cut short');
}

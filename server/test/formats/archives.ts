import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { normalizePath } from '../../src/project/paths';

export const SAMPLE_JAR = normalizePath(path.join(__dirname, '../../../test-fixtures/bytecode/sample.jar'));

/** Little-endian fields, each given as `[value, bytes]`. */
const record = (signature, ...fields) =>
  Buffer.concat([
    Buffer.from(signature, 'latin1'),
    ...fields.map(([value, size]) => {
      const field = Buffer.alloc(size);
      field.writeUIntLE(value, 0, Math.min(size, 6));
      return field;
    }),
  ]);

/** A zip file, without checksums. */
export function zipOf(files, { isStored = false, isWide = false, comment = '' } = {}) {
  const [bodies, entries] = [[], []];
  let offset = 0;
  for (const [file, content] of Object.entries(files)) {
    const name = Buffer.from(file);
    const data = isStored ? Buffer.from(content) : deflateRawSync(content);
    const extra = isWide ? record('\x01\0\x08\0', [offset, 8]) : Buffer.alloc(0);
    const common = [
      [0, 4],
      [isStored ? 0 : 8, 2],
      [0, 8],
      [data.length, 4],
      [Buffer.byteLength(content), 4],
      [name.length, 2],
    ];
    bodies.push(record('PK\x03\x04', ...common, [0, 2]), name, data);
    entries.push(record('PK\x01\x02', [0, 2], ...common, [extra.length, 2], [0, 10], [isWide ? 0xffffffff : offset, 4]), name, extra);
    offset += 30 + name.length + data.length;
  }
  const directory = Buffer.concat(entries);
  const wideEnd = isWide ? [record('PK\x06\x06', [44, 8], [0, 28], [directory.length, 8], [offset, 8]), record('PK\x06\x07', [0, 16])] : [];
  const end = record('PK\x05\x06', [0, 8], [directory.length, 4], [isWide ? 0xffffffff : offset, 4], [comment.length, 2]);
  return Buffer.concat([...bodies, directory, ...wideEnd, end, Buffer.from(comment)]);
}

/** Gives each test of the suite a folder, and a function that writes a file in it and returns the path. */
export function scratchFiles() {
  let folder;
  beforeEach(() => {
    folder = normalizePath(fs.mkdtempSync(path.join(os.tmpdir(), 'beanlens é ')));
  });
  afterEach(() => fs.rmSync(folder, { recursive: true }));
  return (name, content) => {
    const file = `${folder}/${name}`;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content !== undefined) fs.writeFileSync(file, content);
    return file;
  };
}

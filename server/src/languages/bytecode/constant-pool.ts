/** Thrown for bytes that break a binary format. Reading past the end throws a RangeError instead. */
export class FormatError extends Error {}

export function isFormatError(error: unknown): error is Error {
  return error instanceof FormatError || error instanceof RangeError;
}

const UTF8 = 1;
const INTEGER = 3;
const FLOAT = 4;
const LONG = 5;
const DOUBLE = 6;
const STRING = 8;
/** The size of an entry after its tag, by tag; 0 where no fixed-size entry has that tag. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

/** A class file's bytes with its constants, which are located at once and decoded on demand. */
export class ConstantPool {
  readonly end: number;
  private readonly offsets: number[] = [0];

  constructor(readonly bytes: Buffer) {
    if (bytes.length < 10 || bytes.readUInt32BE(0) !== 0xcafebabe) throw new FormatError('it is not a class file');
    const { offsets } = this;
    const count = this.u2(8);
    let at = 10;
    while (offsets.length < count) {
      const tag = bytes[at++];
      offsets.push(at);
      if (tag === UTF8) at += 2 + ((bytes[at] << 8) | bytes[at + 1]);
      else if (SIZES[tag]) at += SIZES[tag];
      else throw new FormatError('its constant pool is damaged');
      if (tag === LONG || tag === DOUBLE) offsets.push(0);
    }
    this.end = at;
  }

  u2(at: number): number {
    if (at + 2 > this.bytes.length) throw new FormatError('it ends too soon');
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  /** The text whose index stands at `at`. */
  textAt(at: number): string {
    const entry = this.entryAt(at);
    if (this.bytes[entry - 1] !== UTF8) throw new FormatError('a name is not a text');
    const end = entry + 2 + this.u2(entry);
    const text = this.bytes.toString('utf8', entry + 2, end);
    return text.includes('\ufffd') ? modifiedUtf8(this.bytes.subarray(entry + 2, end)) : text;
  }

  /** The binary name of the class whose index stands at `at`; empty for index 0. */
  classAt(at: number): string {
    return this.u2(at) ? this.textAt(this.entryAt(at)).replaceAll('/', '.') : '';
  }

  /** The descriptor of the field or method whose index stands at `at`. */
  descriptorOfMemberAt(at: number): string {
    return this.textAt(this.entryAt(this.entryAt(at) + 2) + 2);
  }

  constantAt(at: number): string | number {
    const { bytes } = this;
    const entry = this.entryAt(at);
    switch (bytes[entry - 1]) {
      case INTEGER:
        return bytes.readInt32BE(entry);
      case FLOAT:
        return bytes.readFloatBE(entry);
      case LONG:
        return Number(bytes.readBigInt64BE(entry));
      case DOUBLE:
        return bytes.readDoubleBE(entry);
      case STRING:
        return this.textAt(entry);
      default:
        return this.textAt(at);
    }
  }

  /** Where the body of each attribute starts, by name, for the table at `at`. */
  attributesAt(at: number): Map<string, number> {
    const attributes = new Map<string, number>();
    for (let count = this.u2(at), next = at + 2; count > 0; count--) {
      attributes.set(this.textAt(next), next + 6);
      next += 6 + this.bytes.readUInt32BE(next + 2);
    }
    return attributes;
  }

  afterAttributes(at: number): number {
    let next = at + 2;
    for (let count = this.u2(at); count > 0; count--) next += 6 + this.bytes.readUInt32BE(next + 2);
    return next;
  }

  /** Reads a counted table of rows of one size. */
  rowsAt<T>(at: number, size: number, read: (row: number) => T): T[] {
    const rows: T[] = [];
    for (let index = 0, count = this.u2(at); index < count; index++) rows.push(read(at + 2 + index * size));
    return rows;
  }

  private entryAt(at: number): number {
    const entry = this.offsets[this.u2(at)];
    if (!entry) throw new FormatError('it refers to a constant that it lacks');
    return entry;
  }
}

/** Java writes NUL as two bytes and each surrogate as three. */
function modifiedUtf8(bytes: Buffer): string {
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at++];
    let code = lead < 0x80 ? lead : ((lead & 0x1f) << 6) | (bytes[at++] & 0x3f);
    if (lead >= 0xe0) code = (code << 6) | (bytes[at++] & 0x3f);
    text += String.fromCharCode(code);
  }
  return text;
}

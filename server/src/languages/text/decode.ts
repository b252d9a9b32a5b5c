import { isAscii, isUtf8 } from 'node:buffer';
import type { Code, Problem, Severity } from '../../base/problem';
import { sizeProblem } from '../limits';
import { decodeAs, decodeUtf32, guess, utf16Order, WESTERN } from './encodings';

export interface Decoded {
  /** Without a byte-order mark. Empty for a file past the size limit. */
  readonly text: string;
  readonly problem?: Problem;
}

const XML_DECLARATION = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]+)["']/;

/** A file's text, in the encoding that its mark or its XML declaration states, else UTF-8, else the likeliest. */
export function decode(file: string, content: Uint8Array): Decoded {
  const problem = sizeProblem(file, content.length);
  if (problem) return { text: '', problem };
  let bytes = Buffer.isBuffer(content) ? content : Buffer.from(content.buffer, content.byteOffset, content.length);
  const order = utf16Order(bytes);
  const wide = decodeUtf32(bytes) ?? (order && decodeAs(order, bytes));
  if (wide !== undefined) return { text: wide };
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
  else if (bytes[0] === 0x3c) {
    const declared = XML_DECLARATION.exec(bytes.toString('latin1', 0, 256));
    if (declared && !/^utf-8$/i.test(declared[1])) return decodeDeclared(file, bytes, declared[1], declared[0].length - 1);
  }
  if (isAscii(bytes)) return { text: bytes.toString('latin1') };
  return isUtf8(bytes) ? { text: bytes.toString('utf8') } : decodeUndeclared(file, bytes);
}

function decodeDeclared(file: string, bytes: Buffer, declared: string, end: number): Decoded {
  const isWide = /^(utf-?(16|32)|ucs-?[24]|unicode)/i.test(declared);
  const text = isWide ? undefined : decodeAs(declared, bytes);
  if (text !== undefined) return { text };
  const read = isUtf8(bytes) ? { encoding: 'UTF-8', text: bytes.toString('utf8') } : guess(bytes);
  const cause = isWide ? 'but is not saved in it' : 'which Beanlens does not know';
  const message = `This file declares the encoding '${declared}', ${cause}. It was read as ${read.encoding}. Check the declaration.`;
  const place = { file, start: end - declared.length, end };
  return { text: read.text, problem: { code: 'unreadable-file', severity: 'warning', message, place } };
}

function decodeUndeclared(file: string, bytes: Buffer): Decoded {
  const { encoding, text } = guess(bytes);
  const start = Math.max(0, text.search(encoding === 'UTF-8' ? /\ufffd/ : /[\u0080-\uffff]/));
  const withProblem = (code: Code, severity: Severity, message: string): Decoded => ({
    text,
    problem: { code, severity, message, place: { file, start, end: start + 1 } },
  });
  if (/\.xml$/i.test(file)) {
    const mend = encoding === 'UTF-8' ? 'Retype this character.' : `Save it as UTF-8, or declare its encoding (likely ${encoding}).`;
    const message = `This file is not valid UTF-8 and declares no other encoding, so it cannot be parsed. ${mend}`;
    return withProblem('malformed-xml', 'error', message);
  }
  // ISO-8859-1 is the standard encoding of a .properties file.
  if (encoding === WESTERN && /\.properties$/i.test(file)) return { text: bytes.toString('latin1') };
  const outcome = encoding === 'UTF-8' ? 'The invalid bytes were replaced.' : `It was read as ${encoding}, which is a guess.`;
  return withProblem('unreadable-file', 'information', `This file is not valid UTF-8. ${outcome} Save it as UTF-8 to remove the doubt.`);
}

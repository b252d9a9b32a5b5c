/** Java's names for encodings, in lower case and with `-` for `_`, where the WHATWG labels lack them. */
const JAVA_NAMES = new Map([
  ['ms932', 'shift_jis'],
  ['cp932', 'shift_jis'],
  ['cp943c', 'shift_jis'],
  ['ms936', 'gbk'],
  ['cp936', 'gbk'],
  ['windows-936', 'gbk'],
  ['euc-cn', 'gbk'],
  ['ms949', 'euc-kr'],
  ['cp949', 'euc-kr'],
  ['ms950', 'big5'],
  ['cp950', 'big5'],
  ['ms874', 'windows-874'],
]);

export const WESTERN = 'windows-1252';

/** Undefined for an encoding that the platform does not know. Bytes that are invalid in it become U+FFFD. */
export function decodeAs(encoding: string, bytes: Buffer): string | undefined {
  const name = encoding.toLowerCase().replaceAll('_', '-');
  // WHATWG takes this name to mean windows-1252; Java does not.
  if (/^(iso-?8859-1|latin1)$/.test(name)) return bytes.toString('latin1');
  try {
    return new TextDecoder(JAVA_NAMES.get(name) ?? name).decode(bytes);
  } catch {
    return undefined;
  }
}

/** By its byte-order mark, or by the zero bytes that ASCII characters have in UTF-16. */
export function utf16Order(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  if (!head.includes(0)) return undefined;
  const zeros = [0, 0];
  head.forEach((byte, at) => {
    if (byte === 0) zeros[at % 2]++;
  });
  const [even, odd] = zeros;
  if (Math.max(even, odd) < head.length / 8) return undefined;
  return odd > 4 * even ? 'utf-16le' : even > 4 * odd ? 'utf-16be' : undefined;
}

/** Only a byte-order mark gives UTF-32 away. TextDecoder lacks this encoding. */
export function decodeUtf32(bytes: Buffer): string | undefined {
  const mark = bytes.length < 4 ? 0 : bytes.readUInt32BE(0);
  if (mark !== 0x0000feff && mark !== 0xfffe0000) return undefined;
  return Array.from({ length: (bytes.length >>> 2) - 1 }, (_, index) => {
    const point = mark === 0x0000feff ? bytes.readUInt32BE(4 * index + 4) : bytes.readUInt32LE(4 * index + 4);
    return String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }).join('');
}

const SAMPLE_CHARACTERS = 4000;

/** How much a decoding looks like East Asian text. Western text decoded so leaves lone ideographs inside Latin words. */
function eastAsianScore(text: string): number {
  let score = 0;
  let seen = 0;
  for (const { 0: run, index } of text.matchAll(/[\u0080-\uffff]{1,200}/g)) {
    const isInWord = run.length === 1 && /[a-z]/i.test(text.charAt(index - 1) + text.charAt(index + 1));
    for (const character of run) {
      if (character === '\ufffd') score -= 4;
      else if (isInWord || /[\u0080-\u009f\ue000-\uf8ff\uff61-\uff9f]/.test(character)) score -= 2;
      else score += /[\u3040-\u30ff]/.test(character) ? 2 : 1;
    }
    if ((seen += run.length) > SAMPLE_CHARACTERS) break;
  }
  return score;
}

/** Whether well-formed multi-byte sequences, which other encodings seldom form by chance, far outnumber the faults. */
function isDamagedUtf8(text: string): boolean {
  let balance = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f) balance += code === 0xfffd ? -2 : 1;
  }
  return balance > 0;
}

/**
 * For bytes that are not valid UTF-8. What matters is where characters begin: that fixes columns, and whether a byte
 * 0x5C is a backslash or half an ideograph. GBK stands in for Big5, EUC-JP and EUC-KR, which divide bytes as it does,
 * and windows-1252 for every single-byte encoding.
 */
export function guess(bytes: Buffer): { readonly encoding: string; readonly text: string } {
  const utf8 = bytes.toString('utf8');
  if (isDamagedUtf8(utf8)) return { encoding: 'UTF-8', text: utf8 };
  let best = { encoding: WESTERN, text: decodeAs(WESTERN, bytes) ?? bytes.toString('latin1'), score: 0 };
  for (const encoding of ['Shift_JIS', 'GBK']) {
    const text = decodeAs(encoding, bytes) ?? '';
    const score = eastAsianScore(text);
    if (score > best.score) best = { encoding, text, score };
  }
  return best;
}

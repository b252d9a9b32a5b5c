import assert from 'node:assert/strict';
import { MAX_FILE_BYTES } from '../../src/languages/limits';
import { decode } from '../../src/languages/text/decode';
import { LineIndex } from '../../src/languages/text/lines';

/** One byte for each character. */
const bytes = (text) => Buffer.from(text, 'latin1');
const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;

describe('decoding', () => {
  const text = 'class É { /* 😀 */ }';
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  for (const [name, content] of Object.entries({
    'UTF-8': new Uint8Array(Buffer.from(text)),
    'UTF-8 with a mark': Buffer.from(`\ufeff${text}`),
    'UTF-16LE': utf16(text),
    'UTF-16BE': utf16(text).swap16(),
    'UTF-16LE with a mark': utf16(`\ufeff${text}`),
    'UTF-16BE with a mark': utf16(`\ufeff${text}`).swap16(),
    'UTF-32 with a mark': new Uint8Array(Uint32Array.from(`\ufeff${text}`, (each) => each.codePointAt(0)).buffer),
  })) {
    it(`reads ${name}`, () => assert.deepEqual(decode('A.java', content), { text }));
  }

  for (const [encoding, saved, meant] of [
    ['ISO-8859-1', '\xe9', 'é'],
    ['Cp1251', '\xe6', 'ж'],
    ['GBK', '\xd6\xd0', '中'],
    ['Shift_JIS', '\x95\x5c', '表'],
    ['MS932', '\x95\x5c', '表'],
  ]) {
    it(`obeys a declaration of ${encoding}`, () => {
      assert.deepEqual(decode('a.xml', bytes(`${declaring(encoding)}<a>${saved}</a>`)), { text: `${declaring(encoding)}<a>${meant}</a>` });
    });
  }

  for (const [encoding, saved, meant] of [
    ['windows-1252', '// M\xfcller, gr\xf6\xdfe, caf\xe9', '// Müller, größe, café'],
    ['windows-1252', '"\xe9\\n"', '"é\\n"'],
    ['GBK', '// \xd3\xc3\xbb\xa7\xb7\xfe\xce\xf1', '// 用户服务'],
    ['GBK', '"\xd6\xd0\xd5\x5c"', '"中誠"'],
    ['Shift_JIS', '"\x95\x5c"', '"表"'],
    ['Shift_JIS', '// \x83\x5c\x81\x5b\x83\x67', '// ソート'],
  ]) {
    it(`guesses ${encoding} for ${meant}, and says so`, () => {
      const { text: read, problem } = decode('A.java', bytes(saved));
      assert.equal(read, meant);
      assert.equal(problem.severity, 'information');
      assert.ok(problem.message.includes(encoding));
    });
  }

  it('keeps UTF-8 that has a stray byte', () => {
    assert.equal(decode('A.java', Buffer.concat([Buffer.from('// 用户服务 '), bytes('\xe9')])).text, '// 用户服务 \ufffd');
  });

  it('takes ISO-8859-1 as normal for .properties', () => {
    assert.deepEqual(decode('a.properties', bytes('a=caf\xe9')), { text: 'a=café' });
  });

  it('calls XML malformed at the first byte that is not the UTF-8 it claims', () => {
    const { problem } = decode('a.xml', bytes('<a>caf\xe9</a>'));
    assert.deepEqual([problem.code, problem.severity, problem.place.start], ['malformed-xml', 'error', 6]);
  });

  it('names a declared encoding that is unknown or untrue', () => {
    for (const encoding of ['klingon', 'UTF-16']) {
      const { text: read, problem } = decode('a.xml', bytes(`${declaring(encoding)}<a/>`));
      assert.equal(read.slice(problem.place.start, problem.place.end), encoding);
    }
  });

  it('refuses a file past the size limit', () => {
    const { text: read, problem } = decode('A.java', Buffer.alloc(MAX_FILE_BYTES + 1));
    assert.deepEqual([read, problem.code], ['', 'limit-exceeded']);
    assert.match(problem.message, /16 MB/);
  });
});

describe('LineIndex', () => {
  const index = new LineIndex('a\r\n😀b\rc\n\nd');

  it('ends lines at LF, CRLF and CR', () => {
    assert.deepEqual(
      Array.from({ length: index.lineCount }, (_, line) => index.lineText(line)),
      ['a', '😀b', 'c', '', 'd'],
    );
  });

  it('converts both ways, in UTF-16 code units', () => {
    assert.deepEqual(index.positionAt(5), { line: 1, character: 2 });
    for (const offset of [0, 1, 3, 5, 6, 7, 9, 10, 11]) assert.equal(index.offsetAt(index.positionAt(offset)), offset);
  });

  it('clamps what is out of range', () => {
    assert.deepEqual(
      [-1, 2, 99].map((offset) => index.positionAt(offset)),
      [
        { line: 0, character: 0 },
        { line: 0, character: 1 },
        { line: 4, character: 1 },
      ],
    );
    assert.deepEqual(
      [
        { line: 0, character: 9 },
        { line: 9, character: 0 },
      ].map((position) => index.offsetAt(position)),
      [1, 11],
    );
  });
});

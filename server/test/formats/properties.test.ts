import assert from 'node:assert/strict';
import { MAX_PROPERTIES, MAX_PROPERTY_FILE_CHARACTERS, MAX_YAML_TOKENS } from '../../src/languages/limits';
import { parsePropertyFile } from '../../src/languages/properties/parse';

function read(file, text) {
  const { documents, problems } = parsePropertyFile(file, text);
  assert.deepEqual(problems, []);
  return documents.map((entries) => entries.map(({ key, value }) => `${key.text}=${value.text}`));
}

function spelled(file, text) {
  return parsePropertyFile(file, text)
    .documents.flat()
    .flatMap(({ key, value }) => [key, value].map(({ place }) => text.slice(place.start, place.end)));
}

const codes = (file, text) => parsePropertyFile(file, text).problems.map((each) => each.code);

describe('property files', () => {
  for (const newline of ['\n', '\r\n', '\r']) {
    it(`reads .properties with ${JSON.stringify(newline)}`, () => {
      const text = ['# no=1 \\', 'a = b', 'c\\ d:\\u00e9\\', '   f', '! no', '__proto__', '#---', 'g h'].join(newline);
      assert.deepEqual(read('a.properties', text), [['a=b', 'c d=éf', '__proto__='], ['g=h']]);
      assert.deepEqual(spelled('a.properties', text).slice(-2), ['g', 'h']);
    });

    it(`flattens YAML with ${JSON.stringify(newline)}`, () => {
      const text = ['a:', '  b:', '    - c: "x"', '    - 010', '  "[d.e]": on', '  f:', '  g: []', '---', "h: 'no'"].join(newline);
      assert.deepEqual(read('a.yml', text), [['a.b[0].c=x', 'a.b[1]=010', 'a[d.e]=true', 'a.f=', 'a.g='], ['h=no']]);
      assert.deepEqual(spelled('a.yml', text).slice(-2), ['h', 'no']);
    });
  }

  it('does not split at a rule within a comment', () => {
    assert.deepEqual(read('a.properties', 'a=1\n# title\n#---\nb=2\n #---\nc=3'), [['a=1', 'b=2', 'c=3']]);
  });

  it('reads XML properties', () => {
    assert.deepEqual(read('a.xml', '<properties><comment>x</comment><entry key="a">b&amp;c</entry></properties>'), [['a=b&c']]);
  });

  it('follows YAML aliases and merges', () => {
    assert.deepEqual(read('a.yaml', 'a: &base {x: 1, y: 2}\nb:\n  y: 3\n  <<: *base'), [['a.x=1', 'a.y=2', 'b.y=3', 'b.x=1']]);
  });

  it("accepts the build's @key@ in YAML", () => {
    assert.deepEqual(read('a.yml', 'version: @project.version@'), [['version=@project.version@']]);
  });

  it('names a YAML fault, and keeps the other keys', () => {
    const { documents, problems } = parsePropertyFile('a.yml', 'a: 1\nb: c: d\ne: 2');
    assert.deepEqual(
      problems.map((each) => [each.code, each.severity]),
      [['unreadable-file', 'warning']],
    );
    assert.equal(documents[0][0].key.text, 'a');
  });

  it('stops at its limits', () => {
    const laughs = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`).join('\n');
    const large = ['['.repeat(5000), '\n'.repeat(MAX_YAML_TOKENS + 1), '#'.repeat(MAX_PROPERTY_FILE_CHARACTERS + 1)];
    for (const text of [`a0: &a0 x\n${laughs}`, 'a: &a [*a]', 'a: &a {<<: *a}', ...large]) {
      assert.deepEqual(codes('a.yml', text).slice(-1), ['limit-exceeded'], text.slice(0, 20));
    }
    assert.deepEqual(codes('a.properties', '\n'.repeat(MAX_PROPERTIES + 1)), ['limit-exceeded']);
  });
});

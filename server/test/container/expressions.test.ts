import assert from 'node:assert/strict';
import { referencesIn } from '../../src/container/expression';
import { faultOfLiteral } from '../../src/container/literals';
import { awaited, nested, runAsync, runSync } from '../../src/container/steps';
import { matchesProfiles } from '../../src/readers/profiles';

describe('beans in an expression', () => {
  const namesIn = (text) => referencesIn({ text, place: { file: 'f', start: 0, end: text.length } }).map(({ name }) => name.text);
  const expected = {
    '#{pool.size * 2}': ['pool'],
    "#{@'a.b'.x + @clock.now()}": ['a.b', 'clock'],
    '#{T(java.lang.Math).max(left.n, right.n)}': ['left', 'right'],
    '#{users.?[age > 3]}': ['users'],
    "#{{name: 'x', size: limits.most}}": ['limits'],
    "#{new java.util.Date()} and #{'text' matches 'x' ? true : null}": [],
    '#{#root.x} plain ${key}': [],
  };
  for (const [text, names] of Object.entries(expected)) it(text, () => assert.deepEqual(namesIn(text), names));
});

describe('profile expressions', () => {
  const expected = { a: true, '!a': false, 'a & !b': true, 'b | (a & !c)': true, 'a & b | c': undefined, 'a &': undefined };
  for (const [text, holds] of Object.entries(expected)) it(text, () => assert.equal(matchesProfiles(text, ['a']), holds));
});

describe('literals', () => {
  const fits = (text, type) => faultOfLiteral(text, `java.lang.${type}`, false) === undefined;

  it('knows the range of each whole number', () => {
    assert.deepEqual(
      ['127', '-128', '0x7f', '128', '1.0', ''].map((text) => fits(text, 'Byte')),
      [true, true, true, false, false, false],
    );
  });

  it("knows Spring's words for true and false", () => {
    assert.deepEqual(
      ['on', ' YES ', '0', 'enabled'].map((text) => fits(text, 'Boolean')),
      [true, true, true, false],
    );
  });
});

describe('steps', () => {
  function* depth(left, bottom) {
    return left ? 1 + (yield* nested(depth(left - 1, bottom))) : yield* bottom();
  }

  it('nest off the stack, and wait for promises', async () => {
    assert.equal(await runAsync(depth(100_000, () => awaited(Promise.resolve(1)))), 100_001);
  });

  it('refuse a promise when they run synchronously', () => {
    assert.throws(() => runSync(depth(3, () => awaited(Promise.resolve(1)))), /asynchronous/);
  });
});

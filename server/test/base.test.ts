import assert from 'node:assert/strict';
import { distance } from 'fastest-levenshtein';
import fc from 'fast-check';
import { interned } from '../src/base/interned';
import { tokens } from '../src/base/place';
import { isSlipOf, nearest } from '../src/base/spelling';
import { worstByPlace } from '../src/base/worst-by-place';

describe('texts with places', () => {
  it('gives each name of a list its own place', () => {
    const names = tokens({ text: 'a, bc', place: { file: 'f', start: 10, end: 15 } });
    assert.deepEqual(
      names.map(({ text, place }) => [text, place.start, place.end]),
      [
        ['a', 10, 11],
        ['bc', 13, 15],
      ],
    );
  });

  it('keeps the whole place where the file spells the text differently', () => {
    const place = { file: 'f', start: 0, end: 9 };
    assert.deepEqual(
      tokens({ text: 'a b', place }).map((name) => name.place),
      [place, place],
    );
  });
});

describe('spelling', () => {
  it('ranks a swap of neighbours as one slip', () => {
    assert.deepEqual(nearest('userDoa', ['orderDao', 'userDao', 'users']), ['userDao']);
    assert.ok(isSlipOf('userDoa', 'userDao'));
  });

  it('misses no name within the allowed distance', () => {
    const name = fc.string({ unit: fc.constantFrom(...'abcxyz1é'), minLength: 1, maxLength: 9 });
    fc.assert(
      fc.property(name, fc.uniqueArray(name, { maxLength: 40 }), fc.integer({ min: 1, max: 4 }), (wanted, names, allowed) => {
        const found = nearest(wanted, names, Infinity, allowed);
        const missed = names.filter((each) => each !== wanted && distance(wanted, each) <= allowed && !found.includes(each));
        assert.deepEqual(missed, []);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('does not take numbered siblings for slips', () => {
    assert.ok(!isSlipOf('pool2', 'pool1'));
  });
});

describe('interned names', () => {
  it('are spelt as given, whatever they mean as keys', () => {
    const names = ['', '__proto__', 'constructor', '0', '007', '-1', '4294967295', 'größe😀'];
    assert.deepEqual(names.map(interned), names);
  });
});

describe('the worst by place', () => {
  it('keeps one for each code and place, where the first stood', () => {
    const problem = (message, severity, code = 'unresolved-ref', end = 5, file = 'a') => ({
      code,
      severity,
      message,
      place: { file, start: 1, end },
    });
    const all = [
      problem('mild', 'warning'),
      problem('other code', 'warning', 'type-mismatch'),
      problem('longer', 'warning', 'unresolved-ref', 6),
      problem('other file', 'warning', 'unresolved-ref', 5, 'b'),
      problem('worst', 'error'),
      problem('as bad', 'error'),
    ];
    assert.deepEqual(
      worstByPlace(all, (each) => each).map(({ message }) => message),
      ['worst', 'other code', 'longer', 'other file'],
    );
  });
});

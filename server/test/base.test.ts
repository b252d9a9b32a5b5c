import assert from 'node:assert/strict';
import { tokens } from '../src/base/place';
import { isSlipOf, nearest } from '../src/base/spelling';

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

  it('does not take numbered siblings for slips', () => {
    assert.ok(!isSlipOf('pool2', 'pool1'));
  });
});

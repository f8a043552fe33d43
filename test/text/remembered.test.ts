import assert from 'node:assert/strict';
import { remembered } from '../../src/text/remembered';

describe('a remembered value', () => {
  const wordsOf = remembered(({ text }) => text.split(' '));

  it('is worked out once for each owner', () => {
    const owner = { text: 'a b' };
    assert.equal(wordsOf(owner), wordsOf(owner));
    assert.notEqual(wordsOf(owner), wordsOf({ text: 'a b' }));
  });
  it('does not pass to a changed copy of its owner', () => {
    const owner = { text: 'a b' };
    wordsOf(owner);
    assert.deepEqual(wordsOf({ ...owner, text: 'c' }), ['c']);
  });
});

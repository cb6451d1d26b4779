import { expect, test } from 'vitest';
import { PrefixIndex } from './prefix-index.js';

test('finds each value whose prefix starts the text, once', () => {
  const index = new PrefixIndex<string>();
  for (const prefix of ['', 'a', 'ab', 'abc', 'abcd', 'b', 'ab']) index.add(prefix, prefix);
  expect(index.find('abc').sort()).toEqual(['', 'a', 'ab', 'ab', 'abc']);
  expect(index.find('c')).toEqual(['']);
});

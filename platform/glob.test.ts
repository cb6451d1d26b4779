import { expect, test } from 'vitest';
import { matchesCargoGlob, matchesWildcards } from './glob.js';

test.each([
  ['a/b/c.html', '*.html', true],
  ['a\nb', 'a*b', true],
  ['', '**', true],
  ['abab', '*ab*ab', true],
  ['aba', 'ab*ba', false],
  ['a.html', 'a', false],
  ['page?q=[T]', 'page?q=[T]', true],
  ['ab', 'a?', false],
  ['a'.repeat(200), `${'*a'.repeat(40)}*b`, false],
])('only a star is special in our own patterns (%#)', (text, pattern, expected) => {
  expect(matchesWildcards(text, pattern)).toBe(expected);
});

test.each([
  ['serde-json', 'serde?json', true],
  ['lib2', '*[0-9]', true],
  ['lib2', '*[!0-9]', false],
  ['axb', 'a.b', false],
  ['a[', 'a[', true],
])('Cargo matches %s against %s: %s', (text, pattern, expected) => {
  expect(matchesCargoGlob(text, pattern)).toBe(expected);
});

test('a backwards range is a usage error', () => {
  expect(() => matchesCargoGlob('a', '[z-a]')).toThrow('`[z-a]` is not a valid pattern');
});

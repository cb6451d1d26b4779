import fc from 'fast-check';
import { expect, test } from 'vitest';
import { propertySettings } from '../../platform/property.testing.js';
import { withinTimeLimit } from '../time-limit.js';
import { compilePythonRegex } from './python-regex.js';

test.each([
  ['a$', 'a\n', 'a\nb'],
  ['a\\Z', 'a', 'a\n'],
  ['(?m)^b$', 'a\nb\nc', 'a\rb'],
  ['a.b', 'a\rb', 'a\nb'],
  ['(?s:a.)b.', 'a\nbc', 'a\nb\n'],
  ['(?i)ÉA', 'éa', 'ea'],
  ['(?x) a b # note', 'ab', 'a b'],
  ['^\\w+$', 'größe', 'a-b'],
  ['(?a)^\\w+$', 'size', 'größe'],
  ['\\bé', ' é', 'aé'],
  ['a\\sb', 'a\u00a0b', 'a\ufeffb'],
  ['(?P<q>[ab])(?P=q)', 'bb', 'ab'],
  ['^a{,2}$', 'aa', 'aaa'],
  ['S { a }', 'S { a }', 'S a'],
  ['[]\\-a-c]', ']', 'd'],
  ['[^\\W_]', 'a', '_ '],
  ['\\<\\#\\x41', '<#A', '<#B'],
])('%s means what it does in Python', (pattern, matching, other) => {
  expect(compilePythonRegex(pattern).test(matching)).toBe(true);
  expect(compilePythonRegex(pattern).test(other)).toBe(false);
});

test('any pattern compiles or is refused by name', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'ab1()[]{}\\^$.*+?|-,:<>=!Pswi#') }), (pattern) => {
      try {
        compilePythonRegex(pattern);
      } catch (error) {
        expect(String(error)).toMatch(/^Error: the regex .* is invalid: /s);
      }
    }),
    propertySettings(500),
  );
});

test('escaped text matches itself', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) =>
      compilePythonRegex(`\\A${text.replace(/\W/gu, '\\$&')}\\Z`).test(text),
    ),
    propertySettings(),
  );
});

test('a regex that runs away is stopped', () => {
  const regex = compilePythonRegex('(a+)+$');
  expect(() => withinTimeLimit('the regex', () => regex.test(`${'a'.repeat(60)}b`), 0.05)).toThrow(
    'time limit of 0.05 s',
  );
});

import { expect, test } from 'vitest';
import { decodeLiteral } from './literals.js';

test.each([
  ['b"a"', { kind: 'byte-string', value: 'a' }],
  ['c"a"', { kind: 'c-string', value: 'a' }],
  ['"\\u{110000}"', { kind: 'string', value: '\\u{110000}' }],
  ['1px', undefined],
])('the literal %s is decoded', (text, expected) => expect(decodeLiteral(text)).toEqual(expected));

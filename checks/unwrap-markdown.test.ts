import { expect, test } from 'vitest';
import { differsOnlyInWrapping } from './unwrap-markdown.js';

test.each([
  ['one two\nthree', 'one\ntwo three'],
  ['- one two\n- three', '- one\n  two\n- three'],
  ['> one\n> two', '> one two'],
  ['```\na\n```\none\ntwo', '```\na\n```\none two'],
])('%j reads as %j', (before, after) => expect(differsOnlyInWrapping(before, after)).toBe(true));

test.each([
  ['one\n\ntwo', 'one two'],
  ['one  \ntwo', 'one two'],
  ['# one\ntwo', '# one two'],
  ['one\n- two', 'one - two'],
  ['one\n===', 'one ==='],
  ['```\na\nb\n```', '```\na b\n```'],
  ['````\n```\na\nb\n````', '````\n```\na b\n````'],
  ['x\n\n    a\n    b', 'x\n\n    a b'],
  ['| a |\n| b |', '| a | | b |'],
  ['[a]: b\nc', '[a]: b c'],
])('%j does not read as %j', (before, after) => expect(differsOnlyInWrapping(before, after)).toBe(false));

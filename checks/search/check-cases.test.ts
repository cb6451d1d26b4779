import { describe, expect, test } from 'vitest';
import { readCaseFile } from './case-file.js';
import { openSearch } from './open.js';
import { checkCases } from './check-cases.js';
import { fixtureSite } from './sites.testing.js';

const search = await openSearch(await fixtureSite('signatures.rs'));
const failuresOf = (script: string) => checkCases(readCaseFile(script, 'case.js'), search, 'bakery');
const messagesOf = async (script: string) => (await failuresOf(script)).map(({ message }) => message);
const loaves = (names: string[], header = '') =>
  `${header}\nconst EXPECTED = { query: '-> loaf', others: ${JSON.stringify(names.map((name) => ({ name })))} }`;

describe('a ranking', () => {
  test('holds when the results come in order, with others between', async () => {
    expect(await messagesOf(loaves(['bake', 'halve']))).toEqual([]);
    expect(await messagesOf(loaves(['halve']))).toEqual([]);
    expect(await messagesOf(loaves(['halve', 'bake'], '// ignore-order'))).toEqual([]);
  });

  test('fails on its line, beside the actual one', async () => {
    expect(await failuresOf(loaves(['halve', 'bake']))).toEqual([
      {
        line: 2,
        message: '`-> loaf`: bake is out of order in others: it is result 1',
        detail: [
          '  expected  │   actual',
          '✓ halve     │     1  bakery::bake',
          '✗ bake      │ ✓   2  bakery::halve',
        ].join('\n'),
      },
    ]);
  });

  test.each([
    [loaves(['knead']), 'knead is not in others'],
    [loaves(['bake'], '// exact-check'), 'others has 2 results, not exactly 1'],
    [loaves(['bake', 'bake'], '// exact-check\n// ignore-order'), 'bake is out of order'],
    [loaves(['bake'], '// should-fail'), 'every case holds'],
    [`const FILTER_CRATE = 'other';${loaves(['bake'])}`, 'bake is not in others'],
    [
      "EXPECTED = { query: 'bake', others: [{ name: 'bake', href: 'x' }] }",
      'its href is "../bakery/fn.bake.html", not "x"',
    ],
    ["EXPECTED = { query: 'Dought', correction: null }", 'correction is "Dough", not null'],
    [
      "PARSED = [{ query: 'a<b>', elems: [{ generics: [{ name: 'c' }] }] }]",
      'elems[0].generics[0].name is "b", not "c"',
    ],
    ["PARSED = [{ query: 'a, b', elems: [{}] }]", 'elems has 2 entries, not 1'],
  ])('fails: %s', async (script, message) =>
    expect(await messagesOf(script)).toEqual([expect.stringContaining(message)]),
  );

  test('may be expected to fail', async () =>
    expect(await messagesOf(loaves(['knead'], '// should-fail'))).toEqual([]));
});

test.each([
  ['const EXPECTED = [];', 'case.js: the script defines no case'],
  ['\nconst EXPECTED = [}', 'case.js:2: the script failed: Unexpected token'],
  ['const EXPECTED = { others: [] }', 'case.js:1: case 1 needs a `query`'],
  [
    "const EXPECTED = {\n query: 'a', other: [] }",
    'case.js:2: `other` is not a field of a search case; did you mean `others`?',
  ],
  ["const EXPECTED = { query: 'a', others: ['a'] }", '`others` must be a list of objects'],
])('a malformed case is refused: %s', (script, message) =>
  expect(() => readCaseFile(script, 'case.js')).toThrow(message),
);

test('a case sees its revision', () => {
  expect(readCaseFile('const EXPECTED = { query: REVISION }', 'case.js', 'second').expected[0]?.query).toBe(
    'second',
  );
});

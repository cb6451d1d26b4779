import { describe, expect, test } from 'vitest';
import { readCaseFile } from './case-file.js';
import { openSearch } from './open.js';
import { isSearchCase } from './case-spelling.js';
import { checkCases, vacuousCases } from './check-cases.js';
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
  [
    "const EXPECTED = { query: 'a', others: [{ nme: 'a' }] }",
    '`nme` is not a field of a result; did you mean `name`?',
  ],
  ["const EXPECTD = { query: 'a' }", 'case.js:1: nothing reads `EXPECTD`; did you mean `EXPECTED`?'],
  [loaves([], "\nconst FILTER_CRATES = 'a';"), 'case.js:2: nothing reads `FILTER_CRATES`'],
  [loaves([], "const FILTER_CRATE = ['a'];"), '`FILTER_CRATE` must be the name of a crate'],
  ...['//@ exact-check', '// exact_check', '// exact check', '/* exact-check */', '// exact-check: yes'].map(
    (header) => [loaves([], header), 'case.js:1: this comment sets no option; write `// exact-check`'],
  ),
  [loaves([], '//@ revisions: a b'), 'a search case has no `//@` directives'],
])('a malformed case is refused: %s', (script, message) =>
  expect(() => readCaseFile(script, 'case.js')).toThrow(message),
);

test('helper variables and prose are not taken for misspellings', () => {
  const script = `// should fail
    // exact-check is not needed here
const EXPECTED1 = { query: 'a' };\nconst EXPECTED = [EXPECTED1];`;
  expect(readCaseFile(script, 'case.js').expected).toHaveLength(1);
});

test.each([
  ['const EXPECTD = [];', true],
  ["const CASES = { query: 'a', others: [] };", true],
  ['const parser = 1;', false],
])('whether %s is run as a search case: %s', (script, isCase) => expect(isSearchCase(script)).toBe(isCase));

test.each([
  ["EXPECTED = { query: 'a' }", 1],
  ["EXPECTED = [{ query: 'a', others: [] }, { query: 'b', error: null }]", 1],
  ["PARSED = { query: 'a' }", 1],
  ["// exact-check\nEXPECTED = { query: 'a', others: [] }", 0],
])('the cases of %j that assert nothing: %i', (script, count) =>
  expect(vacuousCases(readCaseFile(script, 'case.js'))).toHaveLength(count),
);

test('a case sees its revision', () => {
  expect(readCaseFile('const EXPECTED = { query: REVISION }', 'case.js', 'second').expected[0]?.query).toBe(
    'second',
  );
});

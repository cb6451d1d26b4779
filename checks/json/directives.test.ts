import { expect, test } from 'vitest';
import { checkDirectives } from '../directives/check.js';
import { parseFixture } from '../directives/parse.js';
import { alteredCrate, sampleCrate } from '../rustdoc-json/crate.testing.js';
import { memorySite } from '../site.js';
import { suggestJsonDirective } from './suggest.js';

const site = memorySite(
  new Map([
    ['shapes.json', alteredCrate()],
    [
      'k/data.json',
      JSON.stringify({ rows: [{ a: 1, b: 2, c: 4, tags: ['x'] }], same: [1, 1], file: '/f.rs' }),
    ],
    ['broken.json', '{"a":'],
    ['page.html', '<html><p>$.a</p></html>'],
  ]),
);

/** `CIRCLE` stands for the path of the struct. */
async function failuresOf(source: string, strict = false) {
  const text = source.replaceAll('CIRCLE', "$$.index[?(@.name=='Circle')]").replace(/^(?!\/\/)/gm, '//@ ');
  const { directives, errors } = parseFixture(text);
  const failures = await checkDirectives(directives, {
    site,
    fixture: '/f.rs',
    strict,
    crateJson: 'shapes.json',
  });
  return [...errors, ...failures];
}

test.each([
  `has "CIRCLE"`,
  `!has "$.index[?(@.name=='Square')]"`,
  `has $.index[*].name '"radius"'`,
  `!has $.index[*].name '"Square"'`,
  `is "CIRCLE.inner.struct.generics" '{"where_predicates": [], "params": []}'`,
  `is "CIRCLE.docs" null`,
  `!is "CIRCLE.id" 2`,
  `ismany $.paths[*].kind '"trait"' '"module"' '"struct"'`,
  `count $.index[*] 5`,
  `count "CIRCLE.attrs[*]" 0`,
  `set 0 = "CIRCLE.id"\nis $.index[*].inner.use.id $0`,
  `set docs = "CIRCLE.docs"\nis $.crate_version $docs`,
  `is k/data.json $.file $FILE\nset n = - $.rows[0].a\nismany - $.same[*] $n 1`,
  `count k/*.json "$.rows[?@.a==1 && @.b==2 && @.c==3]" 0`,
  `has k/data.json "$.rows[?@.tags[0]=='x']"`,
  `has "$.index[?match(@.name, 'Cir.*')]"`,
  `has page.html //p $.a\nhasraw - $.a`,
])('%s holds, also with --strict', async (source) => {
  expect(await failuresOf(source, true)).toEqual([]);
});

test.each([
  [`has "$.index[?(@.name=='Circel')]"`, 'The values of `@.name` there: "Circle"'],
  [`has "$.index[?(@.inner.usee.name=='Round')]"`, 'The keys there: use'],
  [`has "CIRCLE.inner.enum.variants"`, 'stopped at `.enum`'],
  [`has "CIRCLE.inner.struct.impls[1]"`, 'an array of 1 element'],
  [`has "CIRCLE.name.text"`, 'What is there instead: "Circle"'],
  [`has $..nam`, 'The keys there: name'],
  [`!has "CIRCLE.docs"`, "$.index['1'].docs (in struct `Circle`): null"],
  [`has $.index[*].name '"radios"'`, 'no match of'],
  [`!has $.index[*].name '"radius"'`, 'forbids'],
  [`!has $.gone 1`, 'nothing matches'],
  [`!is $.gone 1`, 'nothing matches'],
  [`!is "CIRCLE.id" 1`, 'forbids'],
  [`is "CIRCLE.id" '"1"'`, 'is 1; expected "1"'],
  [`is k/data.json $.same[*] 1`, 'exactly one match'],
  [`is k/data.json $.rows[0] '{"a": 1, "b": 3, "c": 4, "tags": ["x"]}'`, '@.b: expected 3, found 2'],
  [`ismany k/data.json $.same[*] 1`, 'has 2 matches; expected 1'],
  [`ismany k/data.json $.same[*] 2 3`, 'does not list'],
  [`count $.index[*] 4`, 'has 5 matches; expected 4'],
  [`set a = $.index[*].id\nis $.root $a`, 'exactly one match'],
  [`set a = "CIRCLE.id"\nis $.root $a`, '1 is the id of the struct `Circle`'],
  [`set a = $.root\nset a = $.root`, 'only once'],
  [`set root = $.root\nis $.root $rot`, 'did you mean `$root`'],
  [`is "CIRCLE.name" Circle`, `as in '"Circle"'`],
  [`count $.root one`, 'is a number'],
  [`!has $.index[`, 'is invalid'],
  [`!has $index`, 'is invalid'],
  [`!has "$.index[?nope(@.name)]"`, 'no such function'],
  [`!has "$.index[?search(@.name, '(')]"`, 'not a valid I-Regexp'],
  [`!has "index[?(@.name=='Circle')]"`, 'must start with `$`'],
  [`!has gone.json $.a`, 'no file gone.json'],
  [`!has broken.json $.a`, 'not valid JSON'],
  [`!count $.root 2`, 'cannot be negated'],
  [`is $.root`, 'its form is'],
  [`ismany $.root`, 'its form is'],
  [`set a $.root`, 'needs a name'],
])('%s fails once', async (source, explanation) => {
  const failures = await failuresOf(source);
  expect(failures.map(({ message, detail }) => `${message}\n${detail}`)).toEqual([
    expect.stringContaining(explanation),
  ]);
});

test.each([
  [`!has "$.index[?(@.name=='Circel')].docs"`, 'its scope'],
  [`count "CIRCLE.atrs[*]" 0`, 'its scope'],
  [`!has "$.index[?(@.nmae=='Circle')]"`, 'did you mean `name`'],
  [`ismany k/data.json $.same[*] 1 2`, 'lists 2'],
])('%s fails only with --strict', async (source, message) => {
  expect(await failuresOf(source)).toEqual([]);
  expect(await failuresOf(source, true)).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test('a suggested directive holds, and names no id', async () => {
  const directive = suggestJsonDirective(undefined, sampleCrate(), 'f64');
  expect(directive).toContain("[?(@.name=='radius')].inner.struct_field.primitive");
  expect(await failuresOf(directive, true)).toEqual([]);
  expect(() => suggestJsonDirective(undefined, sampleCrate(), 'f65')).toThrow('no value contains');
});

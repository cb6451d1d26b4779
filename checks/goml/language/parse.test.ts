import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileError } from '../../../platform/errors.js';
import { propertySettings } from '../../../platform/property.testing.js';
import { COMMANDS, prepareStep } from '../commands/table.js';
import { evaluate } from './evaluate.js';
import { parseScript } from './parse.js';
import { ScriptError, show, type Value } from './values.js';

const valueOf = (source: string): Value =>
  evaluate(parseScript(`x: ${source}`, 'a.goml')[0]!.argument!, () => 4);

test.each([
  ['1 + 2 * 3 % 4 - -1', 4],
  ['(1 + 2) * |n| / 8', 1.5],
  ['"1" + 2 + 3', '123'],
  ['|n| == "4" && !(2 <= 1) || 1 / 0 > 1', true],
  ['[1, {"a": 2},] != [1, {"a": 2}]', false],
  [String.raw`"#a\.b \\ \" \u00e9\n // |n|"`, '#a\\.b \\ " é\n // |n|'],
  ['"a" // why\n + \'b\nc\'', 'ab\nc'],
])('%s', (source, value) => expect(valueOf(source)).toEqual(value));

test('statements keep their lines, with or without an argument', () => {
  const statements = parseScript('// c\nreload:\na: "x\ny"\n\nb: block {\n c:\n}', 'a.goml');
  expect(statements.map(({ line, source }) => [line, source])).toEqual([
    [2, 'reload:'],
    [3, 'a: "x\ny"'],
    [6, 'b: block {\n c:\n}'],
  ]);
});

test.each([
  ['\nclick "#a"', '2: expected a command and a colon'],
  ['a: "x\n\n', '1: this string has no closing "'],
  ['a: (1,\n2\nb: 3', '3: expected a comma, or the ) that closes the ( of line 1, found `b`'],
  ['a: block {\nb: 1', '1: this block has no closing }'],
  ['a: |x', '1: a variable is written between two bars'],
  ['a: “x”', '1: “ is a typographic quote'],
  ['a: {x: 1}', '1: expected a key in quotes'],
  [`a: ${'('.repeat(1e5)}`, '1: this is nested deeper than the limit of 200'],
  [`a: ${'1 + '.repeat(1e4)}1`, '1: this is nested deeper than the limit of 200'],
])('mistake %#', (source, message) =>
  expect(() => parseScript(source, 'a.goml')).toThrow(`a.goml:${message}`),
);

test.each([
  ['1 / 0', 'has no finite result'],
  ['"a" < 1', '< needs numbers, not "a"'],
  ['1 && true', '&& needs true or false'],
  ['[1] + 1', 'cannot join'],
])('%s is refused', (source, message) => expect(() => valueOf(source)).toThrow(message));

const { value: values } = fc.letrec<{ value: Value }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.string({ unit: 'grapheme' }), fc.string(), fc.integer(), fc.boolean(), fc.constant(null)),
    fc.constantFrom('ALL', 'NEAR', 'größe').map((name) => ({ kind: 'word' as const, name })),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => ({ kind: 'array' as const, items })),
    fc
      .array(tie('value'), { minLength: 2, maxLength: 3 })
      .map((items) => ({ kind: 'tuple' as const, items })),
    fc
      .array(fc.tuple(fc.string(), tie('value')), { maxLength: 3 })
      .map((entries) => ({ kind: 'dictionary' as const, entries })),
  ),
}));

function unlessRefused(work: () => unknown): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof FileError || error instanceof ScriptError)) throw error;
  }
}

test('a value that is written out reads back the same', () => {
  fc.assert(
    fc.property(values, (value) => void expect(valueOf(show(value))).toEqual(value)),
    propertySettings(),
  );
});

test('a damaged script is read or refused, never a crash', () => {
  const script =
    'if: (|a| > -1.5 && !false, block { assert-css: ("#a" + \'b\', {"x"."y": null}, [ALL]) }) // c\nreload:';
  const edit = fc.tuple(fc.nat(script.length), fc.nat(4), fc.string({ maxLength: 3 }));
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
      const text = edits.reduce(
        (now, [at, cut, added]) => now.slice(0, at) + added + now.slice(at + cut),
        script,
      );
      unlessRefused(() =>
        parseScript(text, 'a').map(({ argument }) => argument && evaluate(argument, () => 1)),
      );
    }),
    propertySettings(500),
  );
});

test('every command takes or refuses any argument', () => {
  fc.assert(
    fc.property(values, (value) =>
      COMMANDS.forEach((_, name) => unlessRefused(() => prepareStep(name, value))),
    ),
    propertySettings(40),
  );
});

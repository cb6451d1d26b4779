import { expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { parseFixture } from '../directives/parse.js';
import { memorySite } from '../site.js';
import { checkDiagnostics, diagnosticFlags, readExpectations } from './check.js';

interface Run {
  /** Level, line and message of each diagnostic. */
  emits?: [string, number | undefined, string][];
  exitCode?: number;
  stderr?: string;
  stdout?: string;
  files?: Record<string, string>;
  ignoreWording?: boolean;
  bless?: boolean;
  generator?: string;
}

function check(
  source: string,
  {
    emits = [],
    exitCode = 0,
    stderr = '',
    stdout = '',
    files,
    ignoreWording = false,
    bless = false,
    generator,
  }: Run,
) {
  const path = temporaryProject(files).path('f.rs');
  const lines = emits.map(([level, line, message]) => {
    const spans = line ? [{ file_name: path, line_start: line, is_primary: true, label: 'here' }] : [];
    const children = [{ level: 'help', message: 'try this', spans: [] }];
    return `${JSON.stringify({ level, message, spans, children, rendered: `${level}: ${message}\n --> ${path}:${line}:1 //~ WARN x\n` })}\n`;
  });
  const build = {
    site: memorySite(new Map()),
    exitCode,
    stdout,
    stderr: stderr + lines.join(''),
    step: 'it',
    complete: true,
    workingFolder: '/site',
    inputFiles: [],
  };
  return checkDiagnostics(readExpectations(path, parseFixture(source), undefined)!, build, {
    ignoreWording,
    bless,
    generator,
  });
}

const messages = (source: string, run: Run) =>
  check(source, run).map(({ line, message }) => `${line}: ${message}`);

test('annotations point at their own line, up, down, at the same place or nowhere', () => {
  const source =
    'a //~ WARN one\nb\n//~^ ERROR: two\n//~| WARNING three\n//~| NOTE here\n//~v WARN four\nc\n//~? ERROR five';
  const emits: Run['emits'] = [
    ['warning', 1, 'one'],
    ['error', 2, 'two'],
    ['warning', 2, 'three'],
    ['warning', 7, 'four'],
    ['error', undefined, 'five'],
  ];
  expect(messages(source, { emits, exitCode: 1 })).toEqual([]);
});

test('a missing or an unexpected diagnostic fails, and --ignore-wording forgives only the words', () => {
  const emits: Run['emits'] = [['warning', 1, 'other words']];
  expect(messages('//~ WARN one', { emits })).toEqual([
    '1: the expected warning on line 1 was not reported: one',
    '1: unexpected warning: other words',
  ]);
  expect(messages('//~ WARN one\n//~| NOTE ours', { emits, ignoreWording: true })).toEqual([]);
  expect(messages('\n//~ WARN one', { emits, ignoreWording: true })).toHaveLength(2);
  expect(messages('//~ WARN one', { emits: [...emits, ...emits], ignoreWording: true })).toEqual([
    '1: unexpected warning: other words',
  ]);
  expect(messages('//@ check-pass', { emits, ignoreWording: true })).toEqual([
    '1: unexpected warning: other words',
  ]);
});

test('once one help is annotated, all must be', () => {
  const emits: Run['emits'] = [
    ['warning', 1, 'a'],
    ['warning', 3, 'b'],
  ];
  expect(messages('//~ WARN a\n//~| HELP try\n//~ WARN b', { emits })).toEqual([
    '3: unexpected help: try this',
  ]);
});

test('a generator that prints only text is understood', () => {
  const stderr = 'warning: one\n --> src/f.rs:1:4\nf.rs:2:1: warning: two\nwarning: 2 warnings emitted\n';
  expect(messages('//~ WARN one\n//~ WARN two', { stderr })).toEqual([]);
});

test.each([
  ['//@ check-pass', 1, 'it failed with exit code 1'],
  ['//@ should-fail\n//@ check-pass', 1, 'it failed with exit code 1'],
  ['//@ check-fail', 0, 'exit code 0; expected 1'],
  ['//@ check-fail', 101, 'exit code 101; expected 1'],
  ['//@ failure-status: 101', 1, 'expected 101'],
  ['//@ error-pattern: boom', 1, 'the output lacks `boom`'],
])('%s fails on exit code %i', (source, exitCode, message) => {
  expect(messages(source, { exitCode })).toEqual([expect.stringContaining(message)]);
});

test('.stderr is compared with paths normalised, and can be blessed', () => {
  const source = '//@ normalize-stderr: "v(\\d)\\.\\d+" -> "$$V$1"\n//~ WARN';
  const emits: Run['emits'] = [['warning', 2, 'since v1.95']];
  const content = 'warning: since $V1\n --> $DIR/f.rs:2:1\n';
  expect(check(source, { emits })).toEqual([]);
  expect(check(source, { emits, bless: true })).toMatchObject([{ update: { content } }]);
  expect(check(source, { emits, files: { 'f.stderr': content } })).toEqual([]);
  expect(check(source, { emits, files: { 'f.stderr': 'old' } })).toMatchObject([{ update: { content } }]);
  expect(check('', { files: { 'f.stderr': 'old' } })).toMatchObject([{ update: { content: null } }]);
  expect(
    check('', { emits: [['warning', 2, 'reworded']], files: { 'f.stderr': content }, ignoreWording: true }),
  ).toEqual([]);
});

test('coverage is compared without its paths, or by its figures alone', () => {
  const files = { 'f.stdout': '| File | Documented |\n| ...sts/ui/f.rs |  7 |  50.0% |\n' };
  expect(
    check('', { files, stdout: '| File | Documented |\n| ...her/place/f.rs |  7 |  50.0% |\n' }),
  ).toEqual([]);
  expect(check('', { files, stdout: '| Source | Docs |\n| f.rs | 7 | 50.0% |\n' })).toHaveLength(1);
  expect(
    check('', { files, stdout: '| Source | Docs |\n| f.rs | 7 | 50.0% |\n', ignoreWording: true }),
  ).toEqual([]);
  expect(
    check('', { files, stdout: '| Source | Docs |\n| f.rs | 8 | 50.0% |\n', ignoreWording: true }),
  ).toHaveLength(1);
});

test.each([
  ['//~ EROR x', 'did you mean `ERROR`'],
  ['//~', 'needs a level'],
  ['//~? RAW', 'checks nothing'],
  ['//~| ERROR', 'needs an annotation before'],
  ['//~^ ERROR', 'above the first line'],
  ['// ~ ERROR', 'write `//~`'],
  ['//[nope]~ ERROR', 'never applies'],
])('%s is refused', (source, message) => {
  expect(() => check(source, {})).toThrow(message);
});

test('an annotation without a level takes a diagnostic of any, or a label', () => {
  const run: Run = { emits: [['error', 1, 'one thing']], exitCode: 1 };
  expect(messages('//~ one thing\n//~| here', run)).toEqual([]);
  expect(messages('//~ other\n//~| here', { ...run, ignoreWording: true })).toEqual([]);
  expect(messages('//~ other', run)).toContain(
    '1: the expected diagnostic on line 1 was not reported: other',
  );
});

test('RAW looks in the output, where text beside JSON needs no annotation', () => {
  const run: Run = { emits: [['error', undefined, 'ours']], stderr: 'error: relayed\n', exitCode: 1 };
  expect(messages('//~? ERROR ours\n//~? RAW relayed', run)).toEqual([]);
  expect(messages('//~? ERROR ours\n//~? RAW relayed\n//@ normalize-stderr: "relayed" -> "X"', run)).toEqual(
    [],
  );
  expect(messages('//~? ERROR ours\n//~? RAW absent', run)).toEqual(['2: the output lacks `absent`']);
});

test('annotations and snapshots see normalised text', () => {
  expect(messages('//~ WARN in $TEST_BUILD_DIR/x', { emits: [['warning', 1, 'in /site/x']] })).toEqual([]);
  const source = '//@ normalize-stdout: "<[[:word:]-]+>" -> "NAME"\n//@ compare-output-by-lines';
  const files = { 'f.stdout': "NAME\nthread 'main' ($TID) panicked" };
  expect(messages(source, { files, stdout: "thread 'main' (41) panicked\n<a-b_1>" })).toEqual([]);
  expect(messages(source, { files, stdout: "thread 'main' (41) panicked\n<a b>" })).toHaveLength(1);
});

test('doctests are compared by their totals, and only the built-in generator may fail them with 1', () => {
  const summary = (passed, failed) => `test result: FAILED. ${passed} passed; ${failed} failed; 0 ignored\n`;
  const files = { 'f.stdout': summary(1, 1) + summary(2, 0) };
  const run = { files, stdout: summary(3, 1), exitCode: 1, ignoreWording: true, generator: 'builtin' };
  expect(messages('//@ failure-status: 101', run)).toEqual([]);
  expect(messages('//@ failure-status: 101', { ...run, stdout: summary(2, 2) })).toHaveLength(1);
  expect(messages('//@ failure-status: 101', { ...run, generator: 'rustdoc' })).toHaveLength(1);
});

test.each([
  ['//@ revisions: a-b\n//~ WARN unexpected `cfg` condition', 'cfg(test,FALSE,a_b)'],
  ['//@ no-auto-check-cfg\n//~ WARN unexpected `cfg` condition', undefined],
  ['//@ check-pass', undefined],
])('%j declares the cfgs %s', (source, declared) => {
  const fixture = parseFixture(source);
  const flags = diagnosticFlags(
    { flags: [], docFlags: [] },
    readExpectations('/f.rs', fixture, undefined),
    fixture,
  );
  expect(flags.find((flag) => flag.startsWith('cfg('))).toBe(declared);
});

test('--ignore-wording does not require a diagnostic that rustc marks as a repeat', () => {
  const once = 'error: bad\n --> $DIR/f.rs:1:1\n';
  const repeat = `${once} = note: duplicate diagnostic emitted due to \`-Z deduplicate-diagnostics=no\`\n`;
  const run: Run = { emits: [['error', 1, 'ours']], exitCode: 1, ignoreWording: true };
  const source = '//~ ERROR\n//~| ERROR';
  expect(messages(source, { ...run, files: { 'f.stderr': `${once}\n${repeat}` } })).toEqual([]);
  expect(messages(source, { ...run, files: { 'f.stderr': `${once}\n${once}` } })).toHaveLength(1);
  expect(messages(source, { ...run, emits: [], files: { 'f.stderr': `${once}\n${repeat}` } })).toHaveLength(
    1,
  );
});

import { expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { parsePage, textOf } from '../html/tree.js';
import { githubReport, githubSummary } from './github.js';
import { htmlReport } from './html.js';
import { junitReport } from './junit.js';
import { formatResult } from './pretty.js';
import type { Report } from './result.js';
import { mergeReports, parseShard, takeShard } from './shards.js';

const NASTY = '<script>"&]]> 100%0A\n::error::x | \u001b[31m\u0000';
const report: Report = {
  version: 1,
  tests: [
    {
      file: 'a,b:<c>.rs',
      status: 'failed',
      rerun: NASTY,
      failures: [
        {
          line: 3,
          message: NASTY,
          detail: NASTY,
          source: NASTY,
          diff: { expected: 'one two', actual: NASTY },
        },
      ],
    },
    { file: 'ok.rs', status: 'passed', failures: [] },
    { file: 'skip.rs', status: 'skipped', failures: [], skipReason: NASTY },
  ],
};
const SHOWN = NASTY.replace('\u001b', '\\u{1b}').replace('\u0000', '\\u{0}');

test('JUnit keeps text as text', () => {
  const xml = junitReport(report);
  const page = parsePage(xml, 'xml');
  expect(page.elements.map(({ tag }) => tag)).toEqual([
    'testsuites',
    'testsuite',
    'testcase',
    'failure',
    'testcase',
    'testcase',
    'skipped',
  ]);
  expect(Object.fromEntries(page.elements[1]!.attributes)).toMatchObject({
    tests: '3',
    failures: '1',
    skipped: '1',
  });
  expect(page.elements[3]!.attributes.get('message')).toBe(SHOWN);
  expect(xml).not.toMatch(/\]\]>|(?!\n)\p{Cc}/u);
});

test('a GitHub annotation is one line, and the summary has no markup of the test', () => {
  const [annotation, ...rest] = githubReport(report).trimEnd().split('\n');
  expect(annotation).toMatch(
    /^::error file=(.*\/)?a%2Cb%3A<c>\.rs,line=3,title=[^:,]*::<script>"&\]\]> 100%250A%0A::error/,
  );
  expect(rest).toEqual(['3 tests: 1 failed, 1 passed, 1 skipped']);
  const row = githubSummary(report)
    .split('\n')
    .find((line) => line.includes('script'));
  expect(row).toMatch(/^\| [^|<]+ \| [^|<]+ \|$/);
});

test("in a job's log, a failure's text is no workflow command", () => {
  const project = temporaryProject({ 'fixtures/a.rs': "//@ has a/index.html '##[warning]forged'" });
  const log = (GITHUB_ACTIONS: string) =>
    project.run(['test', '--reporter', 'pretty', '--reporter', 'github'], { GITHUB_ACTIONS }).stdout;
  expect(log('true')).toMatch(
    /^::stop-commands::(\w{32})\n[^]*forged[^]*\n::\1::\n.*1 failed.*\n::error file=/,
  );
  expect(log('')).not.toContain('stop-commands');
});

test('the HTML report keeps text as text', () => {
  const page = parsePage(htmlReport(report, '.'));
  expect(page.elements.filter(({ tag }) => tag === 'script')).toEqual([]);
  expect([page.unclosed, page.strayEndTags]).toEqual([[], []]);
  expect(textOf(page.document)).toContain(SHOWN);
  expect(textOf(page.elements.find(({ tag }) => tag === 'h1')!)).toBe('1 of 3 tests failed');
});

test('a terminal gets no control character from a test', () => {
  expect(formatResult(report.tests[0]!)).not.toMatch(/(?!\n)\p{Cc}/u);
  expect(formatResult(report.tests[0]!)).toContain('- one two');
});

test('shards cover every item once', () => {
  expect([1, 2, 3].map((index) => takeShard([...'abcd'], { index, count: 3 }).join(''))).toEqual([
    'ad',
    'b',
    'c',
  ]);
  for (const text of ['0/2', '3/2', '1', 'a/b']) expect(() => parseShard(text)).toThrow('I/N');
});

test('merging notices a shard that is missing, repeated or from another run', () => {
  const part = (index: number, suite = 's') =>
    JSON.stringify({
      version: 1,
      shard: { index, count: 2, suite },
      tests: [{ file: `${index}.rs`, status: 'passed', failures: [] }],
    });
  const { path } = temporaryProject({
    1: part(1),
    2: part(2),
    other: part(2, 't'),
    future: '{"version": 2}',
    cut: '{"version": 1, "te',
  });
  const merge = (...names: string[]) =>
    mergeReports(names.map(path)).tests.map(({ file, status }) => `${file} ${status}`);
  expect(merge('2', '1')).toEqual(['1.rs passed', '2.rs passed']);
  expect(merge('1')).toEqual(['1.rs passed', 'shard 2/2 failed']);
  expect(() => merge('1', '1')).toThrow('also in');
  expect(() => merge('1', 'other')).toThrow('not a shard of the same run');
  expect(() => merge('future')).toThrow('version 2');
  expect(() => merge('cut')).toThrow('not valid JSON');
});

import { expect, test } from 'vitest';
import { judgeVersion } from '../api/version.js';
import { memorySite } from '../site.js';
import { withApprovals } from './approvals.js';
import { compareSites } from './diff.js';
import { CATEGORIES } from './model/gate.js';
import { DEFAULT_CI_POLICY, parsePolicy, UNCHANGED_LINES, withGate } from './policy.js';
import { gateAnnotations } from './report/gate-reporters.js';
import { markdownSummary } from './report/markdown.js';
import { siteChange } from './site-changes.js';

const INDEX = { 'c/index.html': '<p>c</p>' };

async function judge(before, after, builds = {}, failOn = DEFAULT_CI_POLICY) {
  const side = (files) => ({
    site: memorySite(new Map(Object.entries({ ...INDEX, ...files }))),
    origin: { name: 'side' },
  });
  const extras = { builds: { api: [], versions: [], unchecked: [], warnings: [], ...builds } };
  return withGate(await compareSites(side(before), side(after), { render: false }, extras), {
    failOn,
    lines: UNCHANGED_LINES,
  });
}

const removed = (name) => ({
  title: `c::${name}`,
  paths: [`c::${name}`],
  impact: 'breaking',
  mayBreak: false,
  reason: 'The function was removed.',
  rule: 'item-removed',
  kind: 'function',
  status: 'removed',
  module: 'c',
  crates: ['c'],
  members: [],
  fingerprint: name,
  before: { signature: `fn ${name}()`, docs: '', source: { file: 'src/lib.rs', line: 7 } },
});
const blocking = ({ gate }) =>
  gate.entries
    .filter(({ status }) => status === 'blocking')
    .map(({ category, title }) => `${category} ${title}`);

test.each([
  [
    'an edited heading',
    { 'c/fn.f.html': '<h2 id="exmaple">x</h2>' },
    { 'c/fn.f.html': '<h2 id="example">y</h2>' },
    [],
  ],
  ['a renamed source file', { 'src/c/a.rs.html': '<p>a</p>' }, { 'src/c/b.rs.html': '<p>a</p>' }, []],
  [
    'a renamed private module',
    { 'c/inner/fn.f.html': '<meta http-equiv="refresh" content="0;URL=../index.html">' },
    {},
    [],
  ],
  [
    'an old dead link',
    { 'c/fn.f.html': '<a href="x.html">a</a>' },
    { 'c/fn.f.html': '<a href="x.html">b</a>' },
    [],
  ],
  [
    'a new dead link',
    { 'c/fn.f.html': '<p>a</p>' },
    { 'c/fn.f.html': '<a href="x.html">a</a>' },
    ['problems c/fn.f.html'],
  ],
  [
    'a page that moved',
    { 'c/fn.f.html': '<p>f</p>' },
    { 'c/m/fn.f.html': '<p>f</p>' },
    ['breaking c/fn.f.html'],
  ],
])('the default policy on %s', async (_, before, after, expected) => {
  const report = await judge(before, after);
  expect([blocking(report), report.gate.passed]).toEqual([expected, expected.length === 0]);
  expect((await judge(before, after, {}, CATEGORIES)).gate.passed).toBe(false);
});

test.each([
  ['0.3.1', false],
  ['0.3.2', false],
  ['0.4.0', true],
])(
  'a removed function and its page are one breaking change, with the version at %s',
  async (version, passed) => {
    const builds = { api: [removed('f')], versions: [judgeVersion('c', 'breaking', '0.3.1', version)] };
    const { gate } = await judge({ 'c/fn.f.html': '<p>f</p>' }, {}, builds);
    expect(gate).toMatchObject({ passed, entries: [{ title: 'c::f', location: { line: 7 } }] });
    if (!passed) expect(gate.entries[0].advice).toContain('0.4.0');
  },
);

test("the summary's line approves every kind of finding that blocks", async () => {
  const report = await judge(
    { 'c/fn.moved.html': '<p>m</p>' },
    { 'c/fn.g.html': '<a href="x.html">g</a>' },
    {
      api: [removed('f')],
      unchecked: [{ reason: 'it was not run', file: 'build.rs', fingerprint: '1' }],
      browser: [
        { area: 'script', page: 'c/index.html', message: 'it threw', id: 'error', expected: '', actual: '' },
      ],
    },
  );
  expect(blocking(report).map((text) => text.split(' ')[0])).toEqual([
    'breaking',
    'breaking',
    'problems',
    'problems',
    'unchecked',
  ]);
  const ids = /^Docs-Approved: (.*)/m.exec(markdownSummary(report))[1].split(' ');
  const passesWith = (approvedInCommits) =>
    withApprovals({ ...report, approvedInCommits }, new Set()).gate.passed;
  expect(passesWith(ids)).toBe(true);
  for (const id of ids) expect(passesWith(ids.filter((other) => other !== id))).toBe(false);
});

const deadLinks = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`c/fn.a${n}.html`, `<a href="x${n}.html">x</a>`]),
  );
const approvalLine = (report) => /^Docs-Approved: (.*)/m.exec(markdownSummary(report))[1].split(' ');
const approving = (report, approvedInCommits) => withApprovals({ ...report, approvedInCommits }, new Set());

test('each new problem has its own approval, which holds when another comes or goes', async () => {
  const [one, two] = [await judge({}, deadLinks(1)), await judge({}, deadLinks(2))];
  expect(blocking(approving(one, approvalLine(one)))).toEqual([]);
  expect(blocking(approving(two, approvalLine(one)))).toEqual(['problems c/fn.a1.html']);
  expect(blocking(approving(one, approvalLine(two)))).toEqual([]);
});

test('an approval of `new problems` holds for exactly the set that it was given to', async () => {
  const keys = ['dead-link c/fn.a0.html c/x0.html', 'dead-link c/fn.a1.html c/x1.html'];
  const { id } = siteChange('problems', 'new problems', keys);
  const [two, three] = [await judge({}, deadLinks(2)), await judge({}, deadLinks(3))];
  expect(blocking(withApprovals(two, new Set([id])))).toEqual([]);
  expect(blocking(approving(two, [id]))).toEqual([]);
  expect(markdownSummary(approving(two, [id]))).not.toContain('matches nothing');
  expect(blocking(approving(three, [id]))).toHaveLength(3);
});

test("a removed page's approval does not depend on its HTML, and one of its HTML still holds", async () => {
  const removing = (html) => judge({ 'c/fn.f.html': html }, {});
  const [ours, theirs] = [await removing('<p>f</p>'), await removing('<div>f</div>')];
  expect(ours.gate.passed).toBe(false);
  expect(approving(theirs, approvalLine(ours)).gate.passed).toBe(true);
  const { id } = ours.changes[0].alsoApprovedAs;
  expect([ours, theirs].map((report) => approving(report, [id]).gate.passed)).toEqual([true, false]);
});

test("a removed page's text leaves out its blanket impls", async () => {
  const html = '<p>Own.</p><h2>Blanket Implementations</h2><h3>impl&lt;T&gt; Any for T</h3>';
  const { changes } = await judge({ 'c/struct.S.html': html }, {});
  expect(changes[0].diff.lines.flatMap(({ parts }) => parts.map(({ text }) => text)).join('')).toBe('Own.');
});

test('the summary gives no size for a site that was not built', async () => {
  const report = await judge({}, {});
  expect(markdownSummary(report)).toContain('The site is');
  expect(markdownSummary({ ...report, counts: { ...report.counts, pages: 0 } })).not.toContain('The site is');
});

test('one line approves more new problems than it has room to name', async () => {
  const report = await judge({}, deadLinks(301));
  expect(approving(report, approvalLine(report)).gate.passed).toBe(true);
});

test('the summary names a blocking entry once, and counts it under its advice', async () => {
  const unchecked = [{ reason: 'it was not run', file: 'build.rs', fingerprint: '1' }];
  const summary = markdownSummary(await judge({}, {}, { api: [removed('gone')], unchecked }));
  expect([summary.match(/::gone/g).length, summary.match(/build\.rs/g).length]).toEqual([1, 1]);
  expect(summary).toMatch(/^- 1 breaking change: /m);
});

test('ten findings are annotated, the most important first, and the rest are counted', async () => {
  const links = Object.fromEntries(
    Array.from({ length: 11 }, (_, n) => [`c/fn.a${n}.html`, `<a href="x${n}.html">x</a>`]),
  );
  const lines = gateAnnotations((await judge({}, links, { api: [removed('z')] })).gate)
    .trimEnd()
    .split('\n');
  expect(lines.map((line) => line.split(' ')[0])).toEqual([...Array(10).fill('::error'), '::warning']);
  expect(lines[0]).toContain('file=src/lib.rs,line=7');
  expect(lines[10]).toContain('2 new problems');
});

test('a policy is a list of categories', () => {
  expect(parsePolicy(['docs,breaking'], '--fail-on')).toEqual(['breaking', 'docs']);
  expect(() => parsePolicy(['braking'], '--fail-on')).toThrow('did you mean `breaking`?');
  expect(() => parsePolicy([''], '--fail-on')).toThrow('--fail-on takes');
});

import picocolors from 'picocolors';
import { expect, test } from 'vitest';
import { temporaryProject } from '../../../cli/project.testing.js';
import { memorySite } from '../../site.js';
import { compareSites, diffSites } from '../diff.js';
import { changelog } from '../report/changelog.js';
import { markdownSummary } from '../report/markdown.js';
import { diffText } from '../report/terminal.js';
import { compareBuiltApis } from '../sources/compare-apis.js';
import { buildSides } from '../sources/build.js';
import { compareBuilds } from '../sources/compare-builds.js';

const MANIFEST = '[package]\nname = "k"\nversion = "1.0.0"\nedition = "2021"\n';

async function diff(before: string, after: string) {
  const source = (library: string) => {
    const { root } = temporaryProject({ 'Cargo.toml': MANIFEST, 'src/lib.rs': library });
    return { kind: 'package', origin: { name: root } } as const;
  };
  const [base, head] = await buildSides([source(before), source(after)], {});
  return compareSites(base, head, { render: false }, { builds: compareBuilds(base, head) });
}

test('a provided method of a trait with ten implementors is one change', async () => {
  const types = Array.from({ length: 10 }, (_, n) => `pub struct S${n};\nimpl T for S${n} {}\n`).join('');
  const report = await diff(`pub trait T {}\n${types}`, `pub trait T { fn fresh(&self) {} }\n${types}`);
  expect(report.api).toMatchObject([{ paths: ['k::T::fresh'], impact: 'compatible' }]);
  expect(report.changes).toMatchObject([{ kind: 'api' }]);
  expect(report.pages.map(({ change }) => change)).toEqual(Array(12).fill(report.changes[0]!.id));
  expect(markdownSummary(report).match(/.*fresh.*/g)).toEqual([expect.stringContaining('shown on 11 pages')]);
});

test('what no entry explains stays a change, and a broken link is one problem at its line', async () => {
  const report = await diff(
    '/// Old, see [Gone].\npub struct A;\nimpl A { pub fn f(first: u8) {} }\npub struct Gone;\n',
    '\n/// New, see [Gone].\npub struct A;\nimpl A { pub fn f(second: u8) {} }\n',
  );
  expect(report.changes.map(({ kind }) => kind)).toEqual(['api', 'api', 'problems', 'page']);
  const rest = JSON.stringify(report.changes.at(-1)!.diff);
  expect([rest.includes('second'), rest.includes('New')]).toEqual([true, false]);
  expect(report.problems).toMatchObject([{ kind: 'unresolved-link', location: { line: 2 } }]);
  expect(report.broken).toEqual([{ page: 'k/struct.Gone.html', explained: true }]);
  for (const text of [markdownSummary(report), diffText(report, picocolors.createColors(false))])
    expect(text).toMatch(/2\.0\.0[^]*Breaking[^]*k::Gone[^]*lib\.rs:2[^]*Docs edits[^]*\+ New[^]*Other/);
  expect(changelog(report)).toMatch(/^### Breaking changes\n\n- `k::Gone`: The struct was removed\.\n/);
});

test("users' text stays text, and a huge change fits a comment", async () => {
  const docs = '/// ```\n/// ::error::x \u001b[31m\n/// ```\n/// </details> @team\n';
  const small = await diff(
    'pub fn f() {}\npub fn g() {}\npub const C: u8 = 0;\n',
    `${docs}pub fn f() {}\n#[deprecated = "ask @team <b>"]\npub fn g() {}\n`,
  );
  const removed = small.api!.find(({ impact }) => impact === 'breaking')!;
  const many = Array.from({ length: 5000 }, (_, n) => ({ ...removed, title: `k::C${n}` }));
  const report = { ...small, api: [...small.api!, ...many] };
  const summary = markdownSummary(report);
  expect(summary.length).toBeLessThan(65_536);
  expect(summary).toMatch(/- and \d+ more, in the report/);
  expect(summary).toContain(
    '  ````diff\n  + ```\n  + ::error::x \\u{1b}[31m\n  + ```\n  + </details> @team\n  ````',
  );
  for (const text of [summary, changelog(report)])
    expect(text.replace(/````[^]*````|`[^`]*`/g, '')).not.toMatch(/@team|&#64;team|<b>/);
  expect(diffText(report, picocolors.createColors(false))).not.toContain('\u001b');
});

test('a side without JSON is unchecked', () => {
  const empty = { crates: [], notes: [] };
  expect(compareBuiltApis(empty, { ...empty, failure: 'no space' })).toMatchObject({
    api: [],
    unchecked: [{ reason: expect.stringContaining('no space') }],
  });
});

const siteOf = (page: (name: string) => string) =>
  memorySite(new Map(['A', 'B'].map((name) => [`k/struct.${name}.html`, page(name)])));

test('text from std is one change, and an edit beside it is another', async () => {
  const page = (name: string, inherited: string, own: string) =>
    `<section id="main-content" class="content"><details class="toggle top-doc"><p>${own}</p></details>` +
    `<section id="impl-Clone-for-${name}" class="impl"><a title="trait core::clone::Clone">Clone</a></section>` +
    `<section id="method.clone" class="method">fn clone() -> ${name}</section><div class="docblock">${inherited}</div></section>`;
  const { changes } = await diffSites(
    siteOf((name) => page(name, 'A copy.', 'Own.')),
    siteOf((name) => page(name, 'A duplicate.', name === 'A' ? 'Own.' : 'Edited.')),
    { render: false },
  );
  expect(changes).toMatchObject([
    { kind: 'page', subjects: [{ name: 'k/struct.B.html' }] },
    { kind: 'std', shownOn: [{}, {}] },
  ]);
});

test("the order of a script's crates is no change, but another crate is", async () => {
  const site = (crates: string) =>
    siteOf(() => `<script src="a.js" data-ignore-extern-crates="${crates}"></script>`);
  expect((await diffSites(site('a,b'), site('b,a'), { render: false })).changes).toEqual([]);
  expect((await diffSites(site('a,b'), site('b,c'), { render: false })).changes).toHaveLength(1);
});

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generate } from '../../generator/generate.js';
import { scratchFolder } from '../../platform/scratch.js';
import { memorySite } from '../site.js';
import { ApprovalFiles } from './approval-files.js';
import { diffSites } from './diff.js';
import { mergeDiffs } from './merge.js';
import { markdownSummary } from './report/markdown.js';
import type { DiffReport } from './model/result.js';
import type { DiffSettings } from './model/settings.js';

type Files = Record<string, string | Uint8Array>;

const diff = (base: Files, head: Files, settings: DiffSettings = {}) =>
  diffSites(memorySite(new Map(Object.entries(base))), memorySite(new Map(Object.entries(head))), {
    render: false,
    ...settings,
  });
const pagesOf = ({ pages }: DiffReport) => pages.map(({ status, path }) => `${status} ${path}`);

async function siteOf(source: string): Promise<string> {
  const folder = scratchFolder('crate');
  writeFileSync(join(folder, 'shapes.rs'), source);
  await generate({ inputs: [join(folder, 'shapes.rs')], outDir: join(folder, 'doc') });
  return join(folder, 'doc');
}

describe('noise', () => {
  const site = (hash: string, version: string, line: number, css = 'p {}') => ({
    'a.html': `<link rel="stylesheet" href="static.files/main-${hash}.css"><span class="version">${version}</span><a href="https://doc.rust-lang.org/${version}/src/core/x.rs.html#${line}">Source</a>`,
    'plain.html': '<p>No styles.</p>',
    [`static.files/main-${hash}.css`]: css,
  });

  test('is counted and not shown', async () => {
    const report = await diff(site('0123abcd', '1.94.0', 7), site('fedc9876', '1.95.0', 120));
    expect(report).toMatchObject({ changes: [], files: { changes: [] } });
    expect(report.counts).toMatchObject({ noisy: 1, noise: { hashes: 1, versions: 1, sourceLines: 1 } });
  });

  test('does not hide what changed behind a hash', async () => {
    const report = await diff(
      site('0123abcd', '1.95.0', 7),
      site('fedc9876', '1.95.0', 7, 'p { color: red }'),
    );
    expect(pagesOf(report)).toEqual(['changed a.html']);
    expect(report.changes).toMatchObject([{ kind: 'assets', title: 'static.files/main-HASH.css' }]);
  });

  test('includes a resource suffix, but not what changed behind one', async () => {
    const suffixed = (suffix: string, css = 'p {}') => ({
      'a/index.html': `<link rel="stylesheet" href="../theme${suffix}.css"><meta data-resource-suffix="${suffix}"><script src="sidebar-items${suffix}.js"></script>`,
      [`a/sidebar-items${suffix}.js`]: '',
      [`theme${suffix}.css`]: css,
    });
    for (const base of [suffixed(''), suffixed('-1.94')]) {
      const report = await diff(base, suffixed('-1.95'));
      expect(report).toMatchObject({ changes: [], files: { changes: [] }, counts: { noisy: 1 } });
    }
    const { changes } = await diff(suffixed('-1.94'), suffixed('-1.95', 'p { color: red }'));
    expect(changes).toMatchObject([{ kind: 'assets', title: 'theme.css' }]);
  });

  test('includes the way a page was saved', async () => {
    const saved = Buffer.from('\ufeff<p>é\r\n</p>\r\n', 'utf16le');
    expect((await diff({ 'a.html': '<p>é\n</p>' }, { 'a.html': saved })).changes).toEqual([]);
  });
});

test('the same edit on many pages is one change, and another sentence with the same word is not', async () => {
  const site = (name: string, word: string) => ({
    'a.html': `<p class="${name}">A</p>`,
    'deep/b.html': `<p class="${name}">B</p><p>C</p><p class="${name}">D</p>`,
    'c.html': `<p>Takes ${word} cat.</p>`,
    'd.html': `<p>Gives ${word} dog.</p>`,
  });
  const { changes } = await diff(site('old', 'a'), site('new', 'the'));
  expect(changes.map(({ subjects, diff }) => [subjects.map(({ name }) => name), diff?.of])).toEqual([
    [['a.html', 'deep/b.html'], 'HTML'],
    [['c.html'], 'text'],
    [['d.html'], 'text'],
  ]);
});

test('says what happened to items, search entries and URLs', async () => {
  const base = await siteOf(`
    /// A circle.
    pub struct Circle;
    impl Circle {
      /// The area.
      pub fn area(&self) -> f32 { 0.0 }
      pub fn grow(&mut self) {}
      pub fn shrink(&mut self) {}
    }
    pub fn gone() {}
    pub mod flat {
      /// Four sides.
      pub struct Square { pub side: u8 }
    }
    pub trait Draw { fn draw(&self); }`);
  const head = await siteOf(`
    /// A circle.
    #[derive(Clone)]
    pub struct Circle;
    impl Circle {
      /// The surface. See [this](nowhere.html).
      pub fn area(&self) -> f32 { 0.0 }
      pub fn grow(&mut self, by: f32) {}
    }
    pub mod flat {}
    /// Four sides.
    pub struct Square { pub side: u8 }
    pub trait Draw { fn draw(&self); fn erase(&self); }`);
  const report = await diffSites(base, head, { render: false, ignore: ['src/*'] });
  expect(report.items.map(({ status, item }) => `${status} ${item}`).sort()).toEqual([
    'added impl Clone for Circle',
    'added method shapes::Draw::erase',
    'docs method shapes::Circle::area',
    'moved struct shapes::Square',
    'removed fn shapes::gone',
    'removed method shapes::Circle::shrink',
    'signature method shapes::Circle::grow',
  ]);
  expect(report.broken).toEqual(
    expect.arrayContaining([
      { page: 'shapes/fn.gone.html' },
      { page: 'shapes/flat/struct.Square.html' },
      { page: 'shapes/struct.Circle.html', anchor: 'method.shrink' },
    ]),
  );
  expect(report.problems).toMatchObject([{ kind: 'dead-link', target: 'shapes/nowhere.html' }]);
  expect(report.search).toContainEqual(
    expect.objectContaining({ status: 'changed', entry: 'method shapes::Circle::grow' }),
  );
  expect(report.counts.ignored).toBe(1);
});

test('a URL that now redirects still works, as far as its anchors do', async () => {
  const redirect = '<meta http-equiv="refresh" content="0;URL=new.html">';
  const { broken } = await diff(
    { 'old.html': '<p id="a"></p><p id="b"></p>' },
    { 'old.html': redirect, 'new.html': '<p id="a"></p>' },
  );
  expect(broken).toEqual([{ page: 'old.html', anchor: 'b' }]);
});

test('a problem that the base has too is not new', async () => {
  const page = (text: string) => ({ 'a.html': `<a href="dead.html">${text}</a>` });
  expect((await diff(page('one'), page('two'))).problems).toEqual([]);
});

test('an approval outlasts a rebase, and lapses when the change changes', async () => {
  const approvals = join(scratchFolder('approvals'), 'approvals.json');
  const page = (first: string, second: string) => ({
    'a.html': `<p id="a">${first}</p><p id="b">b</p><p>${second}</p>`,
  });
  const isApproved = async (base: Files, head: Files) =>
    (await diff(base, head, { approvals })).changes[0]!.approved;
  new ApprovalFiles(approvals).approve(
    'a.html',
    (await diff(page('x', 'old'), page('x', 'new'))).changes[0]!.subjects,
  );
  expect(await isApproved(page('x', 'old'), page('x', 'new'))).toBe(true);
  expect(await isApproved(page('y', 'old'), page('y', 'new'))).toBe(true);
  expect(await isApproved(page('x', 'old'), page('x', 'newer'))).toBe(false);
  expect(await isApproved(page('x', 'old'), page('y', 'new'))).toBe(false);
  writeFileSync(approvals, '{"version": 2}');
  await expect(isApproved(page('x', 'old'), page('x', 'new'))).rejects.toThrow('has version 2');
});

test('shards merge into the whole report, which notices one that is missing or foreign', async () => {
  const site = (word: string) =>
    Object.fromEntries([1, 2, 3, 4].map((n) => [`${n}.html`, `<p>${word} ${n}</p>`]));
  const shard = async (index: number, word = 'new') => {
    const out = scratchFolder('shard');
    await diff(site('old'), site(word), { out, shard: { index, count: 2 } });
    return out;
  };
  const [one, two] = [await shard(1), await shard(2)];
  expect(mergeDiffs([two, one], {}).pages).toEqual((await diff(site('old'), site('new'))).pages);
  expect(mergeDiffs([one], {}).changes[0]).toMatchObject({ title: 'shard 2/2 is missing', approved: false });
  expect(() => mergeDiffs([one, one], {})).toThrow('is also in');
  const foreign = await shard(2, 'other');
  expect(() => mergeDiffs([one, foreign], {})).toThrow('not a shard of the same run');
});

test("the report replaces an earlier report, and nobody else's files", async () => {
  const out = scratchFolder('report');
  for (const text of ['one', 'two']) await diff({ 'a.html': 'a' }, { 'a.html': text }, { out });
  expect(readFileSync(join(out, 'index.html'), 'utf8')).toContain('"two"');
  writeFileSync(join(out, 'index.html'), 'mine');
  await expect(diff({ 'a.html': 'a' }, { 'a.html': 'b' }, { out })).rejects.toThrow('would be replaced');
  await expect(diffSites(out, out, { out: join(out, 'inner') })).rejects.toThrow('cannot go inside');
  expect(existsSync(join(out, 'inner'))).toBe(false);
});

test('the summary keeps names as text, and fits a comment', async () => {
  const names = Array.from({ length: 300 }, (_, n) => `${n} \`\`@team <img> [x](y) ${'z'.repeat(150)}.html`);
  const summary = markdownSummary(
    await diff(Object.fromEntries(names.map((name) => [name, name.length + 'x'])), { 'a.html': 'a' }),
  );
  expect(summary).toContain('- ``` 0 ``@team <img> [x](y) zzz');
  expect(summary).toContain('and 285 more');
  expect(summary.length).toBeLessThan(10_000);
});

test.each([
  [{ viewports: ['wide'] }, 'WIDTHxHEIGHT'],
  [{ states: ['setings'] }, 'settings'],
  [{ threshold: 2 }, 'from 0 to 1'],
  [{ themes: [] }, 'at least one theme'],
])('refuses %j', async (settings, message) => {
  await expect(diff({ 'a.html': 'a' }, { 'a.html': 'a' }, settings)).rejects.toThrow(message);
});

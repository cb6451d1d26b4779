// Changes that a comparison of two sites must not pass.
import { expect, test } from 'vitest';
import { memorySite } from '../site.js';
import { diffSites } from './diff.js';
import type { DiffSettings } from './model/settings.js';

type Files = Record<string, string>;

const diff = (base: Files, head: Files, settings: DiffSettings = {}) =>
  diffSites(memorySite(new Map(Object.entries(base))), memorySite(new Map(Object.entries(head))), {
    render: false,
    ...settings,
  });
const changesFor = async (html: string) => {
  const page = (digit: string) => ({ 'a.html': html.replaceAll('§', digit) });
  return (await diff(page('1'), page('2'))).changes.filter(({ kind }) => kind === 'page');
};
const docs = (html: string) => `<main><div class="docblock"><div></div>${html}</div></main>`;

test.each([
  '<main><pre>pub const A: &str = "app-2024010§.js";</pre></main>',
  '<main><pre>"lib.rs.html#§" //docs.rs/a/1.§.0/ data-channel="§"</pre></main>',
  docs('<img src="https://example.invalid/chart-2024010§.png">'),
  docs('<a href="https://docs.rs/a/1.§.0/a/">the crate</a>'),
  docs('<a href="https://doc.rust-lang.org/1.7§.0/book/" title="the book">book</a>'),
  docs('<a class="src" href="../src/a/lib.rs.html#§">Source</a>'),
  docs('<span class="version">§</span>'),
  docs('<link rel="stylesheet" href="style§.css">'),
  '<main><dl><dd><a href="https://docs.rs/a/1.§.0/a/">a</a></dd></dl></main>',
  '<main><div class="stab deprecated"><a href="https://docs.rs/a/1.§.0/a/">a</a></div></main>',
  '<main></main><a href="https://docs.rs/a/1.§.0/a/">from --html-after-content</a>',
  '<link rel="stylesheet" href="https://example.invalid/math-§.css">',
  '<script src="https://example.invalid/math-2024010§.js"></script>',
  '<nav><img src="https://example.invalid/logo-2024010§.png"></nav>',
])('what an author wrote is a change: %s', async (html) => {
  expect(await changesFor(html)).toHaveLength(1);
});

test.each([
  docs(
    '<a href="https://doc.rust-lang.org/1.9§.0/alloc/vec/struct.Vec.html" title="struct alloc::vec::Vec">Vec</a>',
  ),
  docs('<a href="https://doc.rust-lang.org/1.9§.0/core/clone/trait.Clone.html#tymethod.clone">Read more</a>'),
  `${docs('')}<main><a class="trait" href="https://docs.rs/a/1.§.0/a/trait.T.html">T</a></main>`,
  '<main><a class="src rightside" href="../src/a/lib.rs.html#§-1§">Source</a></main>',
  '<meta name="rustdoc-vars" data-rustdoc-version="1.9§.0" data-search-js="search-0123abc§.js">',
  '<script type="text/json" id="notable-traits-data">{"A":"<a href=\\"https://docs.rs/a/1.§.0/a/\\">A</a>"}</script>',
])('what a generator stamped is noise: %s', async (html) => {
  expect(await changesFor(html)).toEqual([]);
});

test('two images that share a name and change places are a change', async () => {
  const images = { 'doc.files/flow-0000aaaa.svg': '<svg/>', 'doc.files/flow-0000bbbb.svg': '<svg></svg>' };
  const site = (...hashes: string[]) => ({
    ...images,
    'a.html': docs(hashes.map((hash) => `<img src="doc.files/flow-0000${hash}.svg">`).join('')),
  });
  const { changes } = await diff(site('aaaa', 'bbbb', 'aaaa'), site('aaaa', 'bbbb', 'bbbb'));
  expect(changes).toMatchObject([{ kind: 'assets', title: 'doc.files/flow-HASH.svg' }]);
});

test.each(['chart.svg', '.chart.svg'])('the text of the image %s is never noise', async (name) => {
  const site = (date: string) => ({
    'a.html': `<img src="${name}"><p>a</p>`,
    [name]: `<text>run-${date}.png</text>`,
  });
  expect((await diff(site('20240101'), site('20250101'))).changes).toMatchObject([{ kind: 'assets' }]);
});

test('a file that no page loads is a change of its own, unless it is ignored', async () => {
  const site = (text: string) => ({ 'a.html': '<a href="data.csv">Data</a>', 'data.csv': text });
  expect((await diff(site('1'), site('2'))).changes).toMatchObject([{ kind: 'file', title: 'data.csv' }]);
  expect((await diff(site('1'), site('2'), { ignore: ['*.csv'] })).changes).toEqual([]);
});

test('a search index that changed and cannot be read is unchecked', async () => {
  const site = (text: string) => ({ 'a.html': '<p>a</p>', 'search-index.js': text });
  expect((await diff(site('1'), site('2'))).unchecked).toMatchObject([{ file: 'search-index.js' }]);
});

test('ignoring every page, or naming a theme that the site lacks, is wrong use', async () => {
  const site = { 'index.html': '<meta name="rustdoc-vars" data-themes="sepia">' };
  await expect(diff(site, site, { ignore: ['*'] })).rejects.toThrow('every page is ignored');
  await expect(diff(site, site, { themes: ['drak'] })).rejects.toThrow('only light, dark, ayu, sepia');
  expect((await diff(site, site, { themes: ['sepia', 'ayu'] })).changes).toEqual([]);
});

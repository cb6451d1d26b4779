import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Sandbox } from '../index.testing.js';

const RUSTDOC_PAGE = '<!DOCTYPE html><meta name="generator" content="rustdoc">';

test.each([
  ['a shared page', 'a.rs', 'help.html'],
  ["a crate's page", 'a.rs', 'a/struct.A.html'],
  ['metadata', 'a.rs --no-html', 'a.json'],
  ['rustdoc JSON', 'a.rs --output-format json', 'a.json'],
  ['a build record', 'a.rs --build-record out/build.json', 'build.json'],
  ['a part', 'a.rs --merge=none --parts-out-dir out', 'a.json'],
  ['a Markdown page', 'guide.md', 'guide.html'],
  ['dep-info', 'a.rs --emit=dep-info', 'a.d'],
])(
  "replacing someone else's file with %s is reported, and replacing our own is not",
  async (_, run, file) => {
    const box = new Sandbox({ 'a.rs': 'pub struct A;', 'guide.md': '# One', [`out/${file}`]: 'mine' });
    const { stderr } = await box.doc(`${run} -o out`);
    expect(stderr).toContain('warning: replacing');
    expect(stderr).toContain(file);
    box.write({ 'a.rs': 'mod b; pub struct A(u8);', 'b.rs': '', 'guide.md': '# Two' });
    expect((await box.doc(`${run} -o out`)).stderr).toBe('');
  },
);

test("replacing rustdoc's own JSON is reported", async () => {
  const box = new Sandbox({ 'a.rs': '', 'out/a.json': '{"root":0,"format_version":57}' });
  expect((await box.doc('a.rs --output-format json -o out')).stderr).toMatch(/replacing .*a\.json/);
});

test('an edited page is reported, whether it is replaced or removed, even at the same size', async () => {
  const box = new Sandbox({ 'a.rs': 'pub struct Kept; pub struct Gone; pub struct Untouched;' });
  await box.doc('a.rs -o out');
  for (const page of ['out/a/struct.Kept.html', 'out/a/struct.Gone.html'])
    box.write({ [page]: box.text(page).replace('<html', '<HTML') });
  box.write({ 'a.rs': 'pub struct Kept; pub struct Untouched;' });
  const { stderr } = await box.doc('a.rs -o out');
  expect(stderr).toMatch(/replacing 2 files.*struct\.Gone\.html.*struct\.Kept\.html/s);
});

test('a copy of our site, with an image that two crates share, gets no warning', async () => {
  const source = '//! ![logo](logo.svg)';
  const box = new Sandbox({ 'a.rs': source, 'b.rs': source, 'logo.svg': '<svg/>' });
  await box.doc('a.rs -o out');
  cpSync(box.path('out'), box.path('copy'), { recursive: true });
  expect((await box.doc('a.rs b.rs -o copy')).stderr).toBe('');
  expect(box.list('copy/doc.files')).toHaveLength(1);
});

test.each([false, true])(
  "breaking cargo doc's search is reported (docproof ran first: %s)",
  async (ranFirst) => {
    const box = new Sandbox({ 'a.rs': '', 'b.rs': '' });
    if (ranFirst) await box.doc('a.rs b.rs -o out');
    box.write({
      'out/a/index.html': RUSTDOC_PAGE,
      'out/b/index.html': RUSTDOC_PAGE,
      'out/settings.html': RUSTDOC_PAGE,
      'out/search.index/root.js': 'theirs',
    });
    const { stderr } = await box.doc('a.rs b.rs -o out');
    expect(stderr.match(/^warning: .*(rustdoc|cargo doc).*/gm)).toEqual([
      expect.stringContaining('replacing the pages that rustdoc wrote'),
      expect.stringMatching(/the search of `cargo doc` in .* no longer works/),
    ]);
  },
);

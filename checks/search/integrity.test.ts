import { expect, test } from 'vitest';
import { checkSearchIntegrity } from './integrity.js';
import { openSearch } from './open.js';
import { altered, fixtureSite } from './sites.testing.js';

const site = await fixtureSite('same-name-members.rs');
const PAGE = 'scales/struct.Scale.html';
const edited = (from: string, to: string) => ({ [PAGE]: site.text(PAGE).replace(from, to) });
const problemsOf = async (changes: Record<string, string | null>) =>
  (await checkSearchIntegrity(altered(site, changes))).map(({ kind, target }) => `${kind} ${target}`);

test('a whole site has no problem', async () => expect(await problemsOf({})).toEqual([]));

test('an entry whose page is gone', async () => {
  expect(await problemsOf({ 'scales/struct.Grams.html': null })).toContain(
    'broken-search-link scales/struct.Grams.html',
  );
});

test('an entry whose impl is gone', async () => {
  expect(await problemsOf(edited(' id="impl-Scale%3CGrams%3E"', ''))).toEqual([
    `broken-search-link ${PAGE}#impl-Scale%3CGrams%3E/method.weigh`,
  ]);
});

test('a member that was renamed on the page only', async () => {
  expect(await problemsOf(edited(' id="method.tare"', ' id="method.zero"'))).toEqual([
    `broken-search-link ${PAGE}#method.tare`,
    `missing-search-entry ${PAGE}#method.zero`,
  ]);
});

test('a page without an entry', async () => {
  expect(await problemsOf({ 'scales/fn.new.html': '<h1>new</h1>' })).toEqual([
    'missing-search-entry scales/fn.new.html',
  ]);
});

const ROOT = 'search.index/root.js';

test.each([
  [{ [ROOT]: null }, 'the site has no search index'],
  [
    { [ROOT]: null, 'search-index.js': '' },
    'search-index.js: this is the single-file search index of an older rustdoc',
  ],
  [{ [ROOT]: 'lunr({})' }, 'unknown search index format, which starts with "lunr({})"'],
  [{ [ROOT]: site.text(ROOT).replace('"version":1', '"version":9') }, 'has version 9'],
  [{ [ROOT]: site.text(ROOT).slice(0, 40) }, 'search.index/root.js: the script failed'],
])('an index that cannot be read is refused by name: %#', async (changes, message) => {
  await expect(openSearch(altered(site, changes))).rejects.toThrow(message);
});

test('a missing shard is named', async () => {
  const shard = site.files().find((path) => path.startsWith('search.index/entry/'))!;
  await expect((await openSearch(altered(site, { [shard]: null }))).run('scale')).rejects.toThrow(shard);
});

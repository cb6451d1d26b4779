// The samples were written from samples/old.rs. A release must open those of every version that it claims to read,
// so when one of these fails, raise the format's version and add a sample: do not edit the old one.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Sandbox } from '../../../index.testing.js';

const sample = (name: string) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8');

test('metadata, version 1', async () => {
  const box = new Sandbox({ 'old.json': sample('metadata-1.json') });
  await box.doc('old.json -o site');
  expect(box.items('site/old')).toEqual(['struct.Record', 'trait.Keep']);
  expect(box.text('site/old/trait.Keep.html')).toMatch(/Keeps a <a href="struct\.Record\.html"/);
  box.write({ 'new.json': sample('metadata-1.json').replace('"version":1', '"version":2') });
  expect((await box.run('new.json')).stderr).toContain('metadata file has version 2');
});

test('parts, version 1', async () => {
  const box = new Sandbox({ 'parts/old.json': sample('parts-1.json') });
  await box.doc('--merge=finalize --include-parts-dir parts -o site');
  expect(box.text('site/trait.impl/later/trait.Arrive.js')).toContain('struct.Record.html');
  expect(Object.values(box.contents('site/search.index/name')).join()).toContain('Record');
});

test("a site's own records, version 1", async () => {
  const box = new Sandbox({
    'later.rs': sample('later.rs'),
    'site/old/fn.removed.html': 'stale',
    'site/.site/manifest/crate.old.json': sample('manifest-1.json').replace(
      'old/all.html',
      'old/fn.removed.html',
    ),
    'site/.site/parts/old.json': sample('parts-1.json'),
    'site/.site/waiting/old.json': sample('waiting-1.json'),
    'site/.site/settings/index-page.json': sample('index-page-1.json'),
  });
  await box.doc('later.rs -o site');
  expect(box.items('site/old')).toEqual(['struct.Record', 'trait.Keep']);
  expect(box.text('site/old/struct.Record.html')).toContain('href="../later/trait.Arrive.html"');
  expect(box.text('site/index.html')).toMatch(/later\/index\.html.*old\/index\.html/);
});

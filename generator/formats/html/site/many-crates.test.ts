import { cpSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Sandbox, THREE_CRATES, THREE_RUNS } from '../../../index.testing.js';

const { base, shapes, app } = THREE_RUNS;
const NAMES = Object.keys(THREE_RUNS) as (keyof typeof THREE_RUNS)[];

async function reference() {
  const box = new Sandbox(THREE_CRATES);
  for (const run of [base, shapes, app]) await box.doc(`${run} -o reference --enable-index-page`);
  return { box, expected: box.contents('reference') };
}

test('crates share their lists, implementors and search index, and link to each other', async () => {
  const { expected: site } = await reference();
  expect(site['crates.js']).toBe(
    'window.ALL_CRATES = ["app","base","shapes"];\n//{"start":21,"fragment_lengths":[5,7,9]}',
  );
  expect(site['src-files.js']).toMatch(/app\.rs.*base\.rs.*shapes\.rs/);
  expect(site['trait.impl/base/trait.Area.js']).toMatch(/struct\.Floor\.html.*struct\.Square\.html/);
  expect(site['index.html']).toMatch(/app\/index\.html.*base\/index\.html.*shapes\/index\.html/);
  expect(site['shapes/struct.Square.html']).toContain('href="../base/trait.Area.html"');
  const names = Object.entries(site).filter(([path]) => path.startsWith('search.index/name/'));
  for (const name of ['Floor', 'Square', 'Area']) expect(names.join()).toContain(name);
});

describe('the same bytes', () => {
  test('in every order', async () => {
    const { box, expected } = await reference();
    const orders = [
      [base, app, shapes],
      [shapes, base, app],
      [shapes, app, base],
      [app, base, shapes],
      [app, shapes, base],
    ];
    for (const [index, order] of orders.entries()) {
      for (const run of order) await box.doc(`${run} -o order${index} --enable-index-page`);
      expect(box.contents(`order${index}`)).toEqual(expected);
    }
  });

  test('at the same time', async () => {
    const { box, expected } = await reference();
    await Promise.all([app, shapes, base].map((run) => box.doc(`${run} -o site --enable-index-page`)));
    expect(box.contents('site')).toEqual(expected);
  });

  test('in one run, and from another folder', async () => {
    const { expected } = await reference();
    const box = new Sandbox(THREE_CRATES);
    await box.doc(`base.rs shapes.rs ${app} -o site --enable-index-page`);
    expect(box.contents('site')).toEqual(expected);
  });

  test('through parts made apart and copied together', async () => {
    const { box, expected } = await reference();
    for (const name of NAMES) {
      await box.doc(`${THREE_RUNS[name]} -o apart/${name} --merge=none --parts-out-dir parts/${name}`);
      expect(box.has(`apart/${name}/crates.js`)).toBe(false);
      cpSync(box.path(`apart/${name}`), box.path('site'), { recursive: true });
    }
    const parts = NAMES.map((name) => `--include-parts-dir parts/${name}`).join(' ');
    await box.doc(`--merge=finalize ${parts} -o site --enable-index-page`);
    expect(box.contents('site')).toEqual(expected);
  });

  test('through metadata, without the source', async () => {
    const { box, expected } = await reference();
    for (const run of [base, shapes, app]) await box.doc(`${run} -o meta --no-html`);
    expect(box.list('meta')).toEqual(['app.json', 'base.json', 'shapes.json']);
    const elsewhere = new Sandbox(
      Object.fromEntries(NAMES.map((name) => [`${name}.json`, box.text(`meta/${name}.json`)])),
    );
    await elsewhere.doc('shapes.json app.json base.json -o together --enable-index-page');
    expect(elsewhere.contents('together')).toEqual(expected);
    for (const name of ['app', 'shapes', 'base'])
      await elsewhere.doc(`${name}.json -o apart --enable-index-page`);
    expect(elsewhere.contents('apart')).toEqual(expected);
  });

  test('with and without the writer thread', async () => {
    const source = Array.from(
      { length: 200 },
      (_, i) => `/// Number ${i}.\npub const C${i}: u32 = ${i};`,
    ).join('\n');
    const box = new Sandbox({ 'many.rs': source });
    await box.doc('many.rs -o one -j 1');
    await box.doc('many.rs -o two -j 2');
    expect(box.text('two/.site/manifest/crate.many.json')).toBe(
      box.text('one/.site/manifest/crate.many.json'),
    );
    expect(box.list('two')).toEqual(box.list('one'));
  });
});

test('a dependency that is not in the site gets no link', async () => {
  const box = new Sandbox(THREE_CRATES);
  await box.doc(`${shapes} -o site`);
  expect(box.text('site/shapes/struct.Square.html')).not.toContain('../base/');
});

test('metadata serves as a dependency', async () => {
  const box = new Sandbox(THREE_CRATES);
  await box.doc(`${base} -o meta --no-html`);
  await box.doc('app.rs --edition 2021 --extern base=meta/base.json --extern shapes=shapes.rs -o site');
  expect(box.items('site/app')).toContain('struct.Unit');
  expect(box.text('site/app/struct.Floor.html')).toContain('id="method.twice"');
});

test('documenting a crate again removes its stale pages and entries, and nothing else', async () => {
  const box = new Sandbox({
    ...THREE_CRATES,
    'app.rs': `${THREE_CRATES['app.rs']}\npub mod old { pub fn gone() {} }`,
  });
  for (const run of [base, app]) await box.doc(`${run} -o site`);
  box.write({ 'app.rs': 'pub struct Wall;', 'site/app/notes.txt': 'mine' });
  await box.doc(`${app} -o site`);
  for (const run of [base, app]) await box.doc(`${run} -o fresh`);
  expect(box.contents('site')).toEqual({ ...box.contents('fresh'), 'app/notes.txt': 'mine' });
});

test('finalize replaces what was merged before', async () => {
  const box = new Sandbox(THREE_CRATES);
  await box.doc(`${shapes} -o site`);
  await box.doc(`${base} -o site --merge=finalize`);
  expect(box.text('site/crates.js')).toContain('["base"]');
  expect(box.text('site/trait.impl/base/trait.Area.js')).not.toContain('Square');
});

test.each([
  ['a missing folder', {}, /no parts here/],
  [
    'an unknown version',
    { 'parts/a.json': '{"format":"docproof-parts","version":99}' },
    /version 99.*version 1/,
  ],
  ['a damaged file', { 'parts/a.json': '{"format":"docproof-parts","version":1}' }, /a\.json: .*damaged/],
  ['a file that is cut short', { 'parts/a.json': '{"format":"docp' }, /a\.json.*not valid JSON/],
])('parts are refused before anything is written: %s', async (_, files, message) => {
  const box = new Sandbox({ ...THREE_CRATES, ...files });
  const { exitCode, stderr } = await box.run(`${base} --merge=finalize --include-parts-dir parts -o site`);
  expect([exitCode, box.has('site')]).toEqual([1, false]);
  expect(stderr).toMatch(message);
});

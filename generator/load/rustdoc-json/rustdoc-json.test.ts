// The sample is rustdoc's JSON for samples/kit.rs with its hidden items, less most of the impls that std supplies.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { propertySettings } from '../../../platform/property.testing.js';
import { runRustdoc } from '../../index.js';
import { Sandbox } from '../../index.testing.js';
import { readAttribute } from './attributes.js';

const sample = (name: string) => readFileSync(new URL(`../samples/${name}`, import.meta.url), 'utf8');
const KIT = { 'kit.json': sample('kit.rustdoc-57.json') };
const SOURCES = { 'kit.rs': sample('kit.rs'), 'parts.rs': sample('parts.rs') };
const textOf = (html: string) => html.replace(/<[^>]*>/g, '').replace(/\s+/g, ' ');
const declaration = (page: string) => textOf(/<pre class="rust item-decl">.*?<\/pre>/s.exec(page)![0]);

test('the JSON gives the pages and declarations that the source gives', async () => {
  const box = new Sandbox({ ...KIT, ...SOURCES });
  await box.doc('kit.json --extern parts=parts.rs -o json');
  await box.doc('kit.rs --edition 2021 --extern parts=parts.rs -o source');
  expect(box.list('json/kit')).toEqual(box.list('source/kit'));
  for (const item of box.items('source/kit')) {
    expect(declaration(box.text(`json/kit/${item}.html`))).toBe(
      declaration(box.text(`source/kit/${item}.html`)),
    );
  }
  expect(box.items('json/kit')).toContain('fn.oil');
  expect(box.text('json/kit/enum.Size.html')).toContain('Counts the spares');
  expect(box.text('json/kit/struct.Tool.html')).toContain('src/kit/kit.rs.html#6-9');
});

test("links, conditions and the compiler's impls come from the JSON alone", async () => {
  const box = new Sandbox({ ...KIT, 'kit.rs': '// Another crate with the same file name.' });
  const { stderr } = await box.doc('kit.json -o site');
  expect(box.text('site/kit/index.html')).toMatch(
    /struct\.Tool\.html#method\.hold.*enum\.Size\.html#variant\.Large/s,
  );
  const tool = box.text('site/kit/struct.Tool.html');
  expect(textOf(tool)).toMatch(
    /pub async fn hold\(.*impl Fn\(u8\) -&gt; u8 \+ Send.*!Send for Tool.*Into&lt;U&gt; for T/,
  );
  expect(textOf(box.text('site/kit/constant.GREASE.html'))).toMatch(/use oil.*Unix or non-crate feature dry/);
  expect(textOf(box.text('site/kit/enum.Size.html'))).toContain('fn count(...)');
  expect(stderr).toContain('not found: `parts`');
  expect(box.has('site/src')).toBe(false);
});

test('a re-export whose item the JSON leaves out is told', async () => {
  const json = JSON.parse(KIT['kit.json']);
  const id = Object.keys(json.index).find((key) => json.index[key].name === 'oil')!;
  const box = new Sandbox({
    'kit.json': JSON.stringify(json, (key, value) => (key === id ? undefined : value)),
  });
  expect((await box.doc('kit.json')).stderr).toMatch(/`hidden::oil` gets no page.*--document-hidden-items/s);
});

test('a macro that `paths` leaves out keeps its page', async () => {
  const json = JSON.parse(KIT['kit.json']);
  const id = Object.keys(json.index).find((key) => json.index[key].inner.macro)!;
  json.paths[id] = undefined;
  const box = new Sandbox({ 'kit.json': JSON.stringify(json) });
  await box.doc('kit.json -o site');
  expect(box.items('site/kit')).toContain(`macro.${json.index[id].name}`);
});

test("a link to another crate's member, which the JSON does not name, is resolved by its path", async () => {
  const json = JSON.parse(KIT['kit.json']);
  Object.assign(json.index[json.root], { docs: '[`None`] and [`nowhere`]', links: { '`None`': 99999 } });
  const box = new Sandbox({ 'kit.json': JSON.stringify(json) });
  expect((await box.doc('kit.json -o site')).stderr).not.toContain('nowhere');
  expect(box.text('site/kit/index.html')).toContain('enum.Option.html#variant.None');
});

test('it serves as a dependency', async () => {
  const box = new Sandbox({
    ...KIT,
    'app.rs': 'pub use kit::Tool;\npub struct Axe;\nimpl kit::Sharpen for Axe {}',
  });
  await box.doc('app.rs --edition 2021 --extern kit=kit.json -o site');
  expect(box.text('site/app/struct.Tool.html')).toContain('id="method.hold"');
  expect(box.text('site/app/struct.Tool.html').match(/id="impl-(Send|Into)[^"]*"/g)).toHaveLength(2);
  expect(box.text('site/app/struct.Axe.html')).toContain('id="method.test"');
});

test.each([
  [
    KIT['kit.json'].replace('"format_version":57', '"format_version":56'),
    'format 56, and docproof reads formats 57 to 61',
  ],
  ['{"format_version":57}', 'unknown shape at $.root'],
  [KIT['kit.json'].replace(/"root":\d+/, '"root":99999'), 'damaged'],
  ['{"name":"package"}', "neither rustdoc's JSON nor"],
  ['', 'not valid JSON'],
])('other JSON is refused: %#', async (text, reason) => {
  const box = new Sandbox({ 'kit.json': text });
  expect(await box.run('kit.json')).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(reason) });
});

/** The sample with the additions of later formats. */
function inFormat(version: number, level: unknown, edit = (_item) => {}) {
  const json = JSON.parse(KIT['kit.json']);
  for (const item of Object.values(json.index)) {
    const isOil = item.name === 'oil';
    Object.assign(item, { stability: isOil ? { feature: 'oily', level } : null, const_stability: null });
    if (item.inner.function) item.inner.function.default_unstable = null;
    if (isOil) edit(item);
  }
  return JSON.stringify({ ...json, format_version: version });
}

test.each([
  [60, 'unstable', /nightly-only.*oily/s],
  [61, 'unstable', /nightly-only.*oily/s],
  [61, { stable: { since: '1.7.0' } }, /class="since"[^>]*>1\.7\.0/],
])('format %i is read, with the stability %j', async (version, level, shown) => {
  const box = new Sandbox({ 'kit.json': inFormat(version, level) });
  expect((await box.doc('kit.json -o site')).stderr).not.toContain('warning');
  expect(box.text('site/kit/fn.oil.html')).toMatch(shown);
});

test('a later format is tried with a warning, and refused only at a shape that we do not know', async () => {
  const box = new Sandbox({
    'added.json': inFormat(70, 'unstable', (item) => item.attrs.push({ brand_new: {} })),
    'changed.json': inFormat(70, 'unstable', (item) => (item.inner.function.sig.output = { view: 1 })),
  });
  expect((await box.doc('added.json -o site')).stderr).toContain(
    'warning: added.json is rustdoc JSON format 70',
  );
  expect(box.items('site/kit')).toContain('fn.oil');
  expect(await box.run('changed.json')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/unknown shape at \$\.index\['\d+'\]\.inner\.function\.sig\.output/),
  });
});

test('a file with any one key misspelt is read or refused, and never crashes', async () => {
  const box = new Sandbox();
  const keys = [...KIT['kit.json'].matchAll(/":/g)].map((match) => match.index);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...keys), async (at) => {
      box.write({ 'kit.json': `${KIT['kit.json'].slice(0, at)}x${KIT['kit.json'].slice(at)}` });
      const { exitCode } = await runRustdoc(['kit.json', '--check'], { cwd: box.root, env: {} });
      expect([0, 1]).toContain(exitCode);
    }),
    propertySettings(40),
  );
});

test("a condition is read back from the compiler's trace of it", () => {
  const option = (name: string, value: string) =>
    `NameValue { name: "${name}", value: ${value}, span: a b.rs:1:2: 1:3 (#0) }`;
  const other = `#[attr = CfgTrace([All([Not(${option('unix', 'None')}, a b.rs:1:1: 1:9 (#4)), ${option('feature', 'Some("a, b")')}], a b.rs:1:1: 1:9 (#0))])]`;
  const condition = {
    name: 'all',
    list: [
      { name: 'not', list: [{ name: 'unix' }] },
      { name: 'feature', value: 'a, b' },
    ],
  };
  expect(readAttribute({ other })).toEqual([
    { name: 'cfg', list: [{ name: 'all', list: [condition] }] },
    { name: '<compiled>', value: other },
  ]);
});

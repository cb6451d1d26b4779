import { expect, test } from 'vitest';
import { Sandbox } from '../../index.testing.js';

const JSON_OUTPUT = '--edition 2021 --output-format json';

const read = (sandbox, file) => JSON.parse(sandbox.text(file));
const named = (crate, name) => Object.values(crate.index).find((item) => item.name === name);
const pathOf = (crate, id) => crate.paths[id].path.join('::');

const SOURCE = `//! See [\`Vec::push\`] and [\`Pump::start\`].
mod parts { #[derive(Clone)] pub struct Pump<T>(pub T, u8); impl<T> Pump<T> { #[inline] pub fn start(&self) -> std::fmt::Result { Ok(()) } } }
pub use parts::*;
#[doc(hidden)] pub mod internal { pub struct Valve; }
pub use internal::Valve;
#[doc(hidden)] pub mod free { pub fn flush() {} }
#[doc(inline)] pub use free::*;
pub enum Level { Low = 0x1, #[doc(hidden)] Test }
pub trait Drain { fn drain(&self) {} }
impl dyn Drain { pub fn dynamic(&self) {} }`;

test('the same input gives the same bytes, in a file or on standard output, and replacing them is no warning', async () => {
  const sandbox = new Sandbox({ 'plant.rs': SOURCE });
  await sandbox.doc(`plant.rs ${JSON_OUTPUT} --document-private-items`);
  expect((await sandbox.doc(`plant.rs ${JSON_OUTPUT}`)).stderr).toBe('');
  expect(sandbox.list('doc')).toEqual(['plant.json']);
  const { stdout } = await sandbox.doc(`plant.rs ${JSON_OUTPUT} --out-dir=-`);
  expect(stdout).toBe(sandbox.text('doc/plant.json'));
});

test('pages from our JSON have the items and anchors of pages from source, re-exports of hidden modules included', async () => {
  const sandbox = new Sandbox({ 'plant.rs': SOURCE });
  await sandbox.doc(`plant.rs ${JSON_OUTPUT} -o json`);
  await sandbox.doc('plant.rs --edition 2021 -o direct');
  expect((await sandbox.doc('json/plant.json -o rendered')).stderr).toBe('');
  const pages = sandbox.items('direct/plant');
  expect(pages).toEqual(expect.arrayContaining(['struct.Valve', 'fn.flush', 'struct.Pump']));
  expect(sandbox.items('rendered/plant')).toEqual(pages);
  const anchors = (site, page) =>
    sandbox
      .text(`${site}/plant/${page}.html`)
      .match(/ id="[^"]*"/g)
      .sort();
  for (const page of pages) expect(anchors('rendered', page), page).toEqual(anchors('direct', page));
  expect(sandbox.text('rendered/plant/index.html')).toContain('alloc/vec/struct.Vec.html#method.push');
});

test('a crate that is read from JSON keeps its paths, attributes, links and stripped members', async () => {
  const sandbox = new Sandbox({ 'plant.rs': SOURCE });
  await sandbox.doc(`plant.rs ${JSON_OUTPUT} -o first`);
  await sandbox.doc('first/plant.json --output-format json --document-hidden-items -o second');
  const crate = read(sandbox, 'second/plant.json');
  const start = named(crate, 'start');
  expect(start.attrs).toEqual([{ other: '#[attr = Inline(Hint)]' }]);
  expect(start.inner.function.sig.output.resolved_path.path).toBe('std::fmt::Result');
  expect(named(crate, 'plant').links['`Pump::start`']).toBe(start.id);
  expect(named(crate, 'Pump').inner.struct.kind.tuple).toEqual([expect.any(Number), null]);
  expect(named(crate, 'Level').inner.enum.has_stripped_variants).toBe(true);
  expect(crate.external_crates[named(crate, 'try_into').crate_id].name).toBe('core');
  expect(named(crate, 'Low').inner.variant.discriminant).toEqual({ expr: '0x1', value: '1' });
});

test('a glob of a private module is followed when `paths` lacks the module, as in rustdoc’s JSON', async () => {
  const sandbox = new Sandbox({ 'plant.rs': SOURCE });
  await sandbox.doc(`plant.rs ${JSON_OUTPUT}`);
  const crate = read(sandbox, 'doc/plant.json');
  crate.paths[named(crate, 'parts').id] = undefined;
  sandbox.write({ 'plant.json': JSON.stringify(crate) });
  await sandbox.doc('plant.json -o site');
  expect(sandbox.items('site/plant')).toContain('struct.Pump');
});

test('a Cargo package and its dependency each get a file, with spans from the workspace root', async () => {
  const sandbox = new Sandbox({
    'app/Cargo.toml':
      '[package]\nname = "app"\nversion = "0.2.0"\nedition = "2021"\n[dependencies]\nbase = { path = "base" }',
    'app/src/lib.rs': 'pub fn unit() -> base::Unit { base::Unit }',
    'app/base/Cargo.toml': '[package]\nname = "base"\nversion = "1.0.0"',
    'app/base/src/lib.rs': 'pub struct Unit;',
  });
  await sandbox.doc('app --output-format json -o out --extern-html-root-url base=https://docs.example');
  expect(sandbox.list('out')).toEqual(['app.json', 'base.json']);
  const crate = read(sandbox, 'out/app.json');
  const unit = named(crate, 'unit');
  expect([crate.crate_version, unit.span.filename]).toEqual(['0.2.0', 'src/lib.rs']);
  const summary = crate.paths[unit.inner.function.sig.output.resolved_path.id];
  expect(summary).toMatchObject({ path: ['base', 'Unit'], kind: 'struct' });
  expect(crate.external_crates[summary.crate_id]).toMatchObject({
    name: 'base',
    html_root_url: 'https://docs.example/',
  });
});

test('what only a compiler knows is marked, and no id is left dangling', async () => {
  const sandbox = new Sandbox({
    'lone.rs': `extern crate gone; use gone::io::Socket;
      #[doc(hidden)] pub struct Secret;
      /// See [Secret].
      pub fn open(_: Socket, _: Secret) {}
      pub enum Size { Word = gone::word_size() }`,
  });
  const { stderr } = await sandbox.doc(`lone.rs ${JSON_OUTPUT}`);
  expect(stderr).toContain('only a compiler can evaluate the discriminant of `lone::Size::Word`');
  const crate = read(sandbox, 'doc/lone.json');
  const open = named(crate, 'open');
  const inputs = open.inner.function.sig.inputs.map(([, type]) => pathOf(crate, type.resolved_path.id));
  expect(inputs).toEqual(['gone::io::Socket', 'lone::Secret']);
  expect(open.links).toEqual({});
  expect(named(crate, 'Word').inner.variant.discriminant.value).toBe('_');
});

test('lints run as they do for HTML', async () => {
  const sandbox = new Sandbox({ 'a.rs': 'mod m { /// See [Gone].\npub struct S; }\npub use m::S;' });
  const { exitCode, stderr } = await sandbox.run(`a.rs ${JSON_OUTPUT} -D warnings`);
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining('unresolved link to `Gone`')]);
});

test('metadata is neither an input nor a second output', async () => {
  const sandbox = new Sandbox({ 'a.rs': '' });
  expect((await sandbox.run(`a.rs ${JSON_OUTPUT} --no-html`)).stderr).toContain('both write CRATE.json');
  await sandbox.doc('a.rs --no-html');
  expect((await sandbox.run('doc/a.json --output-format json')).stderr).toContain('give its source');
});

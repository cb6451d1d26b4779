import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { propertySettings } from '../../../platform/property.testing.js';
import { CrateFiles } from '../../frontend/resolve/module-files.js';
import { runRustdoc } from '../../index.js';
import { Sandbox } from '../../index.testing.js';
import { MemoryStore } from '../../storage/memory-store.js';

const manifest = (name: string, rest = '') =>
  `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${rest}`;
const UPPER = `#![no_std]
  /// From below.
  pub use lower::Unit;
  pub const SIZE: usize = 2 + 2;
  pub trait Named { /** Its name. */ fn name(&self) {} }
  impl<T> Named for T {}
  pub mod late { pub struct Odd(pub unknown!()); }
  #[macro_export] macro_rules! make { ($name:ident) => { pub fn $name(_: $crate::Unit) {} } }`;
const USES = {
  reexport: 'pub use upper::Unit;',
  macro: 'upper::make!(made);',
  constant: 'pub const TWICE: usize = upper::SIZE * 2;',
  link: '/// [upper::Named::name], [upper::late::absent]\npub fn linked(_: upper::Unit) {}',
  unknownMacro: 'pub use upper::late::Odd;',
};

function project() {
  const box = new Sandbox({
    'Cargo.toml': manifest('app', '[dependencies]\nupper = "1"'),
    'vendor/upper/Cargo.toml': manifest('upper', '[dependencies]\nlower = "1"'),
    'vendor/upper/.cargo-checksum.json': '{}',
    'vendor/upper/src/lib.rs': UPPER,
    'vendor/lower/Cargo.toml': manifest('lower'),
    'vendor/lower/.cargo-checksum.json': '{}',
    'vendor/lower/src/lib.rs': '#![no_std]\n/** One. */ pub struct Unit;',
  });
  const run = async (env: object) => {
    const output = new MemoryStore(box.path('site'));
    const { stderr } = await runRustdoc(['--no-deps', '-o', 'site'], {
      cwd: box.root,
      env: { ...box.env, ...env },
      output,
    });
    const pages = [...output.keys()].filter((path) => path.startsWith('app/'));
    return [stderr, pages.map((path) => [path, output.get(path)])];
  };
  /** Returns the crates that the run with the cache read. */
  const document = async (uses: string[]) => {
    box.write({ 'src/lib.rs': `#![no_std]\n${uses.join('\n')}` });
    const expected = await run({});
    const read = vi.spyOn(CrateFiles.prototype, 'read');
    onTestFinished(() => read.mockRestore());
    read.mockClear();
    expect(await run({ DOCPROOF_CACHE_DIR: box.path('cache') })).toEqual(expected);
    return read.mock.calls.map(([path]) => /vendor.(\w+)/.exec(path)?.[1] ?? 'app').sort();
  };
  return { box, document };
}

test('a dependency is read only for a new question, or after it changed', async () => {
  const { box, document } = project();
  expect(await document([USES.reexport, USES.macro])).toEqual(['app', 'lower', 'upper']);
  expect(await document([USES.reexport, USES.macro])).toEqual(['app']);
  expect(await document([USES.reexport, USES.link])).toContain('upper');
  box.write({ 'vendor/lower/src/lib.rs': '#![no_std]\n/** Two. */ pub struct Unit(*const u8);' });
  expect(await document([USES.reexport])).toEqual(['app', 'lower', 'upper']);
}, 60_000);

test('answers are not kept once one of them has changed what a dependency may hold', async () => {
  const { document } = project();
  await document([USES.unknownMacro, USES.link]);
  expect(await document([USES.link])).toContain('upper');
}, 60_000);

test('whatever earlier runs asked, the pages and messages are those of a run without the cache', async () => {
  const runs = fc.array(fc.subarray(Object.values(USES), { minLength: 1 }), { minLength: 3, maxLength: 4 });
  const property = fc.asyncProperty(runs, async (sources) => {
    const { document } = project();
    for (const uses of sources) await document(uses);
  });
  await fc.assert(property, propertySettings(1));
}, 120_000);

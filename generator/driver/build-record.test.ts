import { expect, test } from 'vitest';
import { Sandbox } from '../index.testing.js';
import { manifest, recordIn } from '../load/cargo/packages.testing.js';

const LIB = `use mac::{make, Named, wrap};
pub trait Named {}
make! {
    one
}
/// Docs are input too.
#[derive(Named)]
pub struct Shown;
#[derive(Named)] struct Private;
impl Shown {
    #[wrap]
    pub fn wrapped() {}
    #[cfg(windows_95)] pub fn old() {}
}
/// Off.
#[cfg(feature = "off")]
pub mod off;
#[cfg(feature = "off")] fn private() {}
#[cfg(test)] pub mod tests {}
pub enum Kind { #[cfg(any())] Never }
#[doc = include_str!("../ABOUT.md")] pub fn about() {}
/// [gone]
pub fn linked() {}`;

test('the record says how a package was built and what was not seen', async () => {
  const box = new Sandbox({
    'Cargo.toml': manifest(
      'p',
      '[features]\ndefault = []\noff = []\n[dependencies]\nmac.path = "mac"\nnot-here = "2"',
    ),
    'ABOUT.md': 'About.',
    'build.rs':
      'mod steps;\nfn main() { steps::run("data/table.txt"); println!("cargo:rustc-cfg={}", name()); }',
    'steps.rs': '',
    'data/table.txt': '',
    'src/lib.rs': LIB,
    'src/off.rs': '',
    'mac/Cargo.toml': manifest('mac', '[lib]\nproc-macro = true'),
    'mac/src/lib.rs':
      '#[proc_macro] pub fn make() {}\n#[proc_macro_derive(Named)] pub fn named() {}\n#[proc_macro_attribute] pub fn wrap() {}',
  });
  await box.doc('--no-deps --build-record record.json');
  const { succeeded, packages } = recordIn(box);
  const file = 'src/lib.rs';
  expect(succeeded).toBe(true);
  expect(packages).toMatchObject([
    {
      name: 'p',
      features: ['default'],
      docsRs: false,
      frontEnd: 'source',
      files: ['ABOUT.md', 'Cargo.toml', file],
      buildScripts: [
        {
          file: 'build.rs',
          ran: false,
          inputs: ['build.rs', 'steps.rs', 'data/table.txt'],
          uses: ['cfg(windows_95)'],
        },
      ],
      procMacros: [{ package: 'mac', folder: 'mac', ran: false }],
      missingDependencies: [{ name: 'not_here', requirement: '2', manifest: 'Cargo.toml' }],
      unexpanded: [
        { kind: 'function-macro', name: 'make', file, line: 3, endLine: 5, affectsApi: true },
        { kind: 'derive', name: 'Named', line: 6, endLine: 8, affectsApi: true },
        { kind: 'derive', name: 'Named', line: 9, endLine: 9, affectsApi: false },
        { kind: 'attribute-macro', name: 'wrap', line: 11, endLine: 12 },
      ],
      inactive: [
        {
          path: 'p::off',
          cfg: 'feature = "off"',
          file,
          line: 15,
          endLine: 17,
          contents: ['src/off.rs', 'src/off'],
        },
        { path: 'p::Shown::old', cfg: 'windows_95', line: 13 },
        { path: 'p::Kind::Never', cfg: 'any()', line: 20 },
      ],
    },
  ]);
});

test('a failed run writes a record with its errors', async () => {
  const box = new Sandbox({ 'a.rs': '\ncompile_error!("no");', 'bad/Cargo.toml': '[package' });
  await box.run('a.rs --build-record record.json');
  expect(recordIn(box)).toMatchObject({
    succeeded: false,
    packages: [{ name: 'a', diagnostics: [{ level: 'error', message: 'no', file: 'a.rs', line: 2 }] }],
  });
  await box.run('bad --build-record record.json');
  expect(recordIn(box)).toMatchObject({
    packages: [],
    diagnostics: [{ message: expect.stringContaining('not valid TOML') }],
  });
});

test.each([
  ['compile_error!("stop",);', 1],
  ['#[cfg(not(feature = "std"))] compile_error!("stop");', 1],
  ['#[cfg(not(probed))] pub fn f() {}\ncompile_error!("stop");', 1],
  ['#[cfg(not(unrelated))] compile_error!("stop");', 1],
  ['#[cfg(not(probed))] compile_error!("stop");', 0],
  ['#[cfg(not(probed))] mod m { compile_error!("stop"); }', 0],
  ['#[cfg(not(probed))] macro_rules! m { () => { compile_error!("stop"); } }\nm!();', 0],
  ['#[cfg(not(target_feature = "crt-static"))] compile_error!("stop");', 0],
])('%j exits with %i when a build script may set `probed`', async (source, exitCode) => {
  const script = 'fn main() { if probe() { println!("cargo:rustc-cfg=probed"); } }';
  const box = new Sandbox({ 'Cargo.toml': manifest('p'), 'build.rs': script, 'src/lib.rs': source });
  expect(await box.run('--check')).toMatchObject({
    exitCode,
    stderr: expect.stringMatching(/^(error|warning): stop/),
  });
});

test('--build-like leaves out a dependency that the other build lacked', async () => {
  const box = new Sandbox({
    'Cargo.toml': manifest('p', '[dependencies]\nthe-dep = "2"'),
    'src/lib.rs': 'pub use the_dep::f;',
  });
  await box.doc('--no-deps --build-record other.json -o other');
  box.write({
    'vendor/the-dep/Cargo.toml': manifest('the-dep', '', '2.0.0'),
    'vendor/the-dep/src/lib.rs': 'pub fn f() {}',
  });
  await box.doc('--no-deps -o whole');
  await box.doc('--no-deps --build-like other.json --build-record record.json -o like');
  expect([box.items('whole/p'), box.items('like/p')]).toEqual([['fn.f'], []]);
  expect(recordIn(box).packages).toMatchObject([
    { missingDependencies: [{ name: 'the_dep', withheld: true }] },
  ]);
});

test('a macro in a local dependency is listed once, whether or not that package is documented', async () => {
  const box = new Sandbox({
    'Cargo.toml': manifest('p', '[dependencies]\ninner.path = "inner"'),
    'src/lib.rs': 'pub use inner::*;',
    'inner/Cargo.toml': manifest('inner'),
    'inner/src/lib.rs': 'gone::make!(f);',
  });
  for (const flags of ['--no-deps', '']) {
    await box.doc(`${flags} --build-record record.json`);
    const unexpanded = recordIn(box).packages.flatMap((entry) => entry.unexpanded);
    expect(unexpanded).toMatchObject([{ name: 'gone::make', file: 'inner/src/lib.rs', line: 1 }]);
  }
});

import { utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../../platform/scratch.js';
import { hostTriple } from '../../frontend/expand/index.js';
import { Sandbox } from '../../index.testing.js';
import { hasCargo, manifest, recordIn } from './packages.testing.js';

const AUTO = '--no-deps --front-end auto --build-record record.json -o site';
const PROBING_SCRIPT = 'fn main() { if probe() { println!("cargo:rustc-cfg=probed"); } }';
const MACROS = {
  'mac/Cargo.toml': manifest('mac', '[lib]\nproc-macro = true'),
  'mac/src/lib.rs': `use proc_macro::TokenStream;
#[proc_macro] pub fn make(name: TokenStream) -> TokenStream { format!("pub fn {name}() {{}}").parse().unwrap() }
#[proc_macro_derive(Named)] pub fn named(_: TokenStream) -> TokenStream { TokenStream::new() }
#[proc_macro_attribute] pub fn wrap(_: TokenStream, item: TokenStream) -> TokenStream { item }`,
};

describe('without a toolchain, it says what it would have needed', () => {
  test.each([
    ['pub fn f() {}', undefined],
    ['#[cfg(any(test, docsrs, unrelated, feature = "x"))] pub fn f() {}', undefined],
    ['pub struct S(dep::Probed);', undefined],
    ['#[derive(mac::Named)] struct MayGainABuilder;', 'p uses `#[derive(mac::Named)]`'],
    ['trait Named {}\nuse mac::Named;\n#[derive(Named)] struct Private;', undefined],
    ['pub fn f() { mac::make!(g); }', undefined],
    ['#[cfg(probed)] pub fn f() {}', 'p uses `cfg(probed)`'],
    ['#[doc = env!("STAMP")] pub fn f() {}', 'p uses `env!("STAMP")`'],
    ['pub use derived;\n#[doc(hidden)] pub mod private { pub use dep::*; }', undefined],
    ['pub use dep::*;', 'dep uses `cfg(probed)`'],
    ['pub fn f(_: generated::Made) {}', 'generated uses `env!("OUT_DIR")`'],
    ['mac::make!(f);', 'p uses `mac::make!`'],
    ['pub struct S;\nimpl S { #[mac::wrap] pub fn f() {} }', 'p uses `#[mac::wrap]`'],
    ['pub use derived::D;', 'p re-exports items of derived, which uses `#[mac::wrap]`'],
  ])('%j', async (source, reason) => {
    const dependencies = ['mac', 'dep', 'generated', 'derived'].map((name) => `${name}.path = "${name}"`);
    const box = new Sandbox({
      ...MACROS,
      'Cargo.toml': manifest('p', `[dependencies]\n${dependencies.join('\n')}`),
      'build.rs': PROBING_SCRIPT,
      'src/lib.rs': source,
      'dep/Cargo.toml': manifest('dep'),
      'dep/build.rs': PROBING_SCRIPT,
      'dep/src/lib.rs': 'pub struct Probed;\n#[cfg(probed)] pub fn more() {}',
      'generated/Cargo.toml': manifest('generated'),
      'generated/build.rs': 'fn main() {}',
      'generated/src/lib.rs': 'include!(concat!(env!("OUT_DIR"), "/made.rs"));',
      'derived/Cargo.toml': manifest('derived', '[dependencies]\nmac.path = "../mac"'),
      'derived/src/lib.rs': '#[mac::wrap] pub struct D;',
    });
    const { stderr } = await box.doc(`${AUTO} --check`);
    const [record] = recordIn(box).packages;
    expect(record.frontEnd).toBe('source');
    expect(record.toolchainFailure).toBe(reason && 'cargo is not on PATH');
    expect(stderr).toContain(reason ?? 'note: compiled nothing, because source alone is exact for p\n');
  });
});

const generating = (name: string) => `fn main() {
  let out = std::env::var("OUT_DIR").unwrap();
  let extra = if std::env::var("DOCS_RS").is_ok() { "pub fn on_docs_rs() {}" } else { "" };
  std::fs::write(format!("{out}/made.rs"), format!("pub fn ${name}() {{}} {extra}")).unwrap();
  println!("cargo:rustc-cfg={}", "probed");
  println!("cargo:rustc-env=STAMP=Stamped");
}`;
// The body has a type error, so these pass only when the crate itself is not compiled.
const GENERATED = `#![doc = env!("STAMP")]\ninclude!(concat!(env!("OUT_DIR"), "/made.rs"));
#[cfg(probed)] pub fn probed() -> u8 { "" }`;

describe.skipIf(!hasCargo || process.platform === 'win32')('with a toolchain', { timeout: 240_000 }, () => {
  // The linker cannot write below the sandbox, whose path has a `%`.
  const withRust = (files: Record<string, string>) =>
    Object.assign(new Sandbox(files), { env: { ...process.env, CARGO_TARGET_DIR: scratchFolder('target') } });

  test("only the build scripts run, and another checkout's kept build is not reused", async () => {
    const checkout = (name: string) => ({
      [`${name}/Cargo.toml`]: manifest('p'),
      [`${name}/build.rs`]: generating(name),
      [`${name}/src/lib.rs`]: GENERATED,
    });
    const files = { ...checkout('base'), ...checkout('head') };
    const box = withRust(files);
    for (const file of Object.keys(files)) utimesSync(box.path(file), 1000, 1000);

    const { stderr } = await box.doc(`base ${AUTO}`);
    expect(stderr).toMatch(/^note: ran only the build scripts for p, because p uses `.*`\n$/);
    expect(box.items('site/p')).toEqual(['fn.base', 'fn.probed']);
    expect(box.text('site/p/index.html')).toContain('Stamped');
    expect(box.has('site/src/p/OUT_DIR/made.rs.html')).toBe(true);
    expect(recordIn(box).packages).toMatchObject([
      { frontEnd: 'build-scripts', buildScripts: [{ ran: true }] },
    ]);
    expect(box.has('base/Cargo.lock')).toBe(false);

    await box.doc(`head ${AUTO} --docs-rs --target ${hostTriple()}`);
    expect(box.items('site/p')).toEqual(['fn.head', 'fn.on_docs_rs', 'fn.probed']);
  });

  test('a proc macro needs rustdoc, and --build-like gives the other side the same means', async () => {
    const box = withRust({
      ...MACROS,
      'Cargo.toml': manifest('p', '[dependencies]\nmac.path = "mac"'),
      'src/lib.rs': 'mac::make!(made);',
    });
    expect((await box.doc(AUTO)).stderr).toBe(
      "note: compiled p to rustdoc's JSON, because p uses `mac::make!`\n",
    );
    expect(box.items('site/p')).toEqual(['fn.made']);
    expect(recordIn(box).packages).toMatchObject([
      { frontEnd: 'rustc', unexpanded: [], procMacros: [{ ran: true }] },
    ]);

    box.write({ 'src/lib.rs': 'pub fn plain() {}' });
    await box.doc(`${AUTO} --build-like record.json`);
    expect(box.items('site/p')).toEqual(['fn.plain']);
    expect(recordIn(box).packages).toMatchObject([{ frontEnd: 'rustc' }]);
  });

  test('--docs-rs gives rustdoc `--cfg docsrs` and nightly features for the package alone', async () => {
    const box = withRust({
      'Cargo.toml': manifest('p', '[dependencies]\ndep.path = "dep"'),
      'src/lib.rs': '#![cfg_attr(docsrs, feature(doc_cfg))]\n#[cfg(docsrs)] pub use dep::f;',
      'dep/Cargo.toml': manifest('dep'),
      'dep/src/lib.rs': '#[cfg(docsrs)] compile_error!("not for a dependency");\npub fn f() {}',
    });
    expect((await box.doc(`--docs-rs --front-end rustc --target ${hostTriple()} -o site`)).stderr).toBe('');
    expect(box.items('site/p')).toEqual(['fn.f']);
  });

  test('a build script that fails is an error, and a dependency that cargo lacks falls back to source', async () => {
    const box = withRust({
      'Cargo.toml': manifest('p'),
      'build.rs': PROBING_SCRIPT,
      'src/lib.rs': '#[cfg(probed)] pub fn f() {}',
    });
    expect(await box.run(AUTO)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('cannot find function `probe`'),
    });

    box.write({ 'Cargo.toml': manifest('p', '[dependencies]\ngone.path = "gone"') });
    expect((await box.doc(AUTO)).stderr).toContain(
      'note: read source alone, because cargo cannot build it offline',
    );
    expect(recordIn(box).packages).toMatchObject([{ frontEnd: 'source', buildScripts: [{ ran: false }] }]);
  });
});

import { expect, test } from 'vitest';
import { Sandbox } from '../../index.testing.js';
import { manifest, recordIn } from './packages.testing.js';

const LIB = `#[cfg(feature = "a")] pub fn a() {}\n#[cfg(feature = "b")] pub fn b() {}
#[cfg(docsrs)] pub fn docsrs() {}\n#[cfg(windows)] pub fn windows() {}\n#[cfg(extra)] pub fn extra() {}`;
const withSettings = (settings: string, name = 'p', rest = '') =>
  manifest(
    name,
    `${rest}\n[features]\ndefault = ["a"]\na = []\nb = []\n[package.metadata.docs.rs]\n${settings}`,
  );

test.each([
  ['', '', 'a docsrs'],
  ['all-features = true', '', 'a b docsrs'],
  ['no-default-features = true\nfeatures = ["b"]', '', 'b docsrs'],
  ['cargo-args = ["-Zunstable-options", "--features", "b"]', '', 'a b docsrs'],
  ['targets = ["x86_64-pc-windows-msvc", "i686-unknown-linux-gnu"]', '', 'a docsrs windows'],
  ['default-target = "i686-unknown-linux-gnu"\ntargets = ["x86_64-pc-windows-msvc"]', '', 'a docsrs'],
  ['rustdoc-args = ["--cfg", "extra", "--not-a-flag"]', '', 'a docsrs extra'],
  ['all-features = true', '--no-default-features', 'docsrs'],
])('%j with `%s` documents %s', async (settings, flags, functions) => {
  const box = new Sandbox({ 'Cargo.toml': withSettings(settings), 'src/lib.rs': LIB });
  await box.doc(`--docs-rs ${flags}`);
  expect(box.items('target/doc/p')).toEqual(functions.split(' ').map((name) => `fn.${name}`));
});

test("each package is built by itself, with its own features and its own pages' header", async () => {
  const box = new Sandbox({
    'Cargo.toml': '[workspace]\nmembers = ["p", "q"]\nresolver = "2"',
    'p/Cargo.toml': withSettings('', 'p'),
    'p/src/lib.rs': LIB,
    'q/Cargo.toml': withSettings(
      'rustdoc-args = ["--html-in-header", "head.html", "-o", "elsewhere"]\nrustc-args = ["--cfg", "extra"]',
      'q',
      '[dependencies]\np = { path = "../p", features = ["b"] }',
    ),
    'q/head.html': '<meta name="mine">',
    'q/src/lib.rs': '#![doc = env!("DOCS_RS")]\npub use p::{b, extra};',
  });
  const { stderr } = await box.doc('--docs-rs');
  expect(stderr).toBe('note: --out-dir in the `rustdoc-args` of q is ignored\n');
  expect(box.items('target/doc/p')).toEqual(['fn.a', 'fn.docsrs']);
  expect(box.items('target/doc/q')).toEqual(['fn.b', 'fn.extra']);
  expect(box.text('target/doc/q/index.html')).toContain('name="mine"');
  expect(box.text('target/doc/p/index.html')).not.toContain('name="mine"');
});

test.each([
  ['all-features = true', 'a and b exclude each other'],
  ['features = ["gone"]', 'p has no feature `gone`'],
  ['all-features = "yes"', 'must be true or false'],
  ['rustdoc-args = ["--html-in-header", "gone.html"]', 'gone.html, which does not exist'],
])('%j falls back to the default build, with a note', async (settings, reason) => {
  const guard = '#[cfg(all(feature = "a", feature = "b"))] compile_error!("a and b exclude each other");';
  const box = new Sandbox({ 'Cargo.toml': withSettings(settings), 'src/lib.rs': `${LIB}\n${guard}` });
  const { stderr } = await box.doc('--docs-rs --build-record record.json');
  expect(stderr).toMatch(/^note: p is built without its docs.rs settings/);
  expect(box.items('target/doc/p')).toEqual(['fn.a']);
  expect(recordIn(box).packages).toMatchObject([
    { docsRs: false, docsRsFailure: expect.stringContaining(reason) },
  ]);

  box.write({ 'Cargo.toml': withSettings('') });
  await box.doc('--docs-rs --build-like record.json -o like');
  expect(box.items('like/p')).toEqual(['fn.a']);
});

test('an error that both builds have is not blamed on the settings', async () => {
  const box = new Sandbox({ 'Cargo.toml': withSettings(''), 'src/lib.rs': 'pub struct;' });
  const { exitCode, stderr } = await box.run('--docs-rs');
  expect(exitCode).toBe(1);
  expect(stderr).not.toContain('docs.rs');
});

import { expect, test } from 'vitest';
import { Sandbox } from '../../index.testing.js';
import { manifest } from './packages.testing.js';

const BROKEN = '//! See [nothing].';

test('build.warnings denies or hides the warnings of lints, and its variable wins', async () => {
  const box = new Sandbox({ 'Cargo.toml': manifest('app'), 'src/lib.rs': BROKEN });
  const runWith = (value) => {
    box.write({ '.cargo/config.toml': `[build]\nwarnings = "${value}"` });
    return box.run('--check -m Cargo.toml');
  };
  expect(await runWith('deny')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(
      /warning: unresolved link[^]*error: warnings are denied by `build.warnings`/,
    ),
  });
  expect(await runWith('allow')).toMatchObject({ exitCode: 0, stderr: '' });
  expect((await runWith('no')).stderr).toMatch(/config.toml.*build.warnings.*warn, allow or deny/);
  box.env = { ...box.env, CARGO_BUILD_WARNINGS: 'warn' };
  expect(await runWith('deny')).toMatchObject({ exitCode: 0, stderr: expect.stringContaining('unresolved') });
});

test('resolver.lockfile-path says which lock file pins the versions', async () => {
  const lock = (version) => `[[package]]\nname = "dep"\nversion = "${version}"\nsource = "registry+x"`;
  const release = (version) => ({
    [`vendor/dep-${version}/Cargo.toml`]: manifest('dep', '', version),
    [`vendor/dep-${version}/src/lib.rs`]: `pub struct V${version.replaceAll('.', '_')};`,
  });
  const box = new Sandbox({
    'Cargo.toml': manifest('app', '[dependencies]\ndep = "1"'),
    'src/lib.rs': 'pub use dep::*;',
    'Cargo.lock': lock('1.2.0'),
    'locks/Cargo.lock': lock('1.1.0'),
    '.cargo/config.toml': '[resolver]\nlockfile-path = "locks/Cargo.lock"',
    ...release('1.1.0'),
    ...release('1.2.0'),
  });
  await box.doc('--no-deps -o site');
  expect(box.items('site/app')).toEqual(['struct.V1_1_0']);
});

test.each([
  ['2021', ['struct.Extra']],
  ['2024', []],
])("in edition %s, a member's default-features = false leaves %j", async (edition, items) => {
  const box = new Sandbox({
    'Cargo.toml': `[package]\nname = "app"\nedition = "${edition}"\n[workspace.dependencies]\ndep.path = "dep"
[dependencies]\ndep = { workspace = true, default-features = false }`,
    'src/lib.rs': 'pub use dep::*;',
    'dep/Cargo.toml': manifest('dep', '[features]\ndefault = ["extra"]\nextra = []'),
    'dep/src/lib.rs': '#[cfg(feature = "extra")] pub struct Extra;',
  });
  await box.doc('--no-deps -o site');
  expect(box.items('site/app')).toEqual(items);
});

test('the lints of registry and git packages are capped even under -p, unless the run starts in one', async () => {
  const checkout = 'cargo-home/git/checkouts/tools-0123456789abcdef/abc1234';
  const box = new Sandbox({
    'app/Cargo.toml': manifest('app', '[dependencies]\ndep = "1"\ntool.git = "https://example.com/tools"'),
    'app/src/lib.rs': '',
    'app/vendor/dep/Cargo.toml': `${manifest('dep')}[workspace]`,
    'app/vendor/dep/.cargo-checksum.json': '{}',
    'app/vendor/dep/src/lib.rs': `#![deny(warnings)]\n${BROKEN}`,
    [`${checkout}/.cargo-ok`]: '',
    [`${checkout}/Cargo.toml`]: '[workspace]\nmembers = ["tool"]',
    [`${checkout}/tool/Cargo.toml`]: manifest('tool'),
    [`${checkout}/tool/src/lib.rs`]: BROKEN,
  });
  expect(await box.run('--check -p dep -p tool', 'app')).toMatchObject({ exitCode: 0, stderr: '' });
  expect((await box.run('--check', 'app/vendor/dep')).exitCode).toBe(1);
  expect((await box.run('--check', `${checkout}/tool`)).stderr).toContain('unresolved link');
});

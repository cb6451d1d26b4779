import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Sandbox } from '../../index.testing.js';
import { meetsRequirement } from './locate.js';
import { manifest } from './packages.testing.js';

/** A package with one function for each of its features. */
function featured(
  folder: string,
  name: string,
  features: Record<string, string[]>,
  rest = '',
  version?: string,
) {
  const table = Object.entries(features).map(
    ([feature, implied]) => `${feature} = ${JSON.stringify(implied)}`,
  );
  const functions = Object.keys(features).map(
    (feature) => `#[cfg(feature = "${feature}")] pub fn with_${feature}() {}`,
  );
  return {
    [`${folder}/Cargo.toml`]: manifest(name, `${rest}\n[features]\n${table.join('\n')}`, version),
    [`${folder}/src/lib.rs`]: `#![doc = concat!("Version ", env!("CARGO_PKG_VERSION"), ".")]\n${functions.join('\n')}`,
  };
}

const crates = (box: Sandbox, site = 'site') => JSON.parse(/\[.*?\]/.exec(box.text(`${site}/crates.js`))![0]);
const features = (box: Sandbox, crate: string) =>
  box.items(`site/${crate}`).map((item) => item.replace('fn.with_', ''));

const WORKSPACE = {
  'Cargo.toml': `[workspace]\nmembers = ["crates/*"]\nexclude = ["crates/left-out"]\nresolver = "2"
[workspace.package]\nversion = "3.1.4"\nedition = "2021"\ndescription = "Shared words"
[workspace.dependencies]\nkernel = { package = "core-lib", path = "crates/core-lib", features = ["a"] }
[workspace.lints.rustdoc]\nall = { level = "allow", priority = -1 }\nbroken_intra_doc_links = "deny"`,
  ...featured('crates/core-lib', 'core-lib', { a: [], b: [], c: [] }),
  ...featured('crates/left-out', 'left-out', {}),
  'crates/app/Cargo.toml': `[package]\nname = "app"\nversion.workspace = true\nedition.workspace = true\ndescription.workspace = true
[dependencies]\nkernel = { workspace = true, features = ["b"] }\n[lints]\nworkspace = true`,
  'crates/app/src/lib.rs': '#![doc = env!("CARGO_PKG_DESCRIPTION")]\npub use kernel::with_b;',
};

describe('as the cargo book says', () => {
  test('the README is found by its name, and an inherited one from the workspace', async () => {
    const lib = '#![doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]';
    const box = new Sandbox({
      'Cargo.toml': '[workspace]\nmembers = ["a", "b"]\n[workspace.package]\nreadme = "ABOUT.md"',
      'ABOUT.md': 'Shared words.',
      'a/Cargo.toml': manifest('a'),
      'a/README.md': 'Own words.',
      'a/src/lib.rs': lib,
      'b/Cargo.toml': manifest('b', 'readme.workspace = true'),
      'b/src/lib.rs': lib,
    });
    await box.doc('-o site');
    expect(box.text('site/a/index.html') + box.text('site/b/index.html')).toMatch(/Own words.*Shared words/s);
  });

  test('configuration can include files, and patch a dependency', async () => {
    const box = new Sandbox({
      '.cargo/config.toml': 'include = ["one.toml", "two.toml", { path = "none.toml", optional = true }]',
      '.cargo/one.toml': 'build.target-dir = "one"\n[patch.crates-io]\ndep = { path = "mine" }',
      '.cargo/two.toml': 'include = ["config.toml"]\nbuild.target-dir = "two"',
      ...featured('.', 'app', {}, '[dependencies]\ndep = "1"'),
      ...featured('mine', 'dep', {}),
    });
    await box.doc('');
    expect(crates(box, 'two/doc')).toEqual(['app', 'dep']);
  });

  test.each([
    ['--keep-going', ['app', 'shown']],
    ['--examples', ['app', 'plain', 'shown']],
    ['--example plain', ['app', 'plain']],
  ])('examples: `%s` documents %j', async (line, expected) => {
    const box = new Sandbox({
      ...featured('.', 'app', {}, '[[example]]\nname = "shown"\ndoc = true'),
      'examples/plain.rs': '//! See [app] and [main].\nfn main() {}',
      'examples/shown/main.rs': 'fn main() {}',
    });
    await box.doc(`${line} -o site -D warnings`);
    expect(crates(box)).toEqual(expected);
  });
});

describe('workspaces', () => {
  test('members inherit fields and renamed dependencies, and the package is left as it was', async () => {
    const box = new Sandbox(WORKSPACE);
    const before = box.list('.');
    await box.doc('');
    expect(crates(box, 'target/doc')).toEqual(['app', 'core_lib']);
    expect(box.text('target/doc/app/index.html')).toMatch(/3\.1\.4.*Shared words/s);
    expect(box.items('target/doc/app')).toEqual(['fn.with_b']);
    expect(box.items('target/doc/core_lib')).toEqual(['fn.with_a', 'fn.with_b']);
    expect(box.list('.').filter((entry) => !entry.startsWith('target/'))).toEqual(before);
  });

  test.each([
    ['-p app --no-deps', '.', ['app']],
    ['-p app@3.1', '.', ['app', 'core_lib']],
    ['--workspace --exclude app', '.', ['core_lib']],
    ['--no-deps', 'crates/app/src', ['app']],
    ['crates/left-out/Cargo.toml', '.', ['left_out']],
  ])('`%s` in %s documents %j', async (line, cwd, expected) => {
    const box = new Sandbox(WORKSPACE);
    const { site } = await box.doc(`${line} -o site`, cwd);
    expect(site).toBe(box.path(`${cwd}/site`));
    expect(crates(box, `${cwd}/site`)).toEqual(expected);
  });

  test('[lints] apply in order of priority, and flags override them', async () => {
    const box = new Sandbox({ ...WORKSPACE, 'crates/app/src/lib.rs': '//! See [nothing].' });
    expect(await box.run('--check')).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('lib.rs:1:'),
    });
    await box.doc('--check -A rustdoc::broken-intra-doc-links');
  });
});

describe('features', () => {
  const FILES = {
    ...featured(
      '.',
      'top',
      { default: ['std'], std: ['opt?/std'], fast: ['opt/fast'], more: ['dep:extra'] },
      `[dependencies]\nopt = { path = "opt", optional = true, default-features = false }\nextra = { path = "extra", optional = true }`,
    ),
    ...featured('opt', 'opt', { default: [], std: [], fast: [] }),
    ...featured('extra', 'extra', {}),
  };

  test.each([
    ['', { top: ['default', 'std'] }],
    ['--no-default-features', { top: [] }],
    ['--features fast', { opt: ['fast', 'std'], top: ['default', 'fast', 'std'] }],
    ['--no-default-features --features opt,more', { extra: [], opt: [], top: ['more'] }],
    ['--no-default-features --features opt/fast', { opt: ['fast'], top: [] }],
    ['--all-features', { extra: [], opt: ['fast', 'std'], top: ['default', 'fast', 'more', 'std'] }],
  ])('`%s`', async (line, expected) => {
    const box = new Sandbox(FILES);
    await box.doc(`${line} -o site`);
    expect(Object.fromEntries(crates(box).map((name: string) => [name, features(box, name)]))).toEqual(
      expected,
    );
  });

  test('a feature that a dependency lacks is refused', async () => {
    expect(await new Sandbox(FILES).run('--features opt/fats')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('opt has no feature `fats`'),
    });
  });

  test.each([
    ['2', ['here']],
    ['1', ['dev', 'here', 'there']],
  ])('resolver %s and dependencies of other kinds and platforms', async (resolver, expected) => {
    const uses = (table: string, feature: string) =>
      `[${table}]\ndep = { path = "dep", features = ["${feature}"] }\n`;
    const tables =
      uses(`target.'cfg(all(windows, not(unix)))'.dependencies`, 'here') +
      uses(`target.'cfg(unix)'.dependencies`, 'there');
    const box = new Sandbox({
      ...featured('.', 'top', {}, `resolver = "${resolver}"\n${tables}${uses('dev-dependencies', 'dev')}`),
      ...featured('dep', 'dep', { here: [], there: [], dev: [] }),
    });
    await box.doc('--target x86_64-pc-windows-msvc -o site');
    expect(features(box, 'dep')).toEqual(expected);
  });
});

describe('finding dependencies', () => {
  const TOP = featured('top', 'top', {}, '[dependencies]\ndep = "1.1"');
  const copies = (folder: string) =>
    Object.assign(
      {},
      ...['1.0.0', '1.2.0', '1.10.0', '2.0.0'].map((it) =>
        featured(`${folder}/dep-${it}`, 'dep', {}, '', it),
      ),
    );
  const LOCK = `version = 4\n[[package]]\nname = "dep"\nversion = "1.2.0"\n[[package]]\nname = "top"\nversion = "1.0.0"\ndependencies = ["dep"]`;

  test.each([
    ['vendor/', featured('top/vendor/dep', 'dep', {}, '', '1.4.0'), '1.4.0'],
    ["cargo's cache", copies('cargo-home/registry/src/index-1'), '1.10.0'],
    [
      'a directory source',
      { ...copies('pool'), '.cargo/config.toml': '[source.pool]\ndirectory = "pool"' },
      '1.10.0',
    ],
    ['the siblings of a published package', { ...copies('.'), 'top/.cargo-checksum.json': '{}' }, '1.10.0'],
    ['the version in Cargo.lock', { ...copies('top/vendor'), 'top/Cargo.lock': LOCK }, '1.2.0'],
    [
      'a patch',
      {
        ...copies('top/vendor'),
        ...featured('fork', 'dep', {}, '', '1.3.0'),
        'top/Cargo.toml': `${TOP['top/Cargo.toml']}\n[patch.crates-io]\ndep = { path = "../fork" }`,
      },
      '1.3.0',
    ],
    [
      'a patch that is newer than the lock file',
      {
        ...copies('top/vendor'),
        'top/Cargo.lock': LOCK.replace('"1.2.0"', '"1.2.0"\nsource = "registry+https://example.com/index"'),
        'top/.cargo/config.toml': '[patch.crates-io]\ndep = { path = "../fork" }',
        'fork/Cargo.toml': manifest('dep', '', '1.2.0'),
        'fork/src/lib.rs': '//! Version of the fork.',
      },
      'of the fork',
    ],
    [
      'a patch from git',
      {
        ...copies('top/vendor'),
        ...featured('cargo-home/git/checkouts/fork-0a1b/abc1234', 'dep', {}, '', '1.3.0'),
        'top/.cargo/config.toml': '[patch.crates-io]\ndep = { git = "https://example.com/fork.git" }',
      },
      '1.3.0',
    ],
    [
      'no patch of another source',
      {
        ...copies('top/vendor'),
        ...featured('fork', 'dep', {}, '', '1.3.0'),
        'top/.cargo/config.toml': '[patch."https://example.com/repo"]\ndep = { path = "../fork" }',
      },
      '1.10.0',
    ],
    [
      'an override in `paths`',
      {
        ...copies('top/vendor'),
        ...featured('fork', 'dep', {}, '', '1.3.0'),
        '.cargo/config.toml': 'paths = ["fork"]',
      },
      '1.3.0',
    ],
    [
      'a git checkout',
      {
        ...featured('cargo-home/git/checkouts/repo-0a1b/abc1234/crates/dep', 'dep', {}, '', '0.5.0'),
        'top/Cargo.toml': manifest('top', '[dependencies]\ndep = { git = "https://example.com/repo.git" }'),
      },
      '0.5.0',
    ],
  ])('%s', async (_, files, version) => {
    const box = new Sandbox({ ...TOP, ...files });
    await box.doc('top -o site');
    expect(box.text('site/dep/index.html')).toContain(`Version ${version}.`);
  });

  test.skipIf(process.platform === 'win32')(
    "cargo's answer comes first, and cargo is kept from writing",
    async () => {
      const box = new Sandbox({
        ...TOP,
        ...copies('top/vendor'),
        ...featured('far', 'dep', {}, '', '1.7.0'),
        'top/Cargo.lock': LOCK,
      });
      const entry = (id: string, folder: string, version: string) => ({
        id,
        name: id,
        version,
        manifest_path: box.path(`${folder}/Cargo.toml`),
      });
      const answer = {
        packages: [entry('top', 'top', '1.0.0'), entry('dep', 'far', '1.7.0')],
        resolve: { nodes: [{ id: 'top', deps: [{ pkg: 'dep' }] }] },
      };
      box.write({
        'bin/cargo': `#!/bin/sh\ncase "$*" in *--offline*--locked*) echo '${JSON.stringify(answer)}';; esac`,
      });
      chmodSync(box.path('bin/cargo'), 0o755);
      box.env = { ...box.env, PATH: box.path('bin') };
      await box.doc('top -o site');
      expect(box.text('site/dep/index.html')).toContain('Version 1.7.0.');
    },
  );

  test('a missing one and a build script are in the closing summary', async () => {
    const box = new Sandbox({ ...TOP, 'top/build.rs': 'fn main() {}' });
    expect((await box.doc('top -o site')).stderr).toMatch(/build scripts.*`top`\n.*not found: `dep`/);
  });

  test.each([
    ['0.2.9', '0.2', true],
    ['0.3.0', '0.2', false],
    ['1.4.0', '>= 1.2, < 1.5', true],
    ['1.2.4', '=1.2.3', false],
    ['1.9.0', '1.*', true],
    ['1.3.0', '~1.2', false],
    ['2.0.0-rc.1', '1', false],
    ['1.0.0+meta', '*', true],
  ])('%s against %s', (version, requirement, meets) => {
    expect(meetsRequirement(version, requirement)).toBe(meets);
  });
});

test('binaries are documented with their private items, unless the library has their name', async () => {
  const box = new Sandbox({
    'Cargo.toml': manifest(
      'tool',
      '[features]\ngui = []\n[[bin]]\nname = "window"\nrequired-features = ["gui"]',
    ),
    'src/lib.rs': 'pub struct Shared;',
    'src/main.rs': 'fn main() {}',
    'src/bin/window.rs': 'fn main() {}',
    'src/bin/clean-up/main.rs': 'fn main() {}\nfn make() -> tool::Shared { tool::Shared }',
  });
  await box.doc('-o site');
  expect(crates(box)).toEqual(['clean_up', 'tool']);
  expect(box.text('site/clean_up/fn.make.html')).toContain('../tool/struct.Shared.html');
  await box.doc('--bin tool -o bin');
  expect(box.items('bin/tool')).toEqual(['fn.main']);
});

test('a package may be named as one of the standard crates', async () => {
  const box = new Sandbox({
    'Cargo.toml': manifest('core'),
    'src/lib.rs': '#[derive(Clone)] pub struct S(pub Option<u8>);',
  });
  await box.doc('-o site');
  expect(box.text('site/core/struct.S.html')).toMatch(/href="https:[^"]*core\/option\/enum\.Option\.html"/);
});

test('rustdocflags come from the configuration, unless RUSTDOCFLAGS is set', async () => {
  const box = new Sandbox({
    'Cargo.toml': manifest('a'),
    'src/lib.rs': '#[cfg(one)] pub fn one() {}\n#[cfg(two)] pub fn two() {}',
    '.cargo/config.toml': '[build]\nrustdocflags = ["--cfg", "one"]\ntarget-dir = "out"',
  });
  await box.doc('');
  expect(box.items('out/doc/a')).toEqual(['fn.one']);
  box.env = { ...box.env, RUSTDOCFLAGS: '--cfg two' };
  await box.doc('');
  expect(box.items('out/doc/a')).toEqual(['fn.two']);
});

test("a target's flags come from its variable, and turn on its features", async () => {
  const box = new Sandbox({
    'Cargo.toml': manifest('a'),
    'src/lib.rs':
      '#[cfg(target_feature = "avx")] pub fn on() {}\n#[cfg(target_feature = "fma")] pub fn off() {}',
  });
  box.env = { ...box.env, CARGO_TARGET_X86_64_APPLE_DARWIN_RUSTDOCFLAGS: '-C target-feature=+avx,+fma,-fma' };
  await box.doc('--target x86_64-apple-darwin -o site');
  expect(box.items('site/a')).toEqual(['fn.on']);
});

test('a manifest reads the same in UTF-16 with CRLF', async () => {
  const saved = Buffer.from(`\uFEFF${manifest('a').replaceAll('\n', '\r\n')}`, 'utf16le');
  const box = new Sandbox({ 'Cargo.toml': saved, 'src/lib.rs': 'pub fn f() {}' });
  await box.doc('-o site');
  expect(box.items('site/a')).toEqual(['fn.f']);
});

test.each([
  ['[package]\nname = ', '', 1, /Cargo\.toml:2: this is not valid TOML/],
  ['[package]\nname = 3', '', 1, /`package\.name` must be a string/],
  ['[package]\nname = "a"\nversion.workspace = true', '', 1, /no `workspace\.package\.version`/],
  ['[workspace]\nmembers = ["gone"]', '', 1, /member `gone` has no Cargo\.toml/],
  [
    manifest('a', '[features]\nstd = []'),
    '--features sdt',
    2,
    /a has no feature `sdt`; the features are std/,
  ],
  [manifest('a'), '-p b', 2, /no package `b` here; the workspace has a/],
  [manifest('a'), '--front-end rustc', 2, /needs cargo on PATH/],
])('%j with `%s` is refused', async (text, line, exitCode, message) => {
  const box = new Sandbox({ 'Cargo.toml': text, 'src/lib.rs': '' });
  expect(await box.run(line)).toMatchObject({ exitCode, stderr: expect.stringMatching(message) });
});

const hasToolchain = /^cargo 1\.95\./.test(spawnSync('cargo', ['-V'], { encoding: 'utf8' }).stdout ?? '');

test.skipIf(!hasToolchain)(
  '--front-end rustc sees what a build script adds, and leaves no trace',
  async () => {
    const box = new Sandbox({
      'a/Cargo.toml': manifest('a'),
      'a/build.rs': 'fn main() { println!("cargo:rustc-cfg=built"); }',
      'a/src/lib.rs': '#[cfg(built)] pub fn only_when_built() {}',
    });
    box.env = process.env;
    const before = box.list('a');
    expect((await box.doc('a --front-end rustc -o site')).stderr).toBe('');
    expect(box.text('site/a/fn.only_when_built.html')).toContain('src/a/lib.rs.html#1');
    expect(box.list('a')).toEqual(before);
  },
);

import { describe, expect, test } from 'vitest';
import { temporaryProject } from '../../../cli/project.testing.js';
import { findProgram, shellInvocation } from '../../../platform/processes.js';
import { compareSites } from '../diff.js';
import type { BuildSettings } from '../model/settings.js';
import { markdownSummary } from '../report/markdown.js';
import { buildSides } from './build.js';
import { compareBuilds } from './compare-builds.js';

type Files = Record<string, string>;

const manifest = (rest = '', name = 'k') =>
  `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${rest}`;

/** Compares a package with a copy in which `edits` replace files. */
async function diff(files: Files, edits: Files, settings: BuildSettings = {}) {
  const source = (content: Files) => {
    const { root } = temporaryProject({ 'Cargo.toml': manifest(), 'src/lib.rs': '', ...content });
    return { kind: 'package', origin: { name: root } } as const;
  };
  const [base, head] = await buildSides([source(files), source({ ...files, ...edits })], settings);
  return compareSites(
    base,
    head,
    { render: false, ignore: ['src/*'] },
    { builds: compareBuilds(base, head) },
  );
}

describe.each(['builtin', 'rustdoc'])('with the generator %s', (generator) => {
  const withRust = test.skipIf(generator === 'rustdoc' && findProgram('cargo') === undefined);
  const files = {
    'Cargo.toml': manifest('[features]\nextra = []\n[package.metadata.docs.rs]\nall-features = true\n'),
    'src/lib.rs': '#[cfg(all(docsrs, feature = "extra"))]\npub fn gone() {}\n',
  };

  withRust('a package is built as on docs.rs', async () => {
    const report = await diff(files, { 'src/lib.rs': '' }, { generator });
    expect(report.items).toMatchObject([{ status: 'removed', item: 'fn k::gone' }]);
    expect(report.head.packages).toMatchObject([{ name: 'k', features: ['extra'], docsRs: true }]);
  });

  withRust('a branch that breaks that build is unchecked, and both sides fall back', async () => {
    const broken = '#[cfg(feature = "extra")]\ncompile_error!("no");\n';
    const report = await diff(files, { 'src/lib.rs': broken }, { generator });
    expect(report).toMatchObject({ items: [], base: { packages: [{ docsRs: false }] } });
    expect(report.unchecked).toMatchObject([
      { reason: expect.stringContaining('no longer builds as on docs.rs') },
    ]);
    expect(report.warnings.join('\n')).toMatch(/does not build as on docs\.rs[^]*k::gone/);
  });
});

test.each([{ docsRs: false }, { cargoFlags: ['--no-default-features'] }])(
  'with %j, an edit under a cfg that is off is a note',
  async (settings) => {
    const library = (body: string) =>
      `#[cfg(docsrs)]\npub mod on_docs_rs;\n#[cfg(test)]\npub mod tests { ${body} }\n`;
    const files = { 'src/lib.rs': library(''), 'src/on_docs_rs.rs': 'pub fn f() {}' };
    const report = await diff(
      files,
      { 'src/lib.rs': library('fn t() {}'), 'src/on_docs_rs.rs': '' },
      settings,
    );
    expect(report).toMatchObject({
      changes: [],
      warnings: [expect.stringMatching(/cfg\(docsrs\).*k::on_docs_rs/)],
    });
  },
);

test('such a note names items by the paths that import them', async () => {
  const library = (type: string) => `
    mod a { pub struct S; impl S { #[cfg(off)] pub fn m(_: ${type}) {} } }
    mod b { mod c { #[cfg(off)] pub fn f(_: ${type}) {} } pub use c::*; }
    pub use a::S as Named;
    pub mod open { pub use crate::b::*; }`;
  const { warnings } = await diff({ 'src/lib.rs': library('u8') }, { 'src/lib.rs': library('u16') });
  expect(warnings[0].split(': ').at(-1).split(', ').sort()).toEqual(['k::Named::m', 'k::open::f']);
});

describe('what source alone cannot show', () => {
  const dependencies = (absent: string) =>
    manifest(`[dependencies]\npm = { path = "pm" }\nabsent = "${absent}"\n`);
  const library = 'pub struct A;\npm::api! {\n    pub fn f() {}\n}\n';
  const files = {
    'Cargo.toml': dependencies('98'),
    'build.rs': 'fn main() { std::fs::read("table.txt"); }',
    'table.txt': 'one',
    'pm/Cargo.toml': manifest('[lib]\nproc-macro = true\n', 'pm'),
    'pm/src/lib.rs': '#[proc_macro]\npub fn api(t: proc_macro::TokenStream) -> proc_macro::TokenStream { t }',
    'src/lib.rs': library,
  };

  test.each([
    ['build.rs', 'fn main() {}', 'build.rs', 'build script'],
    ['table.txt', 'two', 'build.rs', 'may read table.txt'],
    [
      'pm/src/lib.rs',
      files['pm/src/lib.rs'].replace('{ t }', '{ todo!() }'),
      'pm/src/lib.rs',
      'proc macro `pm`',
    ],
    ['src/lib.rs', library.replace('pub fn', 'fn'), 'src/lib.rs', 'api!'],
    ['src/lib.rs', library.replace('pub fn', '/// Docs.\npub fn'), 'src/lib.rs', 'api!'],
    ['Cargo.toml', dependencies('99'), 'Cargo.toml', 'cargo fetch'],
  ])('an edit of %s is unchecked', async (path, text, file, reason) => {
    const { unchecked, changes } = await diff(files, { [path]: text });
    expect(unchecked).toMatchObject([{ file, reason: expect.stringContaining(reason) }]);
    expect(changes).toMatchObject([{ kind: 'unchecked', approved: false }]);
  });

  test('a branch that touches none of it has no such finding', async () => {
    const { unchecked, items } = await diff(files, {
      'Cargo.toml': `# A remark.\n${dependencies('98')}`,
      'pm/README.md': 'Words.',
      'src/lib.rs': `/// Docs.\n${library.replace('pub fn f()', '// A remark.\n pub fn f( )')}`,
    });
    expect(unchecked).toEqual([]);
    expect(items).toMatchObject([{ status: 'docs' }]);
  });
});

describe('what hangs on something unseen is unchecked too', () => {
  const files = {
    'Cargo.toml': manifest('[dependencies]\nabsent = "99"\n[features]\ndefault = ["absent/more"]\n'),
    'build.rs': 'fn main() { if probe("src") { println!("cargo:rustc-cfg=probed"); } }',
  };
  const call = 'absent::api! { pub fn f() {} }\n';

  test.each([
    ['include!(concat!(env!("OUT_DIR"), "/a.rs"));', '', 'include!'],
    [
      '#[doc = absent::text!("a")]\npub struct A;',
      '#[doc = absent::text!("b")]\npub struct A;',
      'absent::text!',
    ],
    [`pub mod a {\n${call}}\npub mod b {\n}`, `pub mod a {\n}\npub mod b {\n${call}}`, 'absent::api!'],
    [`mod a {\n${call}}\npub use a::*;`, `mod a {\n${call}}`, 'a::*'],
    ['const _: () = {\nabsent::impls!(A);\n};', 'const _: () = {\nabsent::impls!(B);\n};', 'absent::impls!'],
    [
      'use absent::{a::Error, Other};\npub fn f(_: Error) {}',
      'use absent::{Other, b::Error};\npub fn f(_: Error) {}',
      'the path of `Error`',
    ],
    ['#[cfg(probed)]\npub fn f() {}', '', 'a cfg that a build script may set'],
  ])('%s', async (before, after, reason) => {
    const { unchecked } = await diff({ ...files, 'src/lib.rs': before }, { 'src/lib.rs': after });
    expect(unchecked).toMatchObject([{ file: 'src/lib.rs', reason: expect.stringContaining(reason) }]);
  });

  test('but not an item under a cfg that only an older compiler gets', async () => {
    const script = 'fn main() { if minor < 40 { println!("cargo:rustc-cfg=old"); } }';
    const report = await diff(
      { 'build.rs': script, 'src/lib.rs': '#[cfg(old)]\npub fn f() {}' },
      { 'src/lib.rs': '' },
    );
    expect(report).toMatchObject({ unchecked: [], warnings: [expect.stringContaining('cfg(old)')] });
  });

  test('nor a reordered import, nor an assertion in an anonymous constant', async () => {
    const report = await diff(
      { ...files, 'src/lib.rs': 'use absent::{a::A, B as C};\nconst _: () = { assert!(1 < 2); };' },
      { 'src/lib.rs': 'use absent::B as C;\nuse absent::a::A;\nconst _: () = { assert!(1 < 3); };' },
    );
    expect(report.unchecked).toEqual([]);
  });

  test('nor a hidden one', async () => {
    const hidden = '#[cfg(probed)]\n#[doc(hidden)]\npub fn f() {}';
    expect((await diff({ ...files, 'src/lib.rs': hidden }, { 'src/lib.rs': '' })).unchecked).toEqual([]);
  });

  test('a feature of a missing dependency', async () => {
    const { unchecked } = await diff(files, {
      'Cargo.toml': files['Cargo.toml'].replace('"absent/more"', ''),
    });
    expect(unchecked).toMatchObject([{ file: 'Cargo.toml' }]);
  });
});

test.each([false, true])(
  'a dependency that one side lacks adds and removes no item (swapped: %s)',
  async (swapped) => {
    const side = (path: string) => ({ 'Cargo.toml': manifest(`[dependencies]\ndep = { ${path} }\n`) });
    const [present, absent] = [side('path = "dep"'), side('version = "99"')];
    const files = {
      'dep/Cargo.toml': manifest('', 'dep'),
      'dep/src/lib.rs': 'pub struct Inlined;',
      'src/lib.rs': 'pub use dep::*;\npub fn gone() {}\n',
      ...(swapped ? absent : present),
    };
    const report = await diff(files, { ...(swapped ? present : absent), 'src/lib.rs': 'pub use dep::*;\n' });
    expect(report.items.map(({ item }) => item)).toEqual(['fn k::gone']);
    expect(report.unchecked).toMatchObject([
      { reason: expect.stringContaining(swapped ? 'the base' : 'the head') },
    ]);
  },
);

test.skipIf(findProgram('cargo') === undefined)(
  '`auto` builds both sides by the means that either needs',
  async () => {
    const report = await diff(
      { 'src/lib.rs': 'pub struct A;' },
      {
        'src/lib.rs': 'pub struct A;\ninclude!(concat!(env!("OUT_DIR"), "/g.rs"));',
        'build.rs':
          'fn main() { std::fs::write(std::env::var("OUT_DIR").unwrap() + "/g.rs", "pub fn made() {}").unwrap(); }',
      },
      { frontEnd: 'auto' },
    );
    expect(report).toMatchObject({ unchecked: [], items: [{ status: 'added', item: 'fn k::made' }] });
    expect(report.base.packages![0]!.frontEnd).toBe(report.head.packages![0]!.frontEnd);
  },
);

test('on Windows, a command line reaches cmd.exe inside one pair of quotes', () => {
  expect(shellInvocation('make "a b"', 'win32')).toEqual(['cmd.exe', '/d', '/s', '/c', '"make "a b""']);
});

test('a constant that is not computed is unchecked when the branch edits what it depends on', async () => {
  const library = (seed: number, other: number) => ({
    'src/lib.rs': `pub const TAG: u8 = unsafe { std::mem::transmute(SEED) };\nconst SEED: i8 = ${seed};\nconst OTHER: i8 = ${other};\n`,
  });
  expect((await diff(library(1, 1), library(1, 2))).unchecked).toEqual([]);
  expect((await diff(library(1, 1), library(2, 1))).unchecked).toMatchObject([
    { file: 'src/lib.rs', line: 2, reason: expect.stringContaining('the value of `TAG` may have changed') },
  ]);
});

test('a re-exported dependency that gives no JSON is unchecked where the branch touched it', async () => {
  const uncheckedAfter = async (edits: Files) => {
    const files = {
      'Cargo.toml': manifest('[dependencies]\ninner = { path = "inner" }\n'),
      'src/lib.rs': 'pub use inner::S;',
      'inner/Cargo.toml': manifest('', 'inner'),
      'inner/src/lib.rs': 'pub struct S;',
    };
    const source = (content: Files) =>
      ({ kind: 'package', origin: { name: temporaryProject(content).root } }) as const;
    const sides = await buildSides([source(files), source({ ...files, ...edits })], {});
    const [base, head] = sides.map((side) => ({ ...side, api: { ...side.api, undocumented: ['inner'] } }));
    return compareBuilds(base, head).unchecked;
  };
  expect(await uncheckedAfter({ 'src/lib.rs': 'pub use inner::S; pub fn f() {}' })).toEqual([]);
  expect(await uncheckedAfter({ 'inner/src/lib.rs': 'pub struct S(u8);' })).toMatchObject([
    {
      file: expect.stringMatching(/inner\/src\/lib\.rs$/),
      reason: expect.stringContaining('`inner` changed'),
    },
  ]);
});

test('re-wrapped docs are no change, and an edit among them shows its sentence alone', async () => {
  const source = (docs: string) => ({ 'src/lib.rs': `${docs.replace(/^/gm, '/// ')}\npub fn f() {}` });
  const before = source('Adds one\nto it. Never fails\nat all.');
  expect((await diff(before, source('Adds one to it.\nNever fails at all.'))).changes).toEqual([]);
  const summary = markdownSummary(await diff(before, source('Adds one to it.\nNever panics at all.')));
  expect(summary.match(/^ {2}[-+] .*/gm)).toEqual(['  - Never fails at all.', '  + Never panics at all.']);
});

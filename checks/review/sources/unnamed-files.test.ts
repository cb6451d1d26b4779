import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { temporaryProject } from '../../../cli/project.testing.js';
import { repository } from '../../../cli/repository.testing.js';
import { changedInWorkingTree } from './changed-files.js';
import { Repository } from './git.js';
import { areUnnamed } from './unnamed-files.js';

const PACKAGE = '[package]\nname = "k"\nversion = "1.0.0"\nreadme = "README.md"\n';
const WITH_DEPENDENCY = { 'Cargo.toml': `${PACKAGE}[dependencies]\nother = "1"` };
const library = (text: string) => ({ 'src/lib.rs': text });

function isSkipped(path: string, given: Record<string, string>, runsCode: boolean) {
  const files = { 'Cargo.toml': PACKAGE, 'src/lib.rs': '', [path]: '', ...given };
  const entries = Object.keys(files).map((name) => ({ path: name, mode: 'file', state: 'unchanged' }));
  const listed = { root: temporaryProject(files).root, prefix: '', workingEntries: async () => entries };
  return areUnnamed(listed, [{ path, kind: 'edited' }], runsCode);
}

test.each([
  ['README.md', {}],
  ['.github/workflows/ci.yml', library('#![doc = include_str!("../README.md")]')],
  ['tests/parse.rs', library('#[cfg(test)] mod tests { fn t() { if !(1 < 2) { panic!() } } }')],
  ['README.md', { ...WITH_DEPENDENCY, ...library('#[cfg_attr(a, derive(Clone), doc = ",")] struct A;') }],
])('an edit of %s needs no build (%#)', async (path, files) => {
  expect(await isSkipped(path, files, true)).toBe(true);
});

test.each([
  ['src/lib.rs', {}],
  ['src/logo.png', {}],
  ['Cargo.lock', {}],
  ['rust-toolchain.toml', {}],
  ['README.md', library('#![doc = include_str!("../readme.md")]')],
  ['README.md', library('#![doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]')],
  ['docs/a.md', library('macro_rules! m { ($n:ident) => { include_str!(concat!(stringify!($n), ".md")) } }')],
  ['docs/a.md', library('use std::include_str as text;')],
  ['docs/a.md', { ...library('include!("../items.in");'), 'items.in': '#[doc = include_str!("docs/a.md")]' }],
  ['docs/my notes é.md', library('#![doc = include_str!("../docs/my notes é.md")]')],
  ['tests/shared.rs', library('#[path = "../tests/shared.rs"] pub mod other;')],
  ['tests/common/mod.rs', library('#[path = "../tests"] pub mod t { pub mod common; }')],
  ['tests/root.rs', { 'Cargo.toml': `${PACKAGE}[lib]\npath = "tests/root.rs"` }],
  ['head.html', { 'Cargo.toml': `${PACKAGE}metadata.docs.rs.rustdoc-args = ["--html-in-header=head.html"]` }],
  ['head.html', { '.cargo/config.toml': 'build.rustdocflags = ["--html-in-header", "head.html"]' }],
  ['README.md', { ...WITH_DEPENDENCY, ...library('other::readme! {}') }],
  ['tests/data/a.txt', { 'build.rs': 'fn main() { std::fs::read_dir("tests/data"); }' }],
])('an edit of %s is built (%#)', async (path, files) => {
  expect(await isSkipped(path, files, false)).toBe(false);
});

test.each([
  { 'build.rs': 'fn main() {}' },
  { 'pm/Cargo.toml': `${PACKAGE}[lib]\nproc-macro = true` },
  { ...WITH_DEPENDENCY, ...library('#[cfg_attr(doc, derive(Clone, other::Embed))] struct A;') },
  { ...WITH_DEPENDENCY, ...library('#[other::embed] struct A;') },
])('code that can read anything matters only when it is run (%#)', async (files) => {
  expect([await isSkipped('README.md', files, false), await isSkipped('README.md', files, true)]).toEqual([
    true,
    false,
  ]);
});

test('an edit that git was told to overlook counts, and so does a file that is named through a link', async () => {
  const project = repository({
    'Cargo.toml': PACKAGE,
    'README.md': '',
    ...library('include!("linked.txt");'),
  });
  symlinkSync('../README.md', project.path('src/linked.txt'));
  const commit = project.commit();
  project.git('update-index', '--assume-unchanged', 'README.md');
  project.write('README.md', 'Edited.');
  const found = await Repository.around(project.root);
  const changed = await changedInWorkingTree(found, commit);
  expect(changed).toEqual([{ path: 'README.md', kind: 'edited' }]);
  expect(await areUnnamed(found, changed, false)).toBe(false);
});

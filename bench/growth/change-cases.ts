// The growth of `docproof diff`, `ci` and `review`, with the comparison of APIs.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import {
  type Case,
  type Cases,
  type Files,
  filesOf,
  lines,
  type Run,
  setUp,
  writeFiles,
  writePackage,
} from './case.js';
import { withFeatures, withMethods, workspace } from './crates.js';

/** The source of the base or of the head. */
type Sides = (size: number, isHead: boolean) => string | Files;

const DIFF = ['diff', 'old', 'new', '--no-render', '-o', 'report'];
const CI = ['ci', 'main', '--offline', '--no-render', '--front-end=builtin', '-o', 'report'];
const SUMMARY = 'report/summary.md';
const REPORT = 'report/report.json';

const editedMethods: Sides = (n, isHead) => withMethods(n, (i) => `${isHead ? 'Makes' : 'Does'} ${i}.`);
const removedMethods: Sides = (n, isHead) => withMethods(isHead ? 0 : n, (i) => `Does ${i}.`);

export const CHANGE_CASES: Cases = {
  'diff/unchanged-variants': diff(
    500,
    (n, isHead) => `/// ${isHead}\npub enum E {\n${lines(n, (i) => `V${i},`)}}`,
    () => 'docs-changed',
  ),
  'diff/renamed-variants': diff(
    150,
    (n, isHead) => `pub enum E {\n${lines(n, (i) => `${isHead ? 'W' : 'V'}${i},`)}}`,
    (last) => `k::E::W${last}`,
  ),
  'diff/reordered-variants': diff(
    250,
    (n, isHead) =>
      `#[derive(PartialEq, PartialOrd)]\npub enum E {\n${lines(n, (i) => `V${isHead ? n - 1 - i : i},`)}}`,
    () => 'discriminants-changed',
  ),
  'diff/variants-of-a-type-with-impls': diff(
    150,
    (n, isHead) =>
      `/// ${isHead}\npub enum E {\n${lines(n, (i) => `V${i}([u8; ${i}]),`)}}
${lines(n, (i) => `impl From<[u8; ${i}]> for E { fn from(a: [u8; ${i}]) -> E { E::V${i}(a) } }`)}`,
    () => 'docs-changed',
  ),
  'diff/retyped-fields': diff(
    150,
    (n, isHead) => `pub struct S {\n${lines(n, (i) => `pub f${i}: ${isHead ? 'u16' : 'u8'},`)}}`,
    (last) => `k::S::f${last}`,
  ),
  'diff/edited-methods': diff(100, editedMethods, (last) => `k::S::m${last}`),
  'diff/removed-methods': diff(150, removedMethods, (last) => `k::S::m${last}`),
  'diff/added-trait-methods': diff(
    150,
    (n, isHead) =>
      `pub trait T {\n${lines(isHead ? n : 0, (i) => `fn m${i}(&self) {}`)}}\npub struct S;\nimpl T for S {}`,
    (last) => `k::T::m${last}`,
  ),
  'diff/replaced-inherent-impls': diff(
    100,
    (n, isHead) =>
      `pub struct S<const N: usize>;\n${lines(n, (i) => `impl S<${isHead ? n + i : i}> { pub fn new() {} }`)}`,
    (last) => `S<${last}>`,
  ),
  'diff/replaced-trait-impls': diff(
    100,
    (n, isHead) =>
      `pub trait T<A> { fn m() {} }\npub struct S;\n${lines(n, (i) => `impl T<[u8; ${isHead ? n + i : i}]> for S {}`)}`,
    (last) => `[u8; ${last}]`,
  ),
  'diff/replaced-generic-impls': diff(
    75,
    (n, isHead) =>
      `pub trait T<A> {}\npub struct S<A>(A);\n${lines(n, (i) => `impl<A> T<[u8; ${isHead ? n + i : i}]> for S<A> {}`)}`,
    (last) => `[u8; ${last}]`,
  ),
  'diff/added-implementors': diff(
    25,
    (n, isHead) =>
      `pub trait T {}\n${lines(n, (i) => `pub struct S${i};\n${isHead ? `impl T for S${i} {}` : ''}`)}`,
    (last) => `impl T for S${last}`,
  ),
  'diff/changed-functions': diff(
    50,
    (n, isHead) => lines(n, (i) => `pub fn f${i}(a: ${isHead ? 'u16' : 'u8'}) {}`),
    (last) => `k::f${last}`,
  ),
  'diff/renamed-functions': diff(
    50,
    (n, isHead) => lines(n, (i) => `pub fn ${isHead ? 'g' : 'f'}${i}() {}`),
    (last) => `k::g${last}`,
  ),
  'diff/moved-items-of-one-name': diff(
    30,
    (n, isHead) =>
      lines(n, (i) => `pub mod ${isHead ? 'n' : 'm'}${i} { /** ${i} */ pub fn new(a: [u8; ${i}]) {} }`),
    (last) => `k::n${last}::new`,
  ),
  'diff/removed-reexports': diff(
    75,
    (n, isHead) =>
      `pub mod m {\n${lines(n, (i) => `pub fn f${i}() {}`)}}\n${lines(isHead ? 0 : n, (i) => `pub use m::f${i};`)}`,
    (last) => `k::f${last}`,
  ),
  'diff/changed-aliases': diff(
    30,
    (n, isHead) =>
      `pub struct S<A>(A);\nimpl<A> S<A> { /** ${isHead} */ pub fn m() {} }\n${lines(n, (i) => `pub type A${i} = S<[u8; ${i}]>;`)}`,
    (last) => `k/type.A${last}.html`,
  ),
  'diff/changed-constants': diff(
    50,
    (n, isHead) => lines(n, (i) => `pub const C${i}: u32 = ${isHead ? i + 1 : i};`),
    (last) => `k::C${last}`,
  ),
  'diff/replaced-macro-rules': diff(
    300,
    (n, isHead) =>
      `#[macro_export]\nmacro_rules! m {\n${lines(n, (i) => `(${isHead ? 's' : 'r'}${i} $a:expr) => {};`)}}`,
    () => 'macro-rule-removed',
  ),
  'diff/changed-features': diff(
    150,
    (n, isHead) => withFeatures(n, (i) => `f${i} = [${isHead ? '' : `"g${i}"`}]\ng${i} = []`),
    () => 'feature-enables-less',
  ),
  'diff/edited-doc-lines': diff(
    1000,
    (n, isHead) => lines(n, (i) => `//! Line ${i} is ${isHead && i % 2 === 0}.\n//!`),
    () => 'docs-changed',
  ),
  'diff/new-broken-links': diff(
    100,
    (n, isHead) => withMethods(n, (i) => (isHead ? `See [\`Missing${i}\`].` : 'See.')),
    (last) => `Missing${last}`,
  ),
  'diff/new-links-to-one-target': diff(
    100,
    (n, isHead) => withMethods(n, () => (isHead ? 'See [`Missing`].' : 'See.')),
    () => 'unresolved-link',
  ),
  'diff/unexpanded-macro-calls': diff(
    300,
    (n, isHead) => lines(n, (i) => `absent::make!(${isHead ? 'g' : 'f'}${i});`),
    () => /"unchecked":\[\{/,
  ),
  'diff/changed-files': diff(
    30,
    (n, isHead) => ({
      'src/lib.rs': lines(n, (i) => `pub mod m${i};`),
      ...filesOf(n, (i) => [`src/m${i}.rs`, `/// ${isHead}\npub fn f() {}`]),
    }),
    (last) => `k::m${last}::f`,
  ),
  'diff/workspace-members': diff(
    6,
    (n, isHead) => workspace(n, isHead ? 'pub fn added() {}' : ''),
    (last) => `c${last}::added`,
  ),
  'diff/changed-pages': sites(300, (i, isHead) => [`p${i}.html`, `<p>${i} is ${isHead}</p>`]),
  'diff/changed-images': sites(300, (i, isHead) => [`i${i}.svg`, `<svg id="${isHead}"></svg>`]),
  'ci/breaking-changes': ci(300, removedMethods, (size) => ({
    exitCode: 1,
    file: SUMMARY,
    expected: `${size} breaking changes`,
  })),
  'ci/changed-files': ci(
    40,
    (n, isHead) => ({
      'src/lib.rs': lines(n, (i) => `pub mod m${i};`),
      ...filesOf(n, (i) => [`src/m${i}.rs`, isHead ? '' : 'pub fn f() {}']),
    }),
    (size) => ({ exitCode: 1, file: SUMMARY, expected: `${size} breaking changes` }),
  ),
  'ci/commits': {
    size: 1000,
    prepare(size, folder) {
      writeBranch(folder, editedMethods, 1);
      const commit = (i: number): string => {
        const message = `Docs-Approved: ${i.toString(16).padStart(16, '0')}\n`;
        const parent = i === 0 ? 'from refs/heads/main\n' : '';
        return `commit refs/heads/work\ncommitter A <a@localhost> 0 +0000\ndata ${message.length}\n${message}${parent}`;
      };
      git(folder, ['fast-import', '--quiet'], lines(size, commit));
      return { args: CI, file: REPORT, expected: (size - 1).toString(16).padStart(16, '0') };
    },
  },
  'ci/approvals': {
    size: 200,
    prepare(size, folder) {
      writeBranch(folder, removedMethods, size);
      setUp(CI, folder, 1);
      setUp(['review', 'report', '--accept-all'], folder);
      return { args: CI, expected: `${size} breaking changes approved` };
    },
  },
  'review/accepted-changes': review(['--accept-all']),
  'review/accepted-into-one-list': review(['--accept-all', '--approvals=approvals.json']),
  'review/withdrawn-approvals': {
    size: 300,
    prepare(size, folder) {
      setUp(review(['--accept-all']).prepare(size, folder).args, folder);
      return {
        args: ['review', 'report', '--reject', '*'],
        exitCode: 1,
        expected: `${size} changes are not accepted`,
      };
    },
  },
};

/** Two packages. `reported` is a text of the JSON report. */
function diff(size: number, sides: Sides, reported: (last: number) => string | RegExp): Case {
  return {
    size,
    prepare(count, folder) {
      writePackage(join(folder, 'old'), sides(count, false));
      writePackage(join(folder, 'new'), sides(count, true));
      return { args: DIFF, exitCode: 1, file: REPORT, expected: reported(count - 1) };
    },
  };
}

/** Two folders of files that no generator wrote. */
function sites(size: number, file: (index: number, isHead: boolean) => readonly [string, string]): Case {
  return {
    size,
    prepare(count, folder) {
      for (const isHead of [false, true]) {
        const files = filesOf(count, (i) => file(i, isHead));
        writeFiles(join(folder, isHead ? 'new' : 'old'), { ...files, 'index.html': '<p>Start</p>' });
      }
      return { args: DIFF, exitCode: 1, expected: `${count} changes to review` };
    },
  };
}

function ci(size: number, sides: Sides, outcome: (size: number) => Omit<Run, 'args'>): Case {
  return {
    size,
    prepare(count, folder) {
      writeBranch(folder, sides, count);
      const reporters = ['junit=junit.xml', 'changelog=changes.md', 'github'].map(
        (name) => `--reporter=${name}`,
      );
      return { args: [...CI, ...reporters], ...outcome(count) };
    },
  };
}

function review(flags: readonly string[]): Case {
  return {
    size: 300,
    prepare(count, folder) {
      setUp(
        sites(count, (i, isHead) => [`p${i}.html`, `<p>${i} is ${isHead}</p>`]).prepare(count, folder).args,
        folder,
        1,
      );
      return { args: ['review', 'report', ...flags], expected: 'Nothing is left to review' };
    },
  };
}

/** A repository whose `main` has the base, and whose working tree, on the branch `work`, has the head. */
function writeBranch(folder: string, sides: Sides, size: number): void {
  writePackage(folder, sides(size, false));
  writeFiles(folder, { '.gitignore': 'report\n' });
  git(folder, ['init', '--quiet', '--initial-branch=main']);
  git(folder, ['add', '.']);
  git(folder, ['commit', '--quiet', '--message=Start']);
  git(folder, ['checkout', '--quiet', '-b', 'work']);
  writePackage(folder, sides(size, true));
}

function git(cwd: string, args: readonly string[], input?: string): void {
  execFileSync('git', ['-c', 'user.name=A', '-c', 'user.email=a@localhost', ...args], { cwd, input });
}

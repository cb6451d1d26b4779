// Input that is past a limit of docs/limits.md, or made to run away, under a cap on memory and time.
import { existsSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { temporaryProject } from './project.testing.js';

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');
const nest = (open: string, inner: string, close: string, depth = 20_000) =>
  open.repeat(depth) + inner + close.repeat(depth);

const REFUSED = {
  'nested types': [`pub type A = ${nest('Vec<', 'u8', '>')};`, /limit of 256/],
  'nested delimiters': [`pub const A: u8 = ${nest('(', '1', ')')};`, /limit of 256/],
  'nested modules': [nest('pub mod a {', '', '}', 250), /limit of 200/],
  'a macro that calls itself': ['macro_rules! m { () => { m!(); } } m!();', /128 calls deep/],
  'a macro that doubles its input': [
    'macro_rules! m { ($($t:tt)*) => { m!($($t)* $($t)*); } } m!(a);',
    /2000000/,
  ],
  'a macro that doubles its calls': [
    `macro_rules! m { () => {}; (a $($t:tt)*) => { m!($($t)*); m!($($t)*); } } m!(${'a '.repeat(60)});`,
    /100000 calls/,
  ],
  'a string that doubles': [
    `macro_rules! m { () => { "a" }; (a $($t:tt)*) => { concat!(m!($($t)*), m!($($t)*)) } } #[doc = m!(${'a '.repeat(60)})] pub struct A;`,
    /100000/,
  ],
} as const;

const SURVIVED = {
  'aliases that double': `type A0 = u8;\n${times(40, (n) => `type A${n + 1} = (A${n}, A${n});`)}\npub fn f(a: A40) {}\npub struct S(pub A40);`,
  'public aliases that double': `pub type A0 = u8;\n${times(40, (n) => `pub type A${n + 1} = (A${n}, A${n});`)}\npub fn f(a: A40) {}\nimpl From<A40> for S {} pub struct S(pub A40);`,
  'structs that double': `struct A0<T>(T);\n${times(40, (n) => `struct A${n + 1}<T>(A${n}<(T, T)>, A${n}<[T; 2]>);`)}\npub struct S(A40<u8>);`,
  'constants that double': `pub const A0: u8 = 0;\n${times(60, (n) => `pub const A${n + 1}: u8 = A${n} + A${n};`)}`,
  'supertraits that double': `pub trait A0 { type X; } pub trait B0 {}\n${times(40, (n) => `pub trait A${n + 1}: A${n} + B${n} {} pub trait B${n + 1}: A${n} + B${n} {}`)}\npub fn f<T: B40>(a: T::X, b: T::Y, c: &dyn A40) {}`,
  'globs that double': `pub mod a0 { pub struct S; } pub mod b0 {}\n${times(40, (n) => ['a', 'b'].map((m) => `pub mod ${m}${n + 1} { pub use crate::a${n}::*; pub use crate::b${n}::*; }`).join(' '))}\n/// [a40::Nothing]\npub fn f(a: a40::S, b: a40::Nothing) {}`,
  'a long chain of imports': `mod m0 { pub struct S; }\n${times(500, (n) => `mod m${n + 1} { pub use crate::m${n}::S; }`)}\npub use m500::S;`,
  'a long chain of Deref': times(
    30,
    (n) => `pub struct S${n}; impl std::ops::Deref for S${n} { type Target = S${(n + 1) % 30}; }`,
  ),
  'a long sum': `pub const A: u64 = ${'1 + '.repeat(50_000)}1; pub struct S([u8; ${'1 + '.repeat(50_000)}1]);`,
  'a long path': `pub fn f(a: ${'a::'.repeat(50_000)}A) {} pub use ${'a::'.repeat(50_000)}A;`,
  'a long list': `pub enum E { ${times(20_000, (n) => `V${n},`)} }`,
  'nested conditions': `#[doc(cfg(${nest('any(a, all(b, ', 'c', '))', 100)}))] #[cfg(${nest('not(not(', 'all()', '))', 100)})] pub struct S;`,
  'nested Markdown': `#[doc = "${['> ', '- ', '[', '*a **b ', '![a](', '<a ', '`a ``b ', '[^a'].map((mark) => mark.repeat(3000)).join('\\n\\n')}"] pub struct S;`,
  'a nested example': `/// \`\`\`\n/// ${nest('f(', '', ')')}\n/// \`\`\`\n/// [${nest('Vec<', 'u8', '>', 5000)}]\npub struct S;`,
};

/** Each source is a crate named after its place in the list, and all are documented by one process. */
function documented(sources: readonly string[]) {
  const files = Object.fromEntries(
    sources.map((source, index) => [`c${index}.rs`, `${source}\npub struct After;`]),
  );
  const project = temporaryProject(files);
  const run = project.runCapped([
    'doc',
    ...Object.keys(files),
    '--edition=2021',
    '--show-type-layout',
    '--error-format=short',
  ]);
  return { ...run, wentOn: (index: number) => existsSync(project.path(`doc/c${index}/struct.After.html`)) };
}

test('past a limit, a message names it with its place, and the rest is documented', () => {
  const { status, stderr, wentOn } = documented(Object.values(REFUSED).map(([source]) => source));
  expect(status, stderr).toBe(1);
  Object.entries(REFUSED).forEach(([name, [, message]], index) => {
    expect(
      stderr.split('\n').find((line) => line.startsWith(`c${index}.rs:1:`)),
      name,
    ).toMatch(message);
    expect(wentOn(index), name).toBe(true);
  });
});

test('what would grow without end is documented all the same', () => {
  const { status, stderr, wentOn } = documented(Object.values(SURVIVED));
  expect(status, stderr.slice(-2000)).toBe(0);
  expect(Object.keys(SURVIVED).filter((_, index) => !wentOn(index))).toEqual([]);
});

test('re-exports that multiply are refused', () => {
  const { status, stderr } = documented([
    `mod m0 { pub struct S; }\n${times(40, (n) => `mod m${n + 1} { pub mod a { pub use crate::m${n}::*; } pub mod b { pub use crate::m${n}::*; } }`)}\npub use m40::*;`,
  ]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/c0\.rs:1: .*`m0`.*limit of 1000/)]);
});

test('a file that is too large is not read', () => {
  const project = temporaryProject({ 'lib.rs': '' });
  truncateSync(project.path('lib.rs'), 129 * 1024 * 1024);
  expect(project.runCapped(['doc', 'lib.rs'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('limit of 128 MB'),
  });
});

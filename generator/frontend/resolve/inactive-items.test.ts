import { expect, test } from 'vitest';
import { openCrate } from '../../crate.testing.js';

function inactiveIn(text, files = {}) {
  const found = [];
  const { library } = openCrate(text, { files, inactive: (item) => found.push(item) });
  library.declared(library.root);
  return found;
}

test.each([
  ['#[cfg(off)] pub fn f() {} #[cfg(off)] fn private() {}', ['f']],
  ['#[cfg(test)] pub fn f() {} #[cfg(all(off, test))] pub fn g() {}', []],
  ['#[cfg(off)] #[macro_export] macro_rules! m { () => {} } #[cfg(off)] macro_rules! n { () => {} }', ['m']],
  ['#[cfg(off)] a::m!(); #[cfg(off)] pub use a::b;', ['a::m!', '{use a::b}']],
  ['#[cfg(off)] extern { pub fn f(); } #[cfg(off)] extern { fn g(); }', ['{extern}']],
  [
    '#[cfg(off)] impl T for [u8] {} #[cfg(off)] impl S { pub fn f() {} } #[cfg(off)] impl P { fn f() {} }',
    ['<_ as T>', 'S'],
  ],
  [
    'pub union U { #[cfg(off)] pub a: u8, #[cfg(off)] b: u8, pub c: u8 } struct P { #[cfg(off)] pub a: u8 }',
    ['U::a'],
  ],
  ['pub enum E { #[cfg(off)] A, B { #[cfg(off)] c: u8 } }', ['E::A', 'E::B::c']],
  [
    'pub trait T { #[cfg(off)] fn f(); } pub struct S; impl S { #[cfg(off)] pub fn g() {} #[cfg(off)] fn h() {} }',
    ['T::f', 'S::g'],
  ],
  ['fn f() { impl S {} #[cfg(off)] pub struct A; pub struct B { #[cfg(off)] pub c: u8 } }', []],
])('%s leaves out %j', (text, paths) => {
  expect(inactiveIn(text).map(({ path }) => path)).toEqual(paths.map((path) => `app::${path}`));
});

test('an inactive module names its file and its folder', () => {
  const text =
    '#[cfg(off)] mod a;\n#[cfg(off)] mod b;\n#[cfg(off)] #[path = "d.rs"] mod c;\n#[cfg(off)] mod e {}';
  expect(inactiveIn(text, { 'a.rs': '' })).toMatchObject([
    { line: 1, cfg: 'off', contents: ['a.rs', 'a'] },
    { line: 2, contents: ['b'] },
    { line: 3, contents: ['d.rs'] },
    { line: 4, contents: [] },
  ]);
});

import { expect, test } from 'vitest';
import { documented } from '../../crate.testing.js';

test.each([
  ['from a private module', 'mod a { pub struct S; } pub use a::S as T;', ['struct.T']],
  ['from a hidden module', '#[doc(hidden)] pub mod a { pub struct S; } pub use a::S;', ['struct.S']],
  ['not from a public module', 'pub mod a { pub struct S; } pub use a::S;', ['a/', 'a/struct.S', 'import.S']],
  [
    'when asked',
    'pub mod a { pub struct S; } #[doc(inline)] pub use a::S;',
    ['a/', 'a/struct.S', 'struct.S'],
  ],
  ['not when asked not to', 'mod a { pub struct S; } #[doc(no_inline)] pub use a::S;', ['import.S']],
  ['not a hidden item', 'mod a { #[doc(hidden)] pub struct S; } pub use a::S;', []],
  [
    'once along a chain',
    'mod a { pub struct S; } pub mod b { pub use crate::a::S; } pub use b::S;',
    ['b/', 'b/struct.S', 'import.S'],
  ],
  [
    'what a glob brings',
    'mod a { pub struct S; pub fn f() {} struct P; } pub use a::*; pub enum S {}',
    ['enum.S', 'fn.f', 'struct.S'],
  ],
  ['not what is shadowed', 'mod a { pub struct S {} } pub use a::*; enum S {}', []],
  [
    'a module that globs its parent',
    'mod a { pub mod b { pub use super::*; } } pub use a::b;',
    ['b/', 'b/b/', 'b/b/import.*'],
  ],
])('shouldInline %s', (_, text, pages) => {
  expect(documented(text).pages).toEqual(pages);
});

const dep = `pub mod shapes { /** Round. */ pub struct Ring<T: Clone = u8>(pub T, u8);
  impl<T: Clone> Ring<T> { pub fn new() -> Self { loop {} } fn secret() {} } }
  #[doc(hidden)] pub struct Hidden; pub fn take(_: shapes::Ring<u8>, _: Hidden) {}`;

test("another crate's items are inlined, its root only when asked", () => {
  expect(documented('pub use dep::*;', { externs: { dep } }).pages).toEqual([
    'fn.take',
    'shapes/',
    'shapes/struct.Ring',
  ]);
  expect(documented('pub use dep as d;', { externs: { dep } }).pages).toEqual(['import.d']);
});

test('an inlined item looks as the compiler stored it', () => {
  const { page, crate } = documented('/** Ours. */ pub use dep::shapes::Ring; pub use dep::take;', {
    externs: { dep },
  });
  expect(page('struct.Ring')).toMatchObject({
    docs: [
      { text: ' Ours. ', scope: 'mod:app' },
      { text: ' Round. ', scope: 'mod:dep::shapes' },
    ],
    generics: { params: [{ bounds: [] }], predicates: [{ type: { name: 'T' } }] },
    fields: [{ name: '0' }, { stripped: true }],
  });
  expect(page('fn.take')).toMatchObject({
    signature: { inputs: [{ type: { name: 'Ring', args: undefined } }, {}] },
  });
  expect(crate.impls.find((impl) => !impl.trait)?.items).toMatchObject([
    { name: 'new', signature: { output: { name: 'Ring' } } },
  ]);
  expect(crate.unlinkable).toEqual(['struct:dep::Hidden']);
});

test('private and hidden items are shown when asked for', () => {
  const text = 'struct P; #[doc(hidden)] pub struct H; use std::fmt::Debug;';
  expect(documented(text).pages).toEqual([]);
  expect(documented(text, { documentPrivate: true }).pages).toEqual(['struct.P']);
  expect(documented(text, { documentHidden: true }).pages).toEqual(['struct.H']);
});

test('an impl goes with the private type or trait that it names', () => {
  const text =
    'pub struct S; struct P; trait T {} impl T for S {} impl From<P> for S { fn from(_: P) -> S { S } } impl S { fn f() {} } impl Copy for S {}';
  expect(documented(text).crate.impls.flatMap((impl) => (impl.synthetic ? [] : impl.trait?.name))).toEqual([
    'Copy',
  ]);
});

test('a glob brings the `extern crate` items and the re-exports that its module shows', () => {
  const text =
    'pub mod b { pub struct S; } mod a { pub extern crate core; #[doc(no_inline)] pub use crate::b::S; } pub use a::*;';
  expect(documented(text).pages).toEqual(['b/', 'b/struct.S', 'externcrate.core', 'import.S']);
});

test('re-exports that multiply a module stop at a limit', () => {
  const level = (n) => `pub mod m${n + 1} { #[doc(inline)] pub use crate::{m${n} as a, m${n} as b}; }`;
  const text = `pub mod m0 {} ${Array.from({ length: 11 }, (_, n) => level(n)).join(' ')}`;
  expect(() => documented(text)).toThrow('more often than the limit of 1000 times');
});

test('an inlined item may name a type that does not resolve', () => {
  const { page } = documented('pub use dep::f;', { externs: { dep: 'pub fn f() -> Gone<u8> {}' } });
  expect(page('fn.f').signature.output).toMatchObject({ name: 'Gone', args: { args: [{ name: 'u8' }] } });
});

test("a dependency's `html_root_url` is recorded, and the standard library's is not", () => {
  const dep = '#![doc(html_root_url = "https://dep.example/")] pub struct S;';
  const { externalCrates } = documented('pub fn f(_: dep::S, _: String) {}', { externs: { dep } }).crate;
  const withUrl = Object.values(externalCrates).filter(({ htmlRootUrl }) => htmlRootUrl !== undefined);
  expect(withUrl).toMatchObject([{ name: 'dep', htmlRootUrl: 'https://dep.example/' }]);
});

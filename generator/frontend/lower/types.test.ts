import { expect, test } from 'vitest';
import { documented } from '../../crate.testing.js';

function typeOf(type: string, around = '', generics = '') {
  const item = documented(`${around} pub fn f${generics}(_: ${type}) {}`).page('fn.f');
  return item.kind === 'fn' ? item.signature.inputs[0]!.type : undefined;
}

test('an elided lifetime is put back, and a private rename undone', () => {
  expect(typeOf('Out', 'use std::fmt::Formatter as Out;')).toMatchObject({
    name: 'Formatter',
    args: { args: [{ name: "'_" }] },
  });
});

test('`T::Name` finds its trait through supertraits', () => {
  expect(typeOf('T::Item', '', '<T: DoubleEndedIterator>')).toMatchObject({
    trait: { name: 'Iterator' },
    shorthand: true,
  });
});

test('a bound may name its own associated type', () => {
  expect(typeOf('T::Output', '', '<T: std::ops::Add<T::Output>>')).toMatchObject({ trait: { name: 'Add' } });
});

test('a module does not hide the primitive of its name', () => {
  expect(typeOf('u8', 'use std::u8;')).toEqual({ kind: 'primitive', name: 'u8' });
});

test('a private alias is spelt out and a public one is not', () => {
  expect(typeOf('A<u8>', 'type A<T> = Vec<T>;')).toMatchObject({
    name: 'Vec',
    args: { args: [{ name: 'u8' }] },
  });
  expect(typeOf('A<u8>', 'pub type A<T> = Vec<T>;')).toMatchObject({ id: 'type:app::A' });
});

test.each([
  ['N * 2', '6'],
  ['S::LEN', '5'],
  ['E::B as usize', '8'],
  ['u8::MAX as usize', '255'],
  ['M', 'M'],
  ['M + 1', '{ _ }'],
  ['LOOP', 'LOOP'],
])('an array of length %s shows %s', (length, shown) => {
  const around =
    'const N: usize = 3; const LOOP: usize = LOOP; struct S; impl S { const LEN: usize = N + 2; } enum E { A = 7, B }';
  expect(typeOf(`[u8; ${length}]`, around, '<const M: usize>')).toMatchObject({ length: shown });
});

test("a constant is evaluated through another crate's alias and constant", () => {
  const externs = { sys: 'pub type Int = i32; pub const BASE: Int = 1 << 10;' };
  const { page } = documented('pub const C: sys::Int = -sys::BASE;', { externs });
  expect(page('constant.C')).toMatchObject({ value: { evaluated: '-1_024i32' } });
});

test('bounds on one parameter are gathered in its where clause', () => {
  expect(documented('pub fn f<T: Clone, U: Copy>() where T: Send, T: Sync {}').page('fn.f')).toMatchObject({
    generics: {
      params: [{ bounds: [] }, { bounds: [{ trait: { name: 'Copy' } }] }],
      predicates: [{ bounds: ['Send', 'Sync', 'Clone'].map((name) => ({ trait: { name } })) }],
    },
  });
});

test.each([
  ['_', { kind: 'infer' }],
  ['pattern_type!(u8 is 1..)', { kind: 'pattern', base: { name: 'u8' }, pattern: '1..' }],
  ['gone!()', { kind: 'path', name: 'gone!(…)' }],
  ['Vec<u8>::Item', { kind: 'projection', name: 'Item', self: { name: 'Vec' }, trait: undefined }],
  ['<u8 as Iterator>::Item::Next', { name: 'Next', trait: undefined, self: { trait: { name: 'Iterator' } } }],
  ['[u8; (M + 1) * 2]', { length: '{ _ }' }],
  ['[u8; gone::LEN]', { length: 'gone::LEN' }],
])('%s is lowered', (type, expected) => expect(typeOf(type, '', '<const M: usize>')).toMatchObject(expected));

test('a chain of private renames in one module is followed to its end', () => {
  expect(typeOf('C', 'pub struct A; use A as B; use B as C;')).toMatchObject({ name: 'A' });
});

test('a discriminant that needs a compiler leaves those after it unknown', () => {
  const { variants } = documented('pub enum E { A = gone::N, B, C = 4, D }').page('enum.E');
  expect(variants.map(({ discriminant }) => discriminant?.value)).toEqual([undefined, undefined, '4', '5']);
});

test('`reuse` of an unknown function declares one without parameters', () => {
  expect(documented('pub reuse gone::f;').page('fn.f')).toMatchObject({ signature: { inputs: [] } });
});

test('a variant as a const argument has no value, since its discriminant is not what it stands for', () => {
  const around = 'pub enum E { A = 3 } pub struct S<const V: E>;';
  expect(typeOf('S<{ E::A }>', around).args.args).toEqual([
    { kind: 'const', text: '{ E::A }', value: undefined },
  ]);
});

test('a discriminant may name an earlier variant through `Self`', () => {
  const { variants } = documented('pub enum E { A = 4, B = Self::A as isize * 2 }').page('enum.E');
  expect(variants[1].discriminant.value).toBe('8');
});

test.each(['Wrapper(1)', '(twice)(1)'])('the length %s is not evaluated', (length) => {
  const around =
    'static STATIC: usize = 1; const PAIR: (u8,) = 1; struct Wrapper(u8); const OTHER: Wrapper = 1;';
  expect(typeOf(`[u8; ${length}]`, around)).toMatchObject({ length });
});

test('a length that a macro puts together is printed from its tokens', () => {
  const text = 'macro_rules! m { ($n:ident) => { pub type T = [u8; gone::$n]; } } m!(LEN);';
  expect(documented(text).page('type.T').type.length).toBe('gone::LEN');
});

test('an equality in a where clause keeps both sides', () => {
  expect(documented('pub fn f<T>() where T = u8 {}').page('fn.f').generics.predicates).toMatchObject([
    { kind: 'equals', left: { name: 'T' }, right: { name: 'u8' } },
  ]);
});

test.each([
  [
    'macro_rules! m { () => { #[doc(no_inline)] pub use $crate::a::S; } } pub mod a { pub struct S; } m!();',
    ['crate', 'a', 'S'],
  ],
  ['dep::m!();', ['dep', 'S']],
])('a re-export shows `$crate` as the crate that it stands for: %s', (text, path) => {
  const dep =
    'pub struct S; #[macro_export] macro_rules! m { () => { #[doc(no_inline)] pub use $crate::S; } }';
  expect(documented(text, { externs: { dep } }).page('import.S').path).toEqual(path);
});

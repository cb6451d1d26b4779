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

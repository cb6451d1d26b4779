import { expect, test } from 'vitest';
import { Sandbox } from '../../index.testing.js';

/** Each diagnostic as `line: level: message`. The standard library is left out unless the source asks for it. */
async function diagnostics(source, flags = '--check --edition 2021') {
  const text = source.includes('std') ? source : `#![no_core] ${source}`;
  const { stderr } = await new Sandbox({ 'app.rs': text }).run(`app.rs --error-format short -q ${flags}`);
  return [...stderr.matchAll(/^app\.rs:(\d+):\d+: (.*)/gm)].map(([, line, message]) => `${line}: ${message}`);
}

test.each([
  ['pub fn f(x: Gone) {}', 'cannot find type `Gone`'],
  ['mod m {} impl<T> crate::m::Gone for T {}', 'cannot find trait `Gone`'],
  ['mod m { pub struct A; } use crate::m::{A, B};', 'cannot find `B`'],
  ['pub(in crate::gone) fn f() {}', 'cannot find the module `gone`'],
  ['fn f() { struct Local; fn g(a: Local, b: Gone) {} }', 'cannot find type `Gone`'],
  ['fn f() { gone!(); }', 'cannot find macro `gone`'],
  ['struct A; fn A() {}', 'defined multiple times'],
  ['struct A<T, U = u8>(T, U); type B = A;', 'takes 1 generic argument, but is given 0'],
  ['struct A<T>(T); type B = A<u8, u8>;', 'takes 1 generic argument, but is given 2'],
  ["struct A<'a, 'b>(&'a &'b u8); type B<'a> = A<'a>;", 'takes 2 lifetime arguments'],
  ['struct A<T>(T); type B = A<3>;', 'is given a constant'],
  ["trait Lend { type Item<'a>; } fn f(x: impl Lend<Item = u8>) {}", '`Item` takes 1 lifetime argument'],
  ['fn f<T>() -> T::Item {}', 'has no trait bound'],
  ['static S: [_; 1] = [0];', 'placeholder'],
  ["type A<'a> = &'a (dyn 'a);", 'at least one trait'],
  ["type A = for<'a, 'b: 'a> fn(&'a u8, &'b u8);", 'cannot have bounds'],
  ['struct A; impl<T> A {}', '`T` is not constrained'],
  ['struct A([(B, u8); 1]); enum B { A(A) }', 'recursive type `A`'],
  ['#![feature(never_type, never_type)]', 'already enabled'],
  ['#[proc_macro] pub fn f() {}', 'needs the crate type'],
  ['#[doc(cfg(unix))] pub fn f() {}', 'add `#![feature(doc_cfg)]`'],
])('only --check refuses %s', async (source, message) => {
  expect(await diagnostics(source)).toEqual([expect.stringMatching(/^1: error: /)]);
  expect((await diagnostics(source))[0]).toContain(message);
  expect(await diagnostics(source, '--show-coverage --edition 2021')).toEqual([]);
});

test.each([
  ['type A = (u8, B); type B = fn(A); type C = A;', 'cycle detected when expanding type alias `A`'],
  ['#[doc(alias = "c")] extern "C" {}', 'cannot have a `doc(alias)`'],
  ['mod m { pub trait T {} } #[doc(inline)] pub use m::T as _;', 'no name to be inlined under'],
  ['#[doc(cfg = "unix")] pub fn f() {}', 'exactly one predicate'],
  ['#[doc(keyword = "goto")] mod m {}', 'not a keyword'],
  ['#[doc(attribute = "serde")] mod m {}', 'not a built-in attribute'],
  ['trait T {} #[doc(fake_variadic)] impl T for () {}', 'tuple of one type'],
])('every run refuses %s', async (source, message) => {
  expect(await diagnostics(source, '--show-coverage --edition 2021')).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  'use other::Thing; pub fn f(x: Thing, y: other::Else) {}',
  'use other::*; pub fn f(x: Thing) {}',
  'generate!(); pub fn f(x: Generated) {}',
  'extern crate std; #[derive(Builder)] pub struct A; pub fn f(x: ABuilder) {}',
  '#[bridge::expand] mod m { pub fn f(x: _) {} }',
  'mod ffi { use super::*; generate!(); } pub type Handle = ffi::Handle;',
  'type T<T> = T; struct A(*const A); struct P<P>(P);',
  'struct A<#[cfg(any())] T>(#[cfg(any())] Gone); type B = A; #[cfg(any())] struct A;',
  'const N: usize = 1; struct A<const M: usize>; type B = A<N>;',
  'trait I { type Item; } impl<T, U> I for &T where T: I<Item = U> { type Item = T::Item; }',
  'fn f() { macro_rules! make { ($n:ident) => { struct $n; } } make!(Made); fn g(x: Made) {} }',
  'struct A<T>(T); fn f() { struct A; fn g(x: A) {} }',
  'fn f() { use std::fmt::*; fn g(x: &dyn Debug) {} println!("x"); }',
  '#![feature(non_lifetime_binders)] trait Tr {} fn f() where for<T> T: Tr {}',
])('%s may be valid', async (source) => {
  expect(await diagnostics(source)).toEqual([]);
});

test('a long chain of aliases is no cycle, and an invalid crate gets no lints', async () => {
  const chain = Array.from({ length: 5000 }, (_, n) => `type A${n} = A${n + 1};`).join('');
  expect(await diagnostics(`${chain} type A5000 = u8;`, '--test --list')).toEqual([]);
  expect(await diagnostics('/// [Gone]\npub fn f(x: Gone) {}')).toHaveLength(1);
});

test('--check-cfg finds unexpected names and values, also on items that are left out', async () => {
  const source = `#[cfg(any(unix, tset))] fn a() {}
#[cfg_attr(feature = "sdt", inline)] fn b() {}
#[cfg(all(feature = "std", docsrs))] fn c() {}
#[allow(unexpected_cfgs)] mod m {
    #[cfg(quiet)] fn d() {}
}`;
  expect(await diagnostics(source)).toEqual([]);
  expect(
    await diagnostics(source, '--check --check-cfg cfg(docsrs) --check-cfg cfg(feature,values("std"))'),
  ).toEqual([
    expect.stringContaining('1: warning: unexpected `cfg` condition name: `tset`'),
    expect.stringContaining('2: warning: unexpected `cfg` condition value: `sdt`'),
  ]);
  expect(await diagnostics(source, '--check --check-cfg cfg(any())')).toEqual([]);
});

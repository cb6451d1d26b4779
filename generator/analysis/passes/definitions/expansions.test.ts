import { expect, test } from 'vitest';
import { Pages } from '../../../formats/html/pages/pages.testing.js';

test('a call stays as it is when its macro is unknown, has no matching rule or passes a limit', async () => {
  const pages = await Pages.of(
    `macro_rules! one { () => { 1 } }
     macro_rules! deep { () => { deep!() } }
     macro_rules! wide { ($($t:tt)*) => { wide!($($t)* $($t)*) } }
     macro_rules! outer { () => { gone!(one!()) } }
     pub fn f() { gone!(); vec![one!()]; one!(extra); deep!(); wide!(a); outer!(); }`,
    '--generate-macro-expansion',
  );
  expect(pages.select('../src/app/app.rs.html', '.original')).toEqual(['one!()', 'outer!()']);
  expect(pages.select('../src/app/app.rs.html', '.expanded')).toEqual(['1', 'gone!(1)']);
});

test("std's derives and formatting macros are expanded, and macros that share their names are not mistaken for them", async () => {
  const pages = await Pages.of(
    `#[derive(Clone, Unknown)] pub struct Pair<'a, T: Iterator<Item = u8> = Bytes, const N: usize = 1>(&'a T) where T: Send;
     #[derive(Default)] pub enum Slot<T> { #[default] Empty, Full(T) }
     macro_rules! eprint { () => { 0 } }
     macro_rules! unused { () => { #[derive(Debug)] struct Hidden; } }
     pub fn f() { println!("{}", eprint!()); let _ = format!("a").len(); }`,
    '--generate-macro-expansion',
  );
  expect(pages.select('../src/app/app.rs.html', '.expanded')).toEqual([
    "impl<'a, T: Iterator<Item = u8> + ::core::clone::Clone, const N: usize> ::core::clone::Clone for Pair<'a, T, N> where T: Send { /* … */ }",
    'impl<T> ::core::default::Default for Slot<T> { /* … */ }',
    '{ ::std::io::_print(format_args_nl!("{}", 0)); };',
    '::alloc::fmt::format(format_args!("a"))',
  ]);
});

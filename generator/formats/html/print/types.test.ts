import { expect, test } from 'vitest';
import { Pages } from '../pages/pages.testing.js';

const TYPES = [
  "&'a mut [T]",
  '*const [u8; 4]',
  '(T,)',
  '(u8, (), Vec<T>)',
  "&'a (dyn Fn(u8) -> T + Send)",
  "Box<dyn Iterator<Item = &'a str> + 'a>",
  '&(impl Clone + Send)',
  'for<\'b> unsafe extern "C" fn(code: &\'b u8, ...) -> !',
  'fn(u8, T)',
  'T::Item',
  '<T as Iterator>::Item',
  'impl Iterator<Item: Copy>',
];

test('a type is printed as it was written', async () => {
  const pages = await Pages.of(
    TYPES.map((type, n) => `pub fn f${n}<'a, T: Iterator>(x: ${type}) {}`).join('\n'),
  );
  const printed = TYPES.map((_, n) => /x: (.*?),?\s*\)$/s.exec(pages.declaration(`fn.f${n}`)!)![1]);
  expect(printed).toEqual(TYPES);
});

test('a link covers a whole type only where no part of it has a page', async () => {
  const pages = await Pages.of(
    'pub struct S; pub fn f<T>(a: &[T], b: [S; 2], c: *mut S, d: (T, T), e: &T) {}',
  );
  expect(pages.select('fn.f.html', 'pre a')).toEqual(['[T]', 'S', '2', '*mut ', 'S', '(T, T)', '&T']);
});

test('links lead from the page, and a private type has none', async () => {
  const pages = await Pages.of(`
    pub struct Top;
    struct Private;
    pub mod a { pub struct Near; pub fn f(_: crate::Top, _: Near, _: crate::b::Far, _: crate::Private) {} }
    pub mod b { pub struct Far; }`);
  expect(pages.select('a/fn.f.html', 'pre a', 'href')).toEqual([
    '../struct.Top.html',
    'struct.Near.html',
    '../b/struct.Far.html',
  ]);
});

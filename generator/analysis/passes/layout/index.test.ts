import { expect, test } from 'vitest';
import { Pages } from '../../../formats/html/pages/pages.testing.js';

const DEFINITIONS = `
#[repr(C)] pub struct C(u8, u32, u8);
#[repr(C, packed)] pub struct Packed(u8, u32);
#[repr(u16)] pub enum Tagged { A(u8), B(u8, u32) }
pub enum List { End, Next(u8, Box<List>) }`;

/** As rustc 1.95 lays them out for x86-64. */
const SIZES: [string, number][] = [
  ['u8', 1],
  ['(u8, u32, u8)', 8],
  ['[u16; 3]', 6],
  ["&'static str", 16],
  ['String', 24],
  ['Option<String>', 24],
  ['Option<Option<bool>>', 1],
  ['Option<u32>', 8],
  ['Option<char>', 4],
  ['Option<Box<[u8]>>', 16],
  ['Option<std::time::Duration>', 16],
  ['Result<u64, std::num::NonZeroU8>', 16],
  ['Result<String, u32>', 24],
  ['Option<std::cell::Cell<bool>>', 2],
  ['std::collections::HashMap<u8, u8>', 48],
  ["std::borrow::Cow<'static, str>", 24],
  ['Option<std::convert::Infallible>', 0],
  ['std::sync::Arc<std::path::Path>', 16],
  ['C', 12],
  ['Packed', 5],
  ['Tagged', 8],
  ['List', 16],
];

const sizeOn = (pages: Pages, page: string) => pages.select(page, '#layout + .docblock > p')[0];

test("sizes are the compiler's", async () => {
  const aliases = SIZES.map(([type], n) => `pub type T${n} = ${type};`);
  const pages = await Pages.of(DEFINITIONS + aliases.join(''), '--show-type-layout');
  const sizes = SIZES.map(([type], n) => [type, Number(/\d+/.exec(sizeOn(pages, `type.T${n}.html`)!)?.[0])]);
  expect(sizes).toEqual(SIZES);
});

test('no size is made up', async () => {
  const pages = await Pages.of(
    'pub struct Any<T>(T); pub struct Endless(Endless); pub struct Tail(u8, str);',
    '--show-type-layout',
  );
  expect(sizeOn(pages, 'struct.Any.html')).toContain('Unable to compute');
  expect(sizeOn(pages, 'struct.Endless.html')).toContain('Unable to compute');
  expect(sizeOn(pages, 'struct.Tail.html')).toBe('Size: (unsized)');
});

import { expect, test } from 'vitest';
import { Pages } from './pages.testing.js';

const PAGE = '../src/app/app.rs.html';

test('expansions leave the code and its line numbers as they are', async () => {
  const lines = [
    'macro_rules! id { ($x:expr) => { $x } }',
    'pub fn f() { ("a',
    'b", id!(1), id!(',
    '"<2>")); }',
  ];
  const pages = await Pages.of(lines.join('\n'), '--generate-macro-expansion --generate-link-to-definition');
  expect(pages.select(PAGE, '.expanded')).toEqual(['1', '"<2>"']);
  expect(pages.select(PAGE, '.expansion input', 'id')).toEqual(['expand-3']);
  expect(pages.select(PAGE, '.original a:not([id])', 'href')).toEqual(['#1', '#1']);
  expect(pages.select(PAGE, 'pre.rust')).toEqual([
    `1${lines[0]}\n2${lines[1]}\n3b", 1id!(1), "<2>"id!(\n4${lines[3]}`,
  ]);
});

test('a macro that never ends stays as it is written', async () => {
  const source = 'macro_rules! grow { () => { (grow!(), grow!()) } } pub fn f() { let _ = grow!(); }';
  const pages = await Pages.of(source, '--generate-macro-expansion');
  expect(pages.select(PAGE, '.expansion')).toEqual([]);
  expect(pages.select(PAGE, 'pre.rust')).toEqual([`1${source}`]);
});

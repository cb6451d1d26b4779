import { expect, test } from 'vitest';
import { Pages } from '../pages/pages.testing.js';

/** A signature of exactly `width` columns, in which entities and links would count if they were measured. */
function signature(prefix: string, width: number): string {
  const frame = (name: string) => `${prefix}(${name}: &Vec<u8>) -> u8`;
  return frame('x'.repeat(width - frame('').length));
}

test('a function is wrapped from 81 columns on', async () => {
  const [fits, long] = [signature('pub fn fits<T>', 80), signature('pub fn long<T>', 81)];
  const pages = await Pages.of(`${fits} { 0 } ${long} { 0 }`);
  expect(pages.declaration('fn.fits')).toBe(fits);
  expect(pages.declaration('fn.long')).toMatch(/^pub fn long<T>\(\n {4}x+: &Vec<u8>,\n\) -> u8$/);
});

test("inside a trait's declaration the indentation counts, and in a heading it does not", async () => {
  const method = signature('fn m', 77);
  const pages = await Pages.of(`pub trait T { ${method} where Self: Sized, Self: Copy; }`);
  expect(pages.declaration('trait.T')).toMatch(
    /\n {4}fn m\(\n {8}x+: &Vec<u8>,\n {4}\) -> u8\n {7}where Self: Sized \+ Copy;\n\}$/,
  );
  expect(pages.select('trait.T.html', '.methods h4')).toEqual([`${method}where\n    Self: Sized + Copy,`]);
});

test('a function without parameters is never wrapped', async () => {
  const name = 'n'.repeat(90);
  expect((await Pages.of(`pub fn ${name}() {}`)).declaration(`fn.${name}`)).toBe(`pub fn ${name}()`);
});

test('three supertraits get a line each, and a long trait is folded', async () => {
  const methods = Array.from({ length: 13 }, (_, n) => `fn m${n}();`).join('');
  const pages = await Pages.of(
    `pub trait Two: Copy + Send {} pub trait Three: Copy + Send + Sync { type A; ${methods} }`,
  );
  expect(pages.declaration('trait.Two')).toBe('pub trait Two: Copy + Send { }');
  expect(pages.declaration('trait.Three')).toMatch(
    /^pub trait Three:\n {4}Copy\n {4}\+ Send\n {4}\+ Sync \{\n {4}type A;\n/,
  );
  expect(pages.select('trait.Three.html', 'pre summary')).toEqual(['Show 13 methods']);
});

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

import { expect, test } from 'vitest';
import { openCrate } from '../../crate.testing.js';

test.each([
  ['unstable(feature = "f", issue = "1")', 'unstable'],
  ['stable(feature = "f", since = "1.0.0")', undefined],
])('a field of a struct that is `%s` inherits the level %s', (attribute, level) => {
  const { library } = openCrate(`#[${attribute}] pub struct S(pub u8);`);
  expect(library.item('struct:app::S').fields[0].stability?.level).toBe(level);
});

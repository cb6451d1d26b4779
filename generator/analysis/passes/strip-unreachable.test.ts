import { expect, test } from 'vitest';
import { documented } from '../../crate.testing.js';

const forJson = (text) => documented(text, { jsonOutput: true });

test('a hidden impl is stripped, and so is an empty inherent one unless it has docs of its own', () => {
  const { crate } = forJson(`pub struct S;
    #[doc(hidden)] impl S { pub fn hidden() {} }
    impl S {}
    #[doc = "private"] impl S { fn private() {} }
    #[doc = "kept"] impl S {}`);
  const inherent = crate.impls.filter((impl) => !impl.trait);
  expect(inherent.map(({ docs }) => docs[0]?.text)).toEqual(['kept']);
});

test('an import without a name, or of a variant, makes its owner reachable', () => {
  const { crate } = forJson(
    'mod a { pub trait T {} pub enum E { V } pub struct Unused; } pub use a::{T as _, E::V};',
  );
  expect(crate.root.items.find(({ name }) => name === 'a').items.map(({ name }) => name)).toEqual(['T', 'E']);
});

test('an import that does not resolve is kept', () => {
  expect(forJson('pub use gone::Thing;').pages).toEqual(['import.Thing']);
});

test('a hidden crate keeps no item', () => {
  expect(forJson('#![doc(hidden)] pub struct S;').pages).toEqual([]);
});

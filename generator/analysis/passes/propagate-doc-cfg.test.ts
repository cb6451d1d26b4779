import { expect, test } from 'vitest';
import { documented } from '../../crate.testing.js';

test('a condition whose options are all hidden is not shown', () => {
  const { page } = documented('#![feature(doc_cfg)] #[cfg(any(test, doc))] pub fn f() {}');
  expect(page('fn.f').cfg).toBeUndefined();
});

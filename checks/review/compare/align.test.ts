import fc from 'fast-check';
import { expect, test } from 'vitest';
import { propertySettings } from '../../../platform/property.testing.js';
import { align } from './align.js';

test('an insertion among repeated elements is one hunk', () => {
  expect(align('..a..b..c..', '..a..X..b..c..')).toEqual([
    { beforeStart: 5, beforeEnd: 5, afterStart: 5, afterEnd: 8 },
  ]);
});

test('applying the hunks to the first sequence gives the second', () => {
  const sequence = fc.array(fc.nat(12), { maxLength: 60 });
  fc.assert(
    fc.property(sequence, sequence, (before, after) => {
      const patched = [...before];
      for (const hunk of align(before, after).reverse())
        patched.splice(
          hunk.beforeStart,
          hunk.beforeEnd - hunk.beforeStart,
          ...after.slice(hunk.afterStart, hunk.afterEnd),
        );
      expect(patched).toEqual(after);
    }),
    propertySettings(),
  );
});

test('every other element of a long sequence may differ', () => {
  const before = Array.from({ length: 100_000 }, (_, at) => at);
  expect(
    align(
      before,
      before.map((at) => (at % 2 ? -at : at)),
    ),
  ).toHaveLength(50_000);
});

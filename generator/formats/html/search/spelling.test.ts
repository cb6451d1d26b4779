import { expect, test } from 'vitest';
import { editDistance, pathDistance } from './spelling.js';

test.each([
  ['push', 'push', 0],
  ['psuh', 'push', 1],
  ['pus', 'push', 1],
  ['pash', 'push', 1],
  ['supp', 'push', 3],
  ['p', 'pushed', 3],
])('%s is as far from %s as %i, with a limit of 2', (a, b, distance) =>
  expect(editDistance(a, b, 2)).toBe(distance),
);

test('a path matches a run of segments, in part or with a typo, unless it is quoted', () => {
  const path = ['std', 'collections', 'hashmap'];
  expect(pathDistance(['collections', 'hashmap'], path, true)).toBe(0);
  expect(pathDistance(['hash'], path, false)).toBe(1);
  expect(pathDistance(['hashmpa'], path, false)).toBe(1);
  expect(pathDistance(['hash'], path, true)).toBeUndefined();
  expect(pathDistance(['hashmap', 'std'], path, false)).toBeUndefined();
});

// Finds an item's resolved link or image by the text that its docs have for it.
import { memoized } from '../../platform/lazy.js';

interface Written {
  readonly written: string;
}

/** A list that is no longer than this is searched sooner than it is indexed. */
const MAX_UNINDEXED = 16;

/** Reversed, so that the first of equal texts is the one that is kept. */
const positionsIn = memoized(
  (list: readonly Written[]) =>
    new Map(list.map(({ written }, position) => [written, position] as const).reverse()),
);

export function findWritten<T extends Written>(list: readonly T[], written: string): T | undefined {
  if (list.length <= MAX_UNINDEXED) return list.find((candidate) => candidate.written === written);
  return list[positionsIn(list).get(written) ?? -1];
}

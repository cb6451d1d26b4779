// Pairs the rows of two screenshots, so that what only moved up or down is compared with itself.
import { align, type Hunk } from '../compare/align.js';

/** A row of the aligned picture: the row that it shows of each side, or `GAP`. */
export interface RowPair {
  readonly before: number;
  readonly after: number;
  readonly differs: boolean;
}

export const GAP = -1;

/** Content that moves by a fraction of a pixel leaves the space between two blocks this much larger or smaller. */
const ROUNDING_ROWS = 1;

/** `isClipped`: both sides are cut off at the same height, so rows that are pushed past the end did not change. */
export function pairRows(before: Float64Array, after: Float64Array, isClipped: boolean): RowPair[] {
  const pairs: RowPair[] = [];
  let [inBefore, inAfter, hasMoved] = [0, 0, false];
  const equalUpTo = (end: number): void => {
    while (inBefore < end) pairs.push({ before: inBefore++, after: inAfter++, differs: false });
  };
  for (const hunk of align(before, after)) {
    equalUpTo(hunk.beforeStart);
    const [removed, added] = [hunk.beforeEnd - inBefore, hunk.afterEnd - inAfter];
    if (!hasMoved || !followsFromMove(hunk, before, after, isClipped)) {
      for (let row = 0; row < Math.max(removed, added); row++) {
        const pair = {
          before: row < removed ? inBefore + row : GAP,
          after: row < added ? inAfter + row : GAP,
        };
        pairs.push({ ...pair, differs: before[pair.before] !== after[pair.after] });
      }
      hasMoved ||= removed !== added;
    }
    [inBefore, inAfter] = [hunk.beforeEnd, hunk.afterEnd];
  }
  equalUpTo(before.length);
  return pairs;
}

function followsFromMove(hunk: Hunk, before: Float64Array, after: Float64Array, isClipped: boolean): boolean {
  const isAdded = hunk.beforeStart === hunk.beforeEnd;
  if (!isAdded && hunk.afterStart < hunk.afterEnd) return false;
  const [rows, start, end] = isAdded
    ? [after, hunk.afterStart, hunk.afterEnd]
    : [before, hunk.beforeStart, hunk.beforeEnd];
  if (isClipped && end === rows.length) return true;
  const row = rows[start];
  if (end - start <= ROUNDING_ROWS) return row === rows[start - 1] || row === rows[end];
  // A page that is shorter than the window has more or less room left below it.
  return rows.subarray(start).every((later) => later === row);
}

// Aligns two sequences, such as rows of pixels, on the elements that each has exactly once (patience diff).
// Unlike the shortest edit script, this stays quick when thousands of elements differ.

/** `before[beforeStart..beforeEnd]` became `after[afterStart..afterEnd]`. Ends are exclusive. */
export interface Hunk {
  readonly beforeStart: number;
  readonly beforeEnd: number;
  readonly afterStart: number;
  readonly afterEnd: number;
}

type Match = readonly [before: number, after: number];

/** In order. What lies between the hunks is equal on both sides. */
export function align<T>(before: ArrayLike<T>, after: ArrayLike<T>): Hunk[] {
  const hunks: Hunk[] = [];
  const open: Hunk[] = [{ beforeStart: 0, beforeEnd: before.length, afterStart: 0, afterEnd: after.length }];
  for (let next = open.pop(); next; next = open.pop()) {
    const range = withoutEqualEnds(before, after, next);
    if (range.beforeStart === range.beforeEnd && range.afterStart === range.afterEnd) continue;
    const anchors = longestIncreasingSubsequence(uniqueMatches(before, after, range));
    if (anchors.length === 0) {
      hunks.push(range);
      continue;
    }
    let { beforeEnd, afterEnd } = range;
    for (const [inBefore, inAfter] of anchors.toReversed()) {
      open.push({ beforeStart: inBefore + 1, beforeEnd, afterStart: inAfter + 1, afterEnd });
      [beforeEnd, afterEnd] = [inBefore, inAfter];
    }
    open.push({ ...range, beforeEnd, afterEnd });
  }
  return hunks;
}

function withoutEqualEnds<T>(before: ArrayLike<T>, after: ArrayLike<T>, range: Hunk): Hunk {
  let { beforeStart, beforeEnd, afterStart, afterEnd } = range;
  const bothLeft = (): boolean => beforeStart < beforeEnd && afterStart < afterEnd;
  for (; bothLeft() && before[beforeStart] === after[afterStart]; afterStart++) beforeStart++;
  for (; bothLeft() && before[beforeEnd - 1] === after[afterEnd - 1]; afterEnd--) beforeEnd--;
  return { beforeStart, beforeEnd, afterStart, afterEnd };
}

function uniqueMatches<T>(before: ArrayLike<T>, after: ArrayLike<T>, range: Hunk): Match[] {
  const inAfter = uniqueIndexes(after, range.afterStart, range.afterEnd);
  const matches: Match[] = [];
  for (const [element, at] of uniqueIndexes(before, range.beforeStart, range.beforeEnd)) {
    const partner = inAfter.get(element) ?? -1;
    if (at >= 0 && partner >= 0) matches.push([at, partner]);
  }
  return matches;
}

/** Maps each element to its index, in order of appearance. An element that repeats maps to -1. */
function uniqueIndexes<T>(elements: ArrayLike<T>, start: number, end: number): Map<T | undefined, number> {
  const found = new Map<T | undefined, number>();
  for (let at = start; at < end; at++) found.set(elements[at], found.has(elements[at]) ? -1 : at);
  return found;
}

/** The most matches that are in the same order on both sides. */
function longestIncreasingSubsequence(matches: readonly Match[]): Match[] {
  interface Chain {
    readonly match: Match;
    readonly earlier: Chain | undefined;
  }
  const bestOfLength: Chain[] = [];
  for (const match of matches) {
    let [low, high] = [0, bestOfLength.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((bestOfLength[middle]?.match[1] ?? 0) < match[1]) low = middle + 1;
      else high = middle;
    }
    bestOfLength[low] = { match, earlier: bestOfLength[low - 1] };
  }
  const increasing: Match[] = [];
  for (let chain = bestOfLength.at(-1); chain; chain = chain.earlier) increasing.push(chain.match);
  return increasing.reverse();
}

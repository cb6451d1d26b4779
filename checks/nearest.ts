// Fuzzy matching by edit distance, for "did you mean" suggestions.
import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 300;

/** The `limit` items whose names are nearest to `wanted`, nearest first. */
export function nearest<T>(
  wanted: string,
  items: readonly T[],
  nameOf: (item: T) => string,
  limit: number,
): T[] {
  const cut = (text: string): string => text.slice(0, LONGEST_COMPARED);
  return items
    .map((item) => ({ item, cost: distance(cut(wanted), cut(nameOf(item))) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, limit)
    .map(({ item }) => item);
}

/** The name of which `wanted` is probably a typo, if there is one. */
export function bestMatchForName(wanted: string, names: readonly string[]): string | undefined {
  const [best] = nearest(wanted, names, String, 1);
  return best !== undefined && distance(wanted, best) <= Math.max(2, wanted.length / 4) ? best : undefined;
}

/** A suggestion to append to an error message, or an empty string when no name is close. */
export function didYouMean(wanted: string, names: readonly string[]): string {
  const meant = bestMatchForName(wanted, names);
  return meant === undefined ? '' : `; did you mean \`${meant}\`?`;
}

/** The substring of `text` with the smallest edit distance to `pattern`, and that distance. */
export function closestSubstring(pattern: string, text: string): { substring: string; edits: number } {
  const size = pattern.length + 1;
  const edits = Int32Array.from({ length: size }, (_, row) => row);
  const starts = new Int32Array(size);
  let best = { start: 0, end: 0, edits: pattern.length };
  for (let column = 1; column <= text.length; column++) {
    let diagonal = 0;
    let diagonalStart = column - 1;
    starts[0] = column;
    for (let row = 1; row < size; row++) {
      const left = edits[row] ?? 0;
      const leftStart = starts[row] ?? 0;
      const above = edits[row - 1] ?? 0;
      const replaced = diagonal + (pattern.charCodeAt(row - 1) === text.charCodeAt(column - 1) ? 0 : 1);
      const least = Math.min(replaced, left + 1, above + 1);
      edits[row] = least;
      if (least === replaced) starts[row] = diagonalStart;
      else if (least === above + 1) starts[row] = starts[row - 1] ?? 0;
      diagonal = left;
      diagonalStart = leftStart;
    }
    const total = edits[size - 1] ?? 0;
    const longer = total === best.edits && best.end === column - 1;
    if (total < best.edits || longer) best = { start: starts[size - 1] ?? 0, end: column, edits: total };
  }
  return { substring: text.slice(best.start, best.end), edits: best.edits };
}

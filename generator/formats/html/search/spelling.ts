// Edit distances between a query and the names and paths in the index.

/** Letter case and underscores do not count: `hashmap` is `HashMap` and `hash_map`. */
export function normalize(name: string): string {
  return name.toLowerCase().replaceAll('_', '');
}

/** One typo for every three letters, and two at most. */
export function typosAllowed(name: string): number {
  return Math.min(2, Math.floor(name.length / 3));
}

/** A search compares tens of thousands of names, so the last three rows of the table are kept from one call to the next. */
let table = new Int32Array(0);

/** Insertions, deletions, changes and swaps of neighbours each cost 1. Past `limit`, the answer is `limit + 1`. */
export function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return limit + 1;
  const width = b.length + 1;
  if (table.length < 3 * width) table = new Int32Array(3 * width);
  const cells = table;
  for (let j = 0; j < width; j++) cells[j] = j;
  for (let i = 1; i <= a.length; i++) {
    const row = (i % 3) * width;
    const last = ((i + 2) % 3) * width;
    const older = ((i + 1) % 3) * width;
    let least = (cells[row] = i);
    for (let j = 1; j < width; j++) {
      const change = (cells[last + j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      let cost = Math.min(change, (cells[last + j] ?? 0) + 1, (cells[row + j - 1] ?? 0) + 1);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        cost = Math.min(cost, (cells[older + j - 2] ?? 0) + 1);
      }
      cells[row + j] = cost;
      least = Math.min(least, cost);
    }
    if (least > limit) return limit + 1;
  }
  return Math.min(cells[(a.length % 3) * width + b.length] ?? 0, limit + 1);
}

/**
 * How far the segments of `wanted` are from the closest run of segments in `path`, or nothing when they are too far.
 * A part of a segment will do, at a cost that grows with what was left out. Both are in lower case.
 */
export function pathDistance(
  wanted: readonly string[],
  path: readonly string[],
  exact: boolean,
): number | undefined {
  if (wanted.length === 0) return 0;
  const limit = exact ? 0 : Math.floor(wanted.join('').length / 3);
  let best = Infinity;
  for (let start = 0; start + wanted.length <= path.length; start++) {
    let total = 0;
    for (const [offset, typed] of wanted.entries()) {
      const segment = path[start + offset] ?? '';
      total += exact ? Number(segment !== typed) : segmentDistance(typed, segment, limit);
    }
    if (total <= limit) best = Math.min(best, Math.round(total / wanted.length));
  }
  return best === Infinity ? undefined : best;
}

function segmentDistance(typed: string, segment: string, limit: number): number {
  return segment.includes(typed)
    ? Math.floor((segment.length - typed.length) / 3)
    : editDistance(typed, segment, limit);
}

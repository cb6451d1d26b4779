// Finds the names that someone probably meant.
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

/** The name that `wanted` is a slip of the fingers away from, if there is one. */
export function likelyMeant(wanted: string, names: readonly string[]): string | undefined {
  const [best] = nearest(wanted, names, String, 1);
  return best !== undefined && distance(wanted, best) <= Math.max(2, wanted.length / 4) ? best : undefined;
}

/** `; did you mean \`name\`?`, or nothing. */
export function didYouMean(wanted: string, names: readonly string[]): string {
  const meant = likelyMeant(wanted, names);
  return meant === undefined ? '' : `; did you mean \`${meant}\`?`;
}

// The arithmetic behind the figures that the benchmarks print.

export function rounded(value: number): number {
  return Number(value.toFixed(2));
}

/** Rounded down, so that a share just short of its target never reads as having met it. */
export function percent(part: number, whole: number): number {
  return whole === 0 ? 100 : Math.floor((10_000 * part) / whole) / 100;
}

export function median<T>(runs: readonly T[], costOf: (run: T) => number): T {
  const middle = runs.toSorted((a, b) => costOf(a) - costOf(b))[runs.length >> 1];
  if (middle === undefined) throw new Error('--runs must be 1 or more');
  return middle;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

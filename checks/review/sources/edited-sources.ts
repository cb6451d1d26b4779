// Finds the files and the ranges of source that differ between the builds of two sides.
import { groupBy } from '../../../platform/grouping.js';
import { shortHash } from '../../../platform/hash.js';
import type { LineRange, PackageRecord } from '../../generators/build-record.js';
import { rustTokens } from './rust-tokens.js';
import type { SourceTree } from './source-tree.js';

export interface Build {
  readonly packages: readonly PackageRecord[];
  readonly tree: SourceTree;
}

export type Builds = readonly [base: Build, head: Build];

/** The Rust files of the documented crates, on either side. */
export function crateSources(builds: Builds): Set<string> {
  const files = builds.flatMap(({ packages, tree }) =>
    packages.flatMap(({ files }) => files).map((file) => tree.pathOf(file)),
  );
  return new Set(files.filter((file) => file.endsWith('.rs')));
}

export interface EditedRange<Range> {
  readonly range: Range;
  readonly path: string;
  readonly key: string;
  readonly isInHead: boolean;
}

/** The ranges of source that only one side has. Two are the same when their file, their tokens and `identify` agree. */
export function editedRanges<Range extends LineRange>(
  builds: Builds,
  rangesOf: (built: PackageRecord) => readonly Range[],
  identify: (range: Range, tree: SourceTree) => string,
): EditedRange<Range>[] {
  const all = builds.flatMap(({ packages, tree }, side) =>
    packages.flatMap(rangesOf).map((range) => {
      const path = tree.pathOf(range.file);
      const key = fingerprintOf([path, identify(range, tree), rustTokens(tree.linesIn(range))]);
      return { range, path, key, isInHead: side === 1 };
    }),
  );
  return [...groupBy(all, ({ key }) => key).values()].flatMap((equal) => {
    const inHead = equal.filter(({ isInHead }) => isInHead);
    const inBase = equal.filter(({ isInHead }) => !isInHead);
    return [...inHead.slice(inBase.length), ...inBase.slice(inHead.length)];
  });
}

/** Maps each file at or below these paths that differs to its hashes on both sides. */
export function changedFiles(builds: Builds, paths: readonly string[]): Map<string, string[]> {
  const files = new Set(
    [...new Set(paths)].flatMap((path) => builds.flatMap(({ tree }) => tree.filesAt(path))),
  );
  const digests = [...files]
    .sort()
    .map((file) => [file, builds.map(({ tree }) => tree.digest(file))] as const);
  return new Map(digests.filter(([, [before, after]]) => before !== after));
}

export function fingerprintOf(content: unknown): string {
  return shortHash(JSON.stringify(content));
}

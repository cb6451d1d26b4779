// Tells whether two sides were built by the same means. If they were not, their docs differ although the source may not.
import { groupBy } from '../../../platform/grouping.js';
import type { BuildRecord, PackageRecord } from '../../generators/build-record.js';

const FRONT_END_ORDER: readonly PackageRecord['frontEnd'][] = ['source', 'build-scripts', 'rustc'];

/** True when building `own` like `other` would change it: `other` needed a compiler, or had to do without something. */
export function asksForMore(other: BuildRecord, own: BuildRecord): boolean {
  const [lacksOther, lacksOwn] = [missingIn(other), missingIn(own)];
  const asks = ([theirs, ours]: readonly [PackageRecord, PackageRecord]): boolean =>
    (theirs.toolchainFailure !== undefined && ours.toolchainFailure === undefined) ||
    (theirs.docsRsFailure !== undefined && ours.docsRsFailure === undefined) ||
    FRONT_END_ORDER.indexOf(theirs.frontEnd) > FRONT_END_ORDER.indexOf(ours.frontEnd);
  return [...lacksOther].some((key) => !lacksOwn.has(key)) || pairsOf(other, own).some(asks);
}

export function usedSameMeans(base: BuildRecord, head: BuildRecord): boolean {
  const meansOf = ({ frontEnd, docsRs }: PackageRecord): string => `${frontEnd} ${docsRs}`;
  return pairsOf(base, head).every(([before, after]) => {
    const isMissingInBase = ({ name }: { name: string }): boolean =>
      before.missingDependencies.some((missing) => missing.name === name);
    return meansOf(before) === meansOf(after) && after.missingDependencies.every(isMissingInBase);
  });
}

/** A base that is built like the head repeats the head's failures. This keeps only those that it had by itself. */
export function withOwnFailures(rebuilt: BuildRecord, first: BuildRecord): BuildRecord {
  const packages = rebuilt.packages.map((record) => {
    const own = first.packages.find(({ name }) => name === record.name);
    return { ...record, docsRsFailure: own?.docsRsFailure };
  });
  return { ...rebuilt, packages };
}

function missingIn({ packages }: BuildRecord): Set<string> {
  return new Set(
    packages.flatMap((built) => built.missingDependencies).map((it) => `${it.dependent} ${it.name}`),
  );
}

/** The records of each crate that both have. A package's library and its binary may need different means. */
function pairsOf(first: BuildRecord, second: BuildRecord): [PackageRecord, PackageRecord][] {
  const byName = groupBy(first.packages, ({ name }) => name);
  return second.packages.flatMap((built) => {
    const candidates = byName.get(built.name) ?? [];
    const other = candidates.find(({ crate }) => crate === built.crate) ?? candidates[0];
    return other ? [[other, built]] : [];
  });
}

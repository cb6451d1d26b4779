// Gives the report on a branch that touches nothing the docs read, without building either side.
import { join } from 'node:path';
import { type CacheKey, openCache } from '../../../platform/cache.js';
import { shortHash } from '../../../platform/hash.js';
import { counted } from '../../../platform/plural.js';
import { Answers, answerAbout } from '../builds/inputs.js';
import { portableCheckout, Relocation } from '../builds/relocation.js';
import { environmentKey } from '../builds/settings-key.js';
import type { DiffReport } from '../model/result.js';
import type { BuildSettings, DiffSettings } from '../model/settings.js';
import { emptyReport } from '../report/failure.js';
import type { BuiltSide } from './build.js';
import { type BranchChanges, changedInWorkingTree } from './changed-files.js';
import { copyIn, untrackedBuildFiles } from './checkout.js';
import type { Source } from './find.js';
import { type Footprint, footprintOf, touches } from './footprint.js';
import { areUnnamed } from './unnamed-files.js';

export interface UnreadSettings extends DiffSettings, BuildSettings {
  /** Set by `ci`, which fetches dependencies unless it is true. */
  readonly offline?: boolean;
  /** Gets a sentence that says why nothing was built, when the report itself is that of a build. */
  readonly onCached?: (note: string) => void;
}

interface KnownBase {
  readonly footprint: Footprint;
  /** The comparison of the base with itself. */
  readonly report: DiffReport;
}

const CACHE_KIND = 'base-footprint';
/** These choose among crates, features and lints. Any other flag may name a file, or be a mistake that a build would report. */
const SELECTING_FLAG = /^--(?:(?:features|cap-lints)=.*|all-features|no-default-features|workspace)$/;

/** Undefined when the docs may read a changed file. The report has no approvals yet, and is not written. */
export async function reportWithoutBuilding(
  sources: readonly [Source, Source],
  changes: BranchChanges | undefined,
  settings: UnreadSettings,
): Promise<DiffReport | undefined> {
  if (!changes || settings.build !== undefined || settings.renderAll) return undefined;
  const report =
    (await byReadingSource(sources, changes, settings)) ?? (await fromCache(sources, changes, settings));
  const { shard } = settings;
  return report && shard ? { ...report, shard: { ...shard, run: shortHash('') } } : report;
}

/** Keeps what a later branch of the same base needs in order not to be built. */
export async function rememberBase(
  base: BuiltSide,
  changes: BranchChanges | undefined,
  settings: UnreadSettings,
): Promise<void> {
  const cache = openCache(process.env);
  const { traced, build, api } = base;
  if (!cache || !changes || !traced || !build || (api?.undocumented ?? []).length > 0) return;
  // The next run may be able to fetch what this one could not.
  const isIncomplete = build.record.packages.some(
    ({ missingDependencies }) => missingDependencies.length > 0,
  );
  if (isIncomplete && settings.offline === false) return;
  const { checkout, inputs } = traced;
  const footprint = footprintOf(inputs, build.record, {
    checkout,
    copy: copyIn(checkout, changes.repository),
  });
  if (!footprint) return;
  const [{ compareSites }, { compareBuilds }] = await Promise.all([
    import('../diff.js'),
    import('./compare-builds.js'),
  ]);
  const { ignore, themes } = settings;
  const builds = compareBuilds(base, base);
  const report = await compareSites(base, base, { ignore, themes, render: false }, { builds });
  cache.writeValue(CACHE_KIND, keyOf(changes, settings), { footprint, report } satisfies KnownBase);
}

async function byReadingSource(
  [base, head]: readonly [Source, Source],
  { repository, baseCommit, files }: BranchChanges,
  { generator = 'builtin', frontEnd = 'builtin', cargoFlags = [], docFlags = [] }: UnreadSettings,
): Promise<DiffReport | undefined> {
  const hasPlainFlags = [...docFlags, ...cargoFlags].every((flag) => SELECTING_FLAG.test(flag));
  // A run on no change at all is how one checks that the docs build.
  if (files.length === 0 || !hasPlainFlags || !['builtin', 'rustdoc'].includes(generator)) return undefined;
  const changed =
    head.kind === 'working-tree'
      ? files
      : [...files, ...(await changedInWorkingTree(repository, baseCommit))];
  if (!(await areUnnamed(repository, changed, generator !== 'builtin' || frontEnd !== 'builtin')))
    return undefined;
  const note = `the docs cannot differ, because no source, manifest or flag names ${changedFiles(files)}; neither side was built, so this does not tell whether the base builds`;
  return { ...emptyReport(base.origin, head.origin), api: [], versions: [], warnings: [note] };
}

async function fromCache(
  [base, head]: readonly [Source, Source],
  changes: BranchChanges,
  settings: UnreadSettings,
): Promise<DiffReport | undefined> {
  const known = openCache(process.env)?.readValue<KnownBase>(CACHE_KIND, keyOf(changes, settings));
  if (!known || touches(changes.files, known.footprint)) return undefined;
  if (!(await new Answers(new Relocation(undefined)).areCurrent(known.footprint.outside))) return undefined;
  const { report } = known;
  const why =
    changes.files.length === 0 ? 'no file changed' : `that build did not read ${changedFiles(changes.files)}`;
  settings.onCached?.(`Nothing was built: the cache has the result for ${base.origin.name}, and ${why}.`);
  return { ...report, base: { ...report.base, ...base.origin }, head: { ...report.head, ...head.origin } };
}

function keyOf({ repository, baseCommit }: BranchChanges, settings: UnreadSettings): CacheKey {
  const {
    generator = 'builtin',
    frontEnd = 'builtin',
    cargoFlags,
    docFlags,
    docsRs,
    offline,
    ignore,
    themes,
  } = settings;
  const inPlace = new Relocation(undefined);
  const untracked = untrackedBuildFiles(repository).map((path) =>
    answerAbout('bytes', join(repository.root, path), inPlace),
  );
  return [
    [baseCommit, repository.root, repository.prefix, untracked, portableCheckout()],
    [generator, frontEnd, cargoFlags, docFlags, docsRs, offline, ignore, themes, environmentKey()],
  ];
}

function changedFiles(files: BranchChanges['files']): string {
  const paths = [...new Set(files.map(({ path }) => path))];
  return paths.length === 1
    ? `the one changed file, ${paths.join()}`
    : `any of the ${counted(paths.length, 'changed file')}`;
}

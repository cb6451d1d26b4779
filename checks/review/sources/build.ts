// Turns the sides of a comparison into sites: both at once, by the same means, and sharing what the branch does not reach.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../../platform/errors.js';
import { compareText } from '../../../platform/order.js';
import { scratchFolder } from '../../../platform/scratch.js';
import type { BuildRecord } from '../../generators/build-record.js';
import { requireGenerator } from '../../generators/index.js';
import { folderSite, openSite } from '../../site.js';
import type { Input } from '../builds/inputs.js';
import { Relocation } from '../builds/relocation.js';
import type { SideApi } from '../builds/stored-api.js';
import { buildThreads } from '../builds/threads.js';
import type { ComparedSite } from '../diff.js';
import type { BuiltPackage, Origin } from '../model/result.js';
import { runBuildCommand } from './build-command.js';
import { type BranchChanges, branchChanges } from './changed-files.js';
import { copyIn } from './checkout.js';
import type { Source } from './find.js';
import { moveCheckout, nameOf, type PlacedSide, placeSide, type SideSettings } from './placed-side.js';
import { asksForMore, usedSameMeans, withOwnFailures } from './same-means.js';
import { type Documented, SideBuilder } from './side-builder.js';
import { sourceSize } from './source-size.js';
import { SourceTree } from './source-tree.js';

export interface BuiltSide extends ComparedSite {
  /** Absent for a site that was already built, or that `--build` made. */
  readonly build?: { readonly record: BuildRecord; readonly tree: SourceTree };
  /** Absent in the same cases as `build`, except that a base without the package has an empty API. */
  readonly api?: SideApi;
  /** All that the build of a checkout read. Absent when that is unknown, or when the other side had a say in it. */
  readonly traced?: { readonly inputs: readonly Input[]; readonly checkout: string };
}

export interface BuildHooks {
  readonly onBuild?: (origin: Origin) => void;
  /** What `branchChanges` gave, if the caller has asked already. */
  readonly changes?: BranchChanges;
}

/** Less source than this is built sooner than a second thread has warmed up. */
const SMALL_SOURCE_BYTES = 40 << 10;

/** Throws a `SideError` when the docs of a side do not build, and a `UsageError` for a wrong flag or a missing tool. */
export async function buildSides(
  sources: readonly [Source, Source],
  settings: SideSettings,
  { onBuild, changes }: BuildHooks = {},
): Promise<[BuiltSide, BuiltSide]> {
  const [baseSource, headSource] = sources;
  if (settings.build !== undefined || sources.some(({ kind }) => kind === 'site')) {
    // Both are built at one path, one after the other, so that a path in the docs is no difference.
    const checkout = scratchFolder('checkout');
    const base = await buildAlone(baseSource, settings, { onBuild, checkout, mayLackPackage: true });
    return [base, await buildAlone(headSource, settings, { onBuild, checkout })];
  }
  await startThreads(headSource, settings);
  for (const { origin } of sources) onBuild?.(origin);
  const [[base, head], changed] = await inOrder(
    inOrder(placeSide(baseSource, settings), placeSide(headSource, settings)),
    Promise.resolve(changes ?? branchChanges(sources)),
  );
  if (existsSync(join(base.folder, 'Cargo.toml'))) return buildTogether(base, head, settings, changed);
  return [withoutPackage(base), await buildPlaced(head, settings)];
}

/** Throws as `buildSides` does. */
export function buildSide(source: Source, settings: SideSettings): Promise<BuiltSide> {
  return buildAlone(source, settings, {});
}

async function buildAlone(
  source: Source,
  settings: SideSettings,
  { onBuild, checkout, mayLackPackage }: BuildHooks & { checkout?: string; mayLackPackage?: boolean },
): Promise<BuiltSide> {
  const { origin } = source;
  if (source.kind === 'site') return { origin, site: openSite(origin.name) };
  onBuild?.(origin);
  if (settings.build === undefined) await startThreads(source, settings);
  const side = await placeSide(source, settings, checkout);
  if (settings.build !== undefined) {
    const site = await runBuildCommand(settings.build, side);
    return comparedSite(moveCheckout(side), site);
  }
  const lacksPackage = mayLackPackage && !existsSync(join(side.folder, 'Cargo.toml'));
  return lacksPackage ? withoutPackage(side) : buildPlaced(side, settings);
}

async function buildPlaced(side: PlacedSide, settings: SideSettings): Promise<BuiltSide> {
  return builtSide(side, await (await SideBuilder.plan(side, settings)).start().done, true);
}

/** Each side is first built as it needs. One is built again if the other needed more, or had to do without something. */
async function buildTogether(
  base: PlacedSide,
  head: PlacedSide,
  settings: SideSettings,
  changes: BranchChanges | undefined,
): Promise<[BuiltSide, BuiltSide]> {
  const [ofBase, ofHead] = await inOrder(SideBuilder.plan(base, settings), SideBuilder.plan(head, settings));
  const { checkout } = head;
  const changed =
    checkout === undefined
      ? undefined
      : changes?.files.map(({ path }) => join(copyIn(checkout, changes.repository), path));
  const baseBuild = ofBase.start();
  const headBuild = ofHead.start({ earlier: baseBuild, changed });
  const [first, ownHead] = await inOrder(baseBuild.done, headBuild.done);
  let [before, after] = [first, ownHead];
  if (asksForMore(first.record, after.record))
    after = await ofHead.start({ like: first.record, earlier: headBuild, changed: [] }).done;
  if (!usedSameMeans(first.record, after.record)) {
    const rebuilt = await ofBase.start({ like: after.record, earlier: baseBuild, changed: [] }).done;
    before = { ...rebuilt, record: withOwnFailures(rebuilt.record, first.record) };
  }
  if (![before, after].every(({ parts }) => parts.some((part) => part.showsCheckout)))
    return [builtSide(base, before, before === first), builtSide(head, after, after === ownHead)];

  // The head takes the place of the base, so that the path in their docs is no difference.
  const [movedBase, movedHead] = [moveCheckout(base), moveCheckout(head, base.checkout)];
  const like = after === ownHead ? undefined : first.record;
  after = await ofHead.movedTo(movedHead).start({ like, earlier: headBuild, changed: [] }).done;
  return [builtSide(movedBase, before, false), builtSide(movedHead, after, false)];
}

/** Waits for both. When both fail, the error is the first one's, whichever came sooner. */
async function inOrder<First, Second>(
  first: Promise<First>,
  second: Promise<Second>,
): Promise<[First, Second]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}

async function startThreads(source: Source, { generator = 'builtin' }: SideSettings): Promise<void> {
  await requireGenerator(generator);
  const folder = source.kind === 'package' ? source.origin.name : '.';
  const isSmall = generator === 'builtin' && sourceSize(folder, SMALL_SOURCE_BYTES) < SMALL_SOURCE_BYTES;
  buildThreads.warmUp(isSmall ? 'small' : 'large');
}

function withoutPackage(side: PlacedSide): BuiltSide {
  const project = { folder: side.folder, shownAs: side.shownFolder };
  return {
    origin: side.source.origin,
    site: folderSite(scratchFolder('site')),
    project,
    api: { crates: [], notes: [] },
  };
}

function comparedSite({ source, folder, shownFolder }: PlacedSide, siteFolder: string): ComparedSite {
  const site = folderSite(siteFolder);
  if (site.list('').length === 0)
    throw new UsageError(
      `the build of ${nameOf(source)} wrote no site; make it write to {out}, $DOCPROOF_OUT or target/doc`,
    );
  return { origin: source.origin, site, project: { folder, shownAs: shownFolder } };
}

function builtSide(
  side: PlacedSide,
  { parts, site, record, api }: Documented,
  isByOwnMeans: boolean,
): BuiltSide {
  const { checkout, folder, shownFolder } = side;
  const tree = new SourceTree(new Relocation(checkout).portable(folder), folder, shownFolder);
  const isTraced = isByOwnMeans && checkout !== undefined && parts.every(({ inputs }) => inputs);
  return {
    ...comparedSite(side, site),
    origin: { ...side.source.origin, packages: packagesOf(record) },
    build: { record, tree },
    api,
    traced: isTraced ? { inputs: parts.flatMap(({ inputs = [] }) => inputs), checkout } : undefined,
  };
}

function packagesOf({ packages }: BuildRecord): BuiltPackage[] {
  const byName = new Map(
    packages.toSorted((a, b) => compareText(a.name, b.name)).map((record) => [record.name, record]),
  );
  return Array.from(byName.values(), ({ name, features, target, docsRs, frontEnd }) => ({
    name,
    features: features.toSorted(),
    target,
    docsRs,
    frontEnd,
  }));
}

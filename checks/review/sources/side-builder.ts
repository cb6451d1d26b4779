// Builds one side of a comparison as parts, each on a thread, and joins them. Under the settings of docs.rs each package
// is built by itself anyway, so it is a part of its own, which the other side shares if the branch does not reach it.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../../../platform/errors.js';
import { groupBy } from '../../../platform/grouping.js';
import { shortHash } from '../../../platform/hash.js';
import { isInside } from '../../../platform/paths.js';
import { scratchFolder } from '../../../platform/scratch.js';
import { missingReexportedCrates } from '../../api/index.js';
import type { BuildRecord } from '../../generators/build-record.js';
import type { ListedPackage, PackageRequest } from '../../generators/generator.js';
import { packageRequestOf } from '../../generators/package-request.js';
import { API_FOLDER, type BuiltPart, SITE_FOLDER } from '../builds/job.js';
import { openApi, type SideApi } from '../builds/stored-api.js';
import { buildThreads } from '../builds/threads.js';
import { checkBuild, type PlacedSide, type SideSettings } from './placed-side.js';
import { sourceSize } from './source-size.js';

/** Each part reads the manifest of every member, so a large workspace has several packages in each. */
const MAX_PARTS = 32;
const MAX_WEIGHED_BYTES = 16 << 20;
/** A priority above the weight of any part. */
const FIRST = 2 ** 48;

export interface Documented {
  readonly parts: readonly BuiltPart[];
  readonly site: string;
  readonly record: BuildRecord;
  readonly api?: SideApi;
}

export interface BuildOptions {
  /** The record of the other side, so that each package is built by the same means. */
  readonly like?: BuildRecord;
  /** A build whose parts are used again where their inputs are the same. */
  readonly earlier?: StartedBuild;
  /** The absolute paths of the files that differ from those of `earlier`, if they are known. */
  readonly changed?: readonly string[];
}

export interface StartedBuild {
  readonly parts: ReadonlyMap<string, Promise<BuiltPart>>;
  readonly done: Promise<Documented>;
}

interface PartPlan {
  /** The same on both sides. */
  readonly name: string;
  /** Absent when the part is the whole side. */
  readonly packages?: readonly string[];
  readonly otherCrates: readonly string[];
  /** The folders of its packages, and of those that they use by path. */
  readonly folders: readonly string[];
  /** The heaviest part starts first, so that no thread is left alone with a long job at the end. */
  readonly weight: number;
}

export class SideBuilder {
  private constructor(
    private readonly side: PlacedSide,
    private readonly settings: SideSettings,
    private readonly plans: readonly PartPlan[],
  ) {}

  static async plan(side: PlacedSide, settings: SideSettings): Promise<SideBuilder> {
    if (!existsSync(join(side.folder, 'Cargo.toml')))
      throw new UsageError(
        'there is no Cargo.toml here; run this in a Cargo package, or say how to build the docs with --build COMMAND',
      );
    const whole = new SideBuilder(side, settings, [wholePlan(side)]);
    if (whole.generator !== 'builtin') return whole;
    const listed = await buildThreads.run({ kind: 'list', ...whole.jobBase() }, { priority: 2 * FIRST });
    const { packages = [], hasLockFile } = listed ?? {};
    const crates = packages.flatMap((each) => each.crates);
    // Crates of one name share a folder. And cargo would write a lock file while another part is looking for it.
    const canSplit = new Set(crates).size === crates.length && (hasLockFile === true || !whole.mayRunCargo);
    return canSplit && packages.length > 1 ? new SideBuilder(side, settings, partPlans(packages)) : whole;
  }

  /** The same plan, for the side's checkout in another place. */
  movedTo(side: PlacedSide): SideBuilder {
    return new SideBuilder(side, this.settings, this.plans);
  }

  /** `done` rejects with a `FileError` when the docs do not build, and with a `UsageError` for a wrong flag. */
  start(options: BuildOptions = {}): StartedBuild {
    const parts = new Map(this.plans.map((plan) => [plan.name, this.buildPart(plan, options)]));
    return { parts, done: this.finish([...parts.values()], options) };
  }

  private get generator(): string {
    return this.settings.generator ?? 'builtin';
  }

  private get mayRunCargo(): boolean {
    const { frontEnd = 'builtin', cargoFlags = [], docFlags = [] } = this.settings;
    return (
      frontEnd !== 'builtin' || [...cargoFlags, ...docFlags].some((flag) => flag.startsWith('--front-end'))
    );
  }

  private jobBase(): { generator: string; request: PackageRequest; scratch: string } {
    const { folder, checkout } = this.side;
    // Cargo goes by modification times. Those of a copy are always new, but two packages' own may be equally old.
    const targetDir = resolve(
      this.settings.cacheDir ?? this.side.ownTarget,
      checkout ? 'revisions' : shortHash(folder),
    );
    const request = { ...packageRequestOf(this.settings), folder, targetDir };
    return { generator: this.generator, request, scratch: scratchFolder('build') };
  }

  private async buildPart(plan: PartPlan, { like, earlier, changed }: BuildOptions): Promise<BuiltPart> {
    const isReached = (file: string): boolean =>
      file.endsWith('.rs') && plan.folders.some((folder) => isInside(folder, file));
    // This only decides whether to wait for the other side. Its inputs decide whether its part is used.
    const isWorthWaiting = this.generator === 'builtin' && changed?.some(isReached) === false;
    const other = isWorthWaiting ? await earlier?.parts.get(plan.name)?.catch(() => undefined) : undefined;
    const { checkout, shownFolder } = this.side;
    const { request, ...base } = this.jobBase();
    const own = like?.packages.filter(({ name }) => plan.packages?.includes(name) ?? true) ?? [];
    // Each change of checkout makes cargo build the local packages again, so one side has cargo before the other.
    const turn = this.mayRunCargo && !earlier ? FIRST : 0;
    return buildThreads.run(
      {
        ...base,
        kind: 'part',
        request: { ...request, onlyPackages: plan.packages, like: like && { ...like, packages: own } },
        checkout,
        shownFolder,
        otherCrates: plan.otherCrates,
        needsApi: this.settings.needsApi ?? true,
        earlier: other,
      },
      { priority: turn + plan.weight, cargoAfter: Promise.allSettled(earlier?.parts.values() ?? []) },
    );
  }

  private async finish(started: readonly Promise<BuiltPart>[], options: BuildOptions): Promise<Documented> {
    await Promise.allSettled(started);
    const parts = await Promise.all(started);
    for (const part of parts) checkBuild(part, this.side.source, this.settings);
    const joined = options.earlier && (await sameParts(parts, options.earlier));
    if (joined) return joined;

    const stored = parts.flatMap(({ api, folder }) => (api ? { api, folder: join(folder, API_FOLDER) } : []));
    const api = stored.length > 0 ? openApi(stored) : undefined;
    const packages = parts.toReversed().flatMap((part) => part.record?.packages ?? []);
    const record: BuildRecord = { ...parts[0]?.record, format: 'docproof-build', version: 1, packages };
    if (parts.length === 1) return { parts, site: join(parts[0]?.folder ?? '', SITE_FOLDER), record, api };

    // A package can re-export a dependency through a hidden module of another, which neither part sees by itself.
    if (api && missingReexportedCrates(api.crates).some((name) => !api.undocumented?.includes(name)))
      return new SideBuilder(this.side, this.settings, [wholePlan(this.side)]).start(options).done;
    const job = { ...this.jobBase(), kind: 'join', parts: parts.map(({ folder }) => folder) } as const;
    checkBuild(await buildThreads.run(job), this.side.source, this.settings);
    return { parts, site: join(job.scratch, SITE_FOLDER), record, api };
  }
}

/** The earlier build, if it consists of these very parts. */
async function sameParts(
  parts: readonly BuiltPart[],
  earlier: StartedBuild,
): Promise<Documented | undefined> {
  const others = await Promise.all([...earlier.parts.values()].map((part) => part.catch(() => undefined)));
  const foldersOf = (list: readonly (BuiltPart | undefined)[]): string =>
    list.map((part) => part?.folder).join();
  return foldersOf(parts) === foldersOf(others) ? earlier.done.catch(() => undefined) : undefined;
}

function wholePlan({ checkout, folder }: PlacedSide): PartPlan {
  return { name: '', otherCrates: [], folders: [checkout ?? folder], weight: 0 };
}

function partPlans(packages: readonly ListedPackage[]): PartPlan[] {
  const byFolder = new Map(packages.map((each) => [each.folder, each]));
  const sizes = new Map(packages.map(({ folder }) => [folder, sourceSize(folder, MAX_WEIGHED_BYTES)]));
  const partOf = ({ name }: ListedPackage): string =>
    packages.length <= MAX_PARTS ? name : String(parseInt(shortHash(name, 4), 16) % MAX_PARTS);
  return Array.from(groupBy(packages, partOf), ([name, own]) => {
    const folders = new Set(own.map(({ folder }) => folder));
    for (const folder of folders)
      for (const used of byFolder.get(folder)?.pathDependencies ?? []) folders.add(used);
    return {
      name,
      packages: own.map((each) => each.name),
      otherCrates: packages.flatMap((each) => (partOf(each) === name ? [] : each.crates)),
      folders: [...folders],
      // Its own source counts twice, and that of its dependencies once.
      weight: [...own.map(({ folder }) => folder), ...folders].reduce(
        (sum, folder) => sum + (sizes.get(folder) ?? 0),
        0,
      ),
    };
  });
}

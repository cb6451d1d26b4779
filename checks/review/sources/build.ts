// Turns each side of a comparison into a site. A revision is built in a temporary copy, and a package where it is.
import { existsSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { FileError, UsageError } from '../../../platform/errors.js';
import { shortHash } from '../../../platform/hash.js';
import { compareText } from '../../../platform/order.js';
import { displayPath } from '../../../platform/paths.js';
import { type ProgramOutput, runInShell } from '../../../platform/processes.js';
import { scratchFolder } from '../../../platform/scratch.js';
import { shellCommand } from '../../../platform/shell-words.js';
import type { BuildRecord, PackageRecord } from '../../generators/build-record.js';
import { takeFlag } from '../../generators/cargo-metadata.js';
import type { PackageBuild, PackageRequest } from '../../generators/generator.js';
import { loadGenerator, requireGenerator } from '../../generators/index.js';
import { packageRequestOf } from '../../generators/package-request.js';
import { folderSite, openSite } from '../../site.js';
import type { ComparedSite } from '../diff.js';
import type { BuiltPackage, Origin } from '../model/result.js';
import type { BuildSettings } from '../model/settings.js';
import { type BuiltApi, buildApi } from './build-api.js';
import { checkOut } from './checkout.js';
import type { Source } from './find.js';
import { SourceTree } from './source-tree.js';

export interface SideSettings extends BuildSettings {
  /** Where the front ends `auto` and `rustc` keep what they compile between runs. By default they keep nothing. */
  readonly cacheDir?: string;
  /** Called with the folder of each side's package, before it is built. */
  readonly beforeBuild?: (folder: string) => Promise<void>;
}

export interface BuiltSide extends ComparedSite {
  /** Absent for a site that was already built, or that `--build` made. */
  readonly build?: { readonly record: BuildRecord; readonly tree: SourceTree };
  /** Absent in the same cases as `build`, except that a base without the package has an empty API. */
  readonly api?: BuiltApi;
}

export interface SideOptions {
  /** The folder in which a revision is checked out. It is empty or absent before and after the build. */
  readonly checkoutDir: string;
  /** The record of the other side, so that each package is built by the same means. */
  readonly like?: BuildRecord;
  /** True for a base, which has no docs when the branch adds the package. */
  readonly mayLackPackage?: boolean;
  /** False leaves out the JSON that the comparison of APIs reads. */
  readonly needsApi?: boolean;
}

interface Documented extends ProgramOutput {
  readonly record?: BuildRecord | undefined;
  readonly documentJson?: PackageBuild['documentJson'];
}

const SHOWN_OUTPUT_LINES = 40;

/**
 * Both revisions are built at one path, one after the other, so that a path in the docs is no difference. If the
 * head needs other means than the base did, the base is built again by those.
 */
export async function buildSides(
  [baseSource, headSource]: readonly [Source, Source],
  settings: SideSettings,
  onBuild?: (origin: Origin) => void,
): Promise<[BuiltSide, BuiltSide]> {
  const checkoutDir = scratchFolder('checkout');
  const build = (source: Source, other?: BuiltSide): Promise<BuiltSide> => {
    if (source.kind !== 'site') onBuild?.(source.origin);
    const like = other?.build?.record;
    return buildSide(source, settings, { checkoutDir, like, mayLackPackage: source === baseSource });
  };
  const base = await build(baseSource);
  const head = await build(headSource, base);
  if (usedSameMeans(base, head)) return [base, head];
  return [withOwnFailures(await build(baseSource, head), base), head];
}

/** Throws a `FileError` when the docs do not build, and a `UsageError` for a wrong flag or a missing tool. */
export async function buildSide(
  source: Source,
  settings: SideSettings,
  options: SideOptions,
): Promise<BuiltSide> {
  const { origin } = source;
  if (source.kind === 'site') return { origin, site: openSite(origin.name) };
  if (settings.build === undefined) await requireGenerator(settings.generator ?? 'builtin');
  const { checkoutDir, like, mayLackPackage } = options;
  const isCopy = 'repository' in source;
  const commit = source.kind === 'revision' ? origin.commit : undefined;
  const folder = isCopy ? await checkOut(source.repository, commit, checkoutDir) : resolve(origin.name);
  const out = scratchFolder('site');
  await settings.beforeBuild?.(folder);

  let documented: Documented | undefined;
  if (settings.build !== undefined) {
    documented = await runBuildCommand(
      settings.build,
      folder,
      isCopy ? join(folder, 'target') : scratchFolder('target'),
      out,
    );
  } else if (!mayLackPackage || existsSync(join(folder, 'Cargo.toml'))) {
    // Cargo goes by modification times. Those of a copy are always new, but two packages' own may be equally old.
    const cacheName = isCopy ? 'revisions' : shortHash(folder);
    const targetDir = resolve(settings.cacheDir ?? scratchFolder('target'), cacheName);
    documented = await documentPackage(
      { ...packageRequestOf(settings), folder, targetDir, like },
      out,
      settings,
    );
  }
  if (documented) checkBuild(documented, out, source, settings);
  const shownFolder = isCopy ? '.' : displayPath(folder);
  const documentJson = options.needsApi === false ? undefined : documented?.documentJson;
  const api = documentJson && (await buildApi(documentJson, folder, shownFolder));

  const keptFolder = isCopy ? moveAside(checkoutDir, folder) : folder;
  const tree = new SourceTree(folder, keptFolder, shownFolder);
  const project = { folder: keptFolder, shownAs: shownFolder };
  const record = documented?.record;
  if (!record)
    return {
      origin,
      site: folderSite(out),
      project,
      api: documented ? undefined : { crates: [], notes: [] },
    };
  return {
    origin: { ...origin, packages: packagesOf(record) },
    site: folderSite(out),
    project,
    build: { record, tree },
    api,
  };
}

/** Frees the checkout's path for the other side. Returns the new path of `folder`, which is within it. */
function moveAside(checkoutDir: string, folder: string): string {
  // At the same depth, a relative path that leaves the checkout still leads to the same file.
  const kept = scratchFolder('sources');
  rmdirSync(kept);
  renameSync(checkoutDir, kept);
  return join(kept, relative(checkoutDir, folder));
}

export function usedSameMeans(base: BuiltSide, head: BuiltSide): boolean {
  const meansOf = ({ frontEnd, docsRs }: PackageRecord): string => `${frontEnd} ${docsRs}`;
  return (head.build?.record.packages ?? []).every((after) => {
    const before = base.build?.record.packages.find(({ name }) => name === after.name);
    if (!before) return true;
    const isMissingInBase = ({ name }: { name: string }): boolean =>
      before.missingDependencies.some((missing) => missing.name === name);
    return meansOf(before) === meansOf(after) && after.missingDependencies.every(isMissingInBase);
  });
}

/** A base that is built like the head repeats the head's failures. This keeps only those that it had by itself. */
function withOwnFailures(rebuilt: BuiltSide, first: BuiltSide): BuiltSide {
  if (!rebuilt.build) return rebuilt;
  const packages = rebuilt.build.record.packages.map((record) => {
    const own = first.build?.record.packages.find(({ name }) => name === record.name);
    return { ...record, docsRsFailure: own?.docsRsFailure };
  });
  return { ...rebuilt, build: { ...rebuilt.build, record: { ...rebuilt.build.record, packages } } };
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

async function documentPackage(
  request: PackageRequest,
  out: string,
  { generator = 'builtin' }: BuildSettings,
): Promise<Documented> {
  if (!existsSync(join(request.folder, 'Cargo.toml')))
    throw new UsageError(
      'there is no Cargo.toml here; run this in a Cargo package, or say how to build the docs with --build COMMAND',
    );
  const built = await (await loadGenerator(generator)).documentPackage(request, out);
  if (generator === 'builtin' || built.exitCode !== 0 || !built.record) return built;
  return { ...built, record: await withInactiveItems(built.record, request) };
}

/** rustdoc does not tell which items a cfg left out, so the built-in generator reads the source for them. */
async function withInactiveItems(record: BuildRecord, request: PackageRequest): Promise<BuildRecord> {
  const packages = record.packages.map((built) => ({ ...built, frontEnd: 'source' as const }));
  // cargo may have built for the host, because the target of docs.rs is not installed.
  const [target, ...otherTargets] = new Set(packages.map((built) => built.target));
  const { rest } = takeFlag(request.cargoFlags, '--target');
  const cargoFlags =
    target && otherTargets.length === 0 ? [...rest, `--target=${target}`] : request.cargoFlags;
  const fromSource = {
    ...request,
    cargoFlags,
    docFlags: [],
    frontEnd: undefined,
    like: { ...record, packages },
  };
  const read = await (await loadGenerator('builtin')).documentPackage(fromSource, scratchFolder('site'));
  const inactiveIn = (name: string): PackageRecord['inactive'] =>
    (read.record?.packages ?? []).filter((it) => it.name === name).flatMap(({ inactive }) => inactive);
  return {
    ...record,
    packages: record.packages.map((built) => ({ ...built, inactive: inactiveIn(built.name) })),
  };
}

async function runBuildCommand(
  command: string,
  folder: string,
  targetDir: string,
  out: string,
): Promise<ProgramOutput> {
  const line = command.replaceAll('{out}', () => shellCommand([out]));
  const env = { DOCPROOF_OUT: out, DOCPROOF_CHECKOUT: process.cwd(), CARGO_TARGET_DIR: targetDir };
  const output = await runInShell(line, { cwd: folder, env });
  const cargoDocs = join(targetDir, 'doc');
  if (folderSite(out).list('').length === 0 && existsSync(cargoDocs)) {
    rmSync(out, { recursive: true, force: true });
    renameSync(cargoDocs, out);
  }
  return output;
}

function checkBuild(
  { exitCode, stdout, stderr }: ProgramOutput,
  out: string,
  source: Source,
  settings: BuildSettings,
): void {
  const side = nameOf(source);
  if (exitCode !== 0) {
    const output = (stdout + stderr).trimEnd().split('\n').slice(-SHOWN_OUTPUT_LINES).join('\n');
    const message = `the docs did not build (exit code ${exitCode}):\n${output}`;
    const isWrongUse = exitCode === 127 || (exitCode === 2 && settings.build === undefined);
    throw isWrongUse ? new UsageError(`${side}: ${message}`) : new FileError(side, message);
  }
  if (folderSite(out).list('').length === 0)
    throw new UsageError(
      `the build of ${side} wrote no site; make it write to {out}, $DOCPROOF_OUT or target/doc`,
    );
}

function nameOf({ kind, origin }: Source): string {
  if (kind === 'working-tree') return 'the working tree';
  return kind === 'revision' ? `${origin.name} (${origin.commit?.slice(0, 12)})` : origin.name;
}

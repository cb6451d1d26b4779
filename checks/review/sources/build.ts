// Gives the two sites of `docproof diff BASE [HEAD]`: folders as they are, and revisions built in a temporary copy.
import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { FileError, UsageError } from '../../../platform/errors.js';
import { isFolder } from '../../../platform/file-kind.js';
import { type ProgramOutput, runProgram } from '../../../platform/processes.js';
import { scratchFolder } from '../../../platform/scratch.js';
import { shellCommand } from '../../../platform/shell-words.js';
import { isInside } from '../../../platform/paths.js';
import { readText } from '../../../platform/text-file.js';
import { loadGenerator, requireGenerator } from '../../generators/index.js';
import { folderSite, openSite } from '../../site.js';
import type { ComparedSite } from '../diff.js';
import type { Origin } from '../model/result.js';
import type { BuildSettings } from '../model/settings.js';
import { copyFile, Repository } from './git.js';

export interface Source {
  readonly origin: Origin;
  /** Where a revision or the working tree comes from. A folder has none. */
  readonly repository?: Repository;
}

const WORKING_TREE = 'working tree';

/** Files that decide how a package builds, and that are often left out of git. Both sides get the checkout's. */
const UNTRACKED_BUILD_FILES = ['Cargo.lock', '.cargo/config.toml', '.cargo/config'];
const SHOWN_OUTPUT_LINES = 40;

/** A base revision stands for the commit at which the head parted from it. Without `head`, the working tree. */
export async function findSources(base: string, head: string | undefined): Promise<[Source, Source]> {
  const found = await Repository.around('.');
  const [baseIsFolder, headIsFolder] = [
    isSiteFolder(base, found),
    head !== undefined && isSiteFolder(head, found),
  ];
  if (baseIsFolder && headIsFolder) return [{ origin: { name: base } }, { origin: { name: head ?? '' } }];
  if (typeof found === 'string') {
    if (baseIsFolder && head === undefined)
      throw new UsageError(`give a second folder to compare ${base} with`);
    throw new UsageError(
      `\`${baseIsFolder ? head : base}\` is not a folder, and cannot be a revision: ${found}`,
    );
  }
  const tip = head === undefined || headIsFolder ? 'HEAD' : head;
  return [
    baseIsFolder
      ? { origin: { name: base } }
      : { origin: { name: base, commit: await found.mergeBase(base, tip) }, repository: found },
    headIsFolder
      ? { origin: { name: head ?? '' } }
      : { origin: { name: head ?? WORKING_TREE, commit: await found.commitOf(tip) }, repository: found },
  ];
}

/** In a repository, a branch may have the name of a folder of sources. */
function isSiteFolder(name: string, repository: Repository | string): boolean {
  if (!isFolder(name)) return false;
  return (
    typeof repository === 'string' ||
    folderSite(name)
      .files()
      .some((path) => path.endsWith('.html'))
  );
}

/** Both revisions are built at one path, one after the other, so that a path in the docs is no difference. */
export async function buildSites(
  [base, head]: readonly [Source, Source],
  settings: BuildSettings,
  onBuild?: (origin: Origin) => void,
): Promise<[ComparedSite, ComparedSite]> {
  const place = scratchFolder('checkout');
  const siteOf = async ({ origin, repository }: Source, isBase: boolean): Promise<ComparedSite> => {
    if (!repository) return { origin, site: openSite(origin.name) };
    if (settings.build === undefined) await requireGenerator(settings.generator ?? 'builtin');
    onBuild?.(origin);
    const folder = await checkOut(repository, origin, place);
    const out = scratchFolder('site');
    // A package that the branch adds has no docs at the base.
    if (settings.build !== undefined || !isBase || existsSync(join(folder, 'Cargo.toml')))
      await build(folder, out, origin, settings);
    rmSync(place, { recursive: true, force: true });
    return { origin, site: folderSite(out) };
  };
  return [await siteOf(base, true), await siteOf(head, false)];
}

/** Gives the working folder's counterpart in the copy. */
async function checkOut(repository: Repository, { name, commit }: Origin, place: string): Promise<string> {
  const copy = join(place, basename(repository.root) || 'repository');
  if (name === WORKING_TREE || commit === undefined) await repository.exportWorkingTree(copy);
  else await repository.exportCommit(commit, copy);
  const files = new Set(await repository.workingFiles());
  for (const path of ['', repository.prefix].flatMap((folder) =>
    UNTRACKED_BUILD_FILES.map((file) => folder + file),
  )) {
    const isLocal = existsSync(join(repository.root, path)) && (path.endsWith('.lock') || !files.has(path));
    if (isLocal && !existsSync(join(copy, path)) && staysWithin(copy, path))
      copyFile(join(repository.root, path), join(copy, path));
  }
  linkSiblingFolders(
    repository,
    [...files].filter((path) => basename(path) === 'Cargo.toml'),
    place,
  );
  if (staysWithin(copy, repository.prefix)) mkdirSync(join(copy, repository.prefix), { recursive: true });
  return join(copy, repository.prefix);
}

/** A revision may hold a link that leads out of its copy. */
function staysWithin(copy: string, path: string): boolean {
  let present = join(copy, path);
  while (!existsSync(present)) present = dirname(present);
  return isInside(copy, realpathSync(present));
}

/** A path dependency may lie beside the repository, as `../other` does. */
function linkSiblingFolders({ root }: Repository, manifests: readonly string[], place: string): void {
  for (const manifest of manifests.map((path) => join(root, path)).filter((path) => existsSync(path))) {
    for (const [, name = ''] of readText(manifest).matchAll(/["'](?:\.\.\/)+([^/"']+)/g)) {
      const [neighbour, link] = [join(dirname(root), name), join(place, name)];
      if (existsSync(neighbour) && !existsSync(link)) symlinkSync(neighbour, link, 'junction');
    }
  }
}

async function build(folder: string, out: string, origin: Origin, settings: BuildSettings): Promise<void> {
  const { exitCode, stdout, stderr } =
    settings.build === undefined
      ? await documentPackage(folder, out, settings)
      : await runBuild(settings.build, folder, out);
  const side =
    origin.name === WORKING_TREE ? 'the working tree' : `${origin.name} (${origin.commit?.slice(0, 12)})`;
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

async function documentPackage(folder: string, out: string, settings: BuildSettings): Promise<ProgramOutput> {
  if (!existsSync(join(folder, 'Cargo.toml')))
    throw new UsageError(
      'there is no Cargo.toml here; run this in a Cargo package, or say how to build the docs with --build COMMAND',
    );
  const { generator = 'builtin', cargoFlags = [], docFlags = [] } = settings;
  const request = {
    folder,
    cargoFlags: ['--no-deps', ...cargoFlags.filter((flag) => flag !== '--no-deps')],
    docFlags,
  };
  return (await loadGenerator(generator)).documentPackage(request, out);
}

async function runBuild(command: string, folder: string, out: string): Promise<ProgramOutput> {
  const line = command.replaceAll('{out}', () => shellCommand([out]));
  const shell = process.platform === 'win32' ? ['cmd.exe', '/d', '/s', '/c'] : ['/bin/sh', '-c'];
  const env = {
    DOCPROOF_OUT: out,
    DOCPROOF_CHECKOUT: process.cwd(),
    CARGO_TARGET_DIR: join(folder, 'target'),
  };
  const output = await runProgram([...shell, line], { cwd: folder, env });
  const usual = join(folder, 'target', 'doc');
  if (folderSite(out).list('').length === 0 && existsSync(usual)) {
    rmSync(out, { recursive: true, force: true });
    renameSync(usual, out);
  }
  return output;
}

// Makes the temporary copy of a revision or of the working tree in which a side is built.
import { existsSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isInside } from '../../../platform/paths.js';
import { readText } from '../../../platform/text-file.js';
import { copyFile, type Repository } from './git.js';

/** Files that decide how a package builds, and that are often left out of git. Both sides get the checkout's. */
const UNTRACKED_BUILD_FILES = ['Cargo.lock', '.cargo/config.toml', '.cargo/config'];

/** Copies a commit, or else the working tree, into `place`. Returns the working folder's counterpart in the copy. */
export async function checkOut(
  repository: Repository,
  commit: string | undefined,
  place: string,
): Promise<string> {
  const copy = copyIn(place, repository);
  if (commit === undefined) await repository.exportWorkingTree(copy);
  else await repository.exportCommit(commit, copy);
  const files = new Set(await repository.workingFiles());
  for (const path of untrackedBuildFiles(repository)) {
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

/** The root of the repository's copy. */
export function copyIn(place: string, { root }: Repository): string {
  return join(place, basename(root) || 'repository');
}

/** Paths from the repository's root, whether they exist or not. */
export function untrackedBuildFiles({ prefix }: Repository): string[] {
  return [...new Set(['', prefix])].flatMap((folder) => UNTRACKED_BUILD_FILES.map((file) => folder + file));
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

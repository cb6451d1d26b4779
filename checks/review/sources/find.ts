// Works out what the arguments of `docproof diff BASE [HEAD]` name: sites, packages, revisions or the working tree.
import { join } from 'node:path';
import { UsageError } from '../../../platform/errors.js';
import { isFile, isFolder } from '../../../platform/file-kind.js';
import { ownCommand } from '../../../platform/shell-words.js';
import { folderSite } from '../../site.js';
import type { Origin } from '../model/result.js';
import { Repository } from './git.js';

export type Source =
  /** `origin.name` is the folder: of a site that is already built, or of a Cargo package. */
  | { readonly kind: 'site' | 'package'; readonly origin: Origin }
  | { readonly kind: 'revision' | 'working-tree'; readonly origin: Origin; readonly repository: Repository };

export const WORKING_TREE = 'working tree';

/** A base revision stands for its merge base with the head. Without `head`, the head is the working tree. */
export async function findSources(base: string, head: string | undefined): Promise<[Source, Source]> {
  const repository = await Repository.around('.');
  const baseFolder = await folderSource(base, repository);
  const headFolder = head === undefined ? undefined : await folderSource(head, repository);
  if (baseFolder && headFolder) return [baseFolder, headFolder];
  if (typeof repository === 'string') {
    if (baseFolder && head === undefined)
      throw new UsageError(`give a second folder to compare ${base} with`);
    throw new UsageError(
      `\`${baseFolder ? head : base}\` is not a folder, and cannot be a revision: ${repository}`,
    );
  }
  const tip = head === undefined || headFolder ? 'HEAD' : head;
  // Its failure is reported below, after any fault of the base.
  const tipCommit = repository.commitOf(tip);
  tipCommit.catch(() => undefined);
  const baseSource: Source = baseFolder ?? {
    kind: 'revision',
    origin: { name: base, commit: await repository.mergeBase(base, tip) },
    repository,
  };
  if (headFolder) return [baseSource, headFolder];
  const commit = await tipCommit;
  if (head === undefined)
    return [baseSource, { kind: 'working-tree', origin: { name: WORKING_TREE, commit }, repository }];
  if (baseSource.origin.commit === commit && (await repository.commitOf(base)) !== commit)
    throw new UsageError(
      `${head} is an ancestor of ${base}, so both sides would be the same commit. The base comes first: ${ownCommand(['diff', head, base])}`,
    );
  return [baseSource, { kind: 'revision', origin: { name: head, commit }, repository }];
}

/** Those of the names that are the folders of sites. */
export async function siteFolders(names: readonly (string | undefined)[]): Promise<string[]> {
  const folders = names.filter((name) => name !== undefined).filter((name) => isFolder(name));
  if (folders.length === 0) return [];
  const repository = await Repository.around('.');
  const sources = await Promise.all(folders.map((name) => folderSource(name, repository)));
  return sources.flatMap((source) => (source?.kind === 'site' ? source.origin.name : []));
}

/** A branch may have the name of a folder of sources, and then wins. `./NAME` always means the folder. */
async function folderSource(name: string, repository: Repository | string): Promise<Source | undefined> {
  if (!isFolder(name)) return undefined;
  const isOutsideGit = typeof repository === 'string';
  if (isFile(join(name, 'Cargo.toml'))) {
    const isRevision = !isOutsideGit && (await repository.find(name)) !== undefined;
    return isRevision ? undefined : { kind: 'package', origin: { name } };
  }
  const isSite =
    isOutsideGit ||
    folderSite(name)
      .files()
      .some((path) => path.endsWith('.html'));
  return isSite ? { kind: 'site', origin: { name } } : undefined;
}

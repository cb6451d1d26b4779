// Asks git which files differ between the two sides of a comparison. It may name too many, and never names too few.
import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import type { Source } from './find.js';
import type { Repository } from './git.js';

export interface ChangedFile {
  /** From the repository's root. */
  readonly path: string;
  /** `other` is a change to a symbolic link or to a submodule. */
  readonly kind: 'edited' | 'added' | 'removed' | 'other';
}

export interface BranchChanges {
  readonly repository: Repository;
  readonly baseCommit: string;
  readonly files: readonly ChangedFile[];
}

const RAW_DIFF = ['-r', '-z', '--raw', '--no-renames', '--ignore-submodules=none'];
const ABSENT = '000000';

/** Undefined unless both sides are of one repository. */
export async function branchChanges([base, head]: readonly [Source, Source]): Promise<
  BranchChanges | undefined
> {
  const baseCommit = base.origin.commit;
  if (base.kind !== 'revision' || !('repository' in head) || baseCommit === undefined) return undefined;
  const { repository } = head;
  const files =
    head.kind === 'working-tree'
      ? await changedInWorkingTree(repository, baseCommit)
      : parseRawDiff(
          await repository.output(['diff-tree', ...RAW_DIFF, baseCommit, head.origin.commit ?? 'HEAD', '--']),
        );
  return { repository, baseCommit, files };
}

/** `git diff` would rewrite the index, and would trust the flags that tell git not to look at a file. */
export async function changedInWorkingTree(repository: Repository, commit: string): Promise<ChangedFile[]> {
  const [staged, entries] = await Promise.all([
    repository.output(['diff-index', '--cached', ...RAW_DIFF, commit, '--']),
    repository.workingEntries(),
  ]);
  const unstaged = entries.flatMap(({ path, state, mode }): ChangedFile[] => {
    if (state === 'unchanged' && mode !== 'submodule') return [];
    const stats = lstatSync(join(repository.root, path), { throwIfNoEntry: false });
    if (state === 'sparse' && !stats) return [];
    if (mode !== 'file' || stats?.isFile() === false) return [{ path, kind: 'other' }];
    if (!stats) return [{ path, kind: 'removed' }];
    return [{ path, kind: state === 'untracked' ? 'added' : 'edited' }];
  });
  return [...parseRawDiff(staged), ...unstaged];
}

function parseRawDiff(output: string): ChangedFile[] {
  return Array.from(
    output.matchAll(/:(\d+) (\d+) [^\0]*\0([^\0]*)\0/gy),
    ([, before = '', after = '', path = '']) => {
      if (![before, after].every((mode) => mode === ABSENT || mode.startsWith('100')))
        return { path, kind: 'other' };
      if (before === ABSENT) return { path, kind: 'added' };
      return { path, kind: after === ABSENT ? 'removed' : 'edited' };
    },
  );
}

/** Whether git, Cargo or rustup reads the file by its name alone, wherever it is. */
export function isToolFile(path: string): boolean {
  return /(?:^|\/)(?:Cargo\.(?:toml|lock)$|\.cargo|rust-toolchain|\.git(?:attributes|modules)$)/i.test(path);
}

// Turns a line of either side of a comparison into the line of the branch on which a reviewer sees it.
import { posix } from 'node:path';
import { isFile } from '../../../platform/file-kind.js';
import type { Location } from '../findings/kind.js';
import { type BranchLines, UNCHANGED_LINES } from '../policy.js';
import type { Source } from './find.js';
import type { Repository } from './git.js';
import { sourceLocator } from './locate.js';

interface Hunk {
  readonly oldStart: number;
  readonly oldCount: number;
  readonly newStart: number;
  readonly newCount: number;
}

/** `branchTip` is the branch's last commit, when the head is a merge of it whose lines are not the branch's. */
export async function branchLines(
  [base, head]: readonly [Source, Source],
  branchTip?: string,
): Promise<BranchLines> {
  const locateSource = await sourceLocator('repository' in head ? head.repository : undefined);
  if (base.kind !== 'revision' || !('repository' in head) || base.origin.commit === undefined)
    return { ...UNCHANGED_LINES, locateSource };
  const { repository } = head;
  const tip = branchTip ?? (head.kind === 'revision' ? head.origin.commit : undefined);
  return {
    locateSource,
    ofHead:
      branchTip === undefined ? UNCHANGED_LINES.ofHead : lineMapper(repository, ['-R', branchTip], branchTip),
    ofBase: lineMapper(repository, [base.origin.commit, ...(tip === undefined ? [] : [tip])], tip),
  };
}

/** `sides` are arguments of `git diff`. `target` is its new side: a commit, or else the working tree. */
function lineMapper(
  repository: Repository,
  sides: readonly string[],
  target: string | undefined,
): (location: Location) => Promise<Location | undefined> {
  const hunksByFile = new Map<string, readonly Hunk[] | undefined>();
  const hunksOf = async (file: string): Promise<Hunk[] | undefined> => {
    const path = posix.join(repository.prefix, file);
    const exists =
      target === undefined
        ? isFile(file)
        : (await repository.run(['cat-file', '-e', `${target}:${path}`])).exitCode === 0;
    if (!exists) return undefined;
    const flags = [
      '--unified=0',
      '--inter-hunk-context=0',
      '--no-color',
      '--no-ext-diff',
      '--no-textconv',
      '--text',
    ];
    return parseHunks(
      (
        await repository.run([
          '--no-optional-locks',
          '--literal-pathspecs',
          'diff',
          ...flags,
          ...sides,
          '--',
          path,
        ])
      ).stdout,
    );
  };
  return async ({ file, line }) => {
    if (!hunksByFile.has(file)) hunksByFile.set(file, await hunksOf(file));
    const hunks = hunksByFile.get(file);
    return hunks && { file, line: lineAfter(hunks, line) };
  };
}

function parseHunks(diff: string): Hunk[] {
  const headers = diff.matchAll(/^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/gm);
  return Array.from(headers, ([, oldStart, oldCount = '1', newStart, newCount = '1']) => ({
    oldStart: Number(oldStart),
    oldCount: Number(oldCount),
    newStart: Number(newStart),
    newCount: Number(newCount),
  }));
}

/** A line that was replaced maps into its replacement, and one that was deleted to the line above the gap. */
function lineAfter(hunks: readonly Hunk[], line: number): number {
  let shift = 0;
  for (const { oldStart, oldCount, newStart, newCount } of hunks) {
    // A hunk that only inserts names the line after which it inserts.
    if (line < oldStart || (oldCount === 0 && line === oldStart)) break;
    if (line < oldStart + oldCount)
      return Math.max(1, newStart + Math.min(line - oldStart, Math.max(0, newCount - 1)));
    shift += newCount - oldCount;
  }
  return line + shift;
}

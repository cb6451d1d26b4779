// Finds the folders that a pattern in a workspace's `members` matches.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { matchesCargoGlob } from '../../../platform/glob.js';
import { compareText } from '../../../platform/order.js';
import type { InputFiles } from '../../storage/input-files.js';

/** `**` stands for any depth, but does not enter hidden folders or build output. */
export function foldersMatching(
  base: string,
  [segment, ...rest]: readonly string[],
  files: InputFiles,
): string[] {
  if (!files.isFolder(base)) return [];
  if (segment === undefined) return [base];
  if (!/[*?[]/.test(segment)) return foldersMatching(resolve(base, segment), rest, files);
  const entries = readdirSync(base, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
  if (segment !== '**') {
    const matching = entries.filter(({ name }) => matchesCargoGlob(name, segment));
    return matching.flatMap(({ name }) => foldersMatching(join(base, name), rest, files));
  }
  const below = entries.filter((entry) => entry.isDirectory() && !/^(\.|target$)/.test(entry.name));
  return [
    ...foldersMatching(base, rest, files),
    ...below.flatMap(({ name }) => foldersMatching(join(base, name), [segment, ...rest], files)),
  ];
}

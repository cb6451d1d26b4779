// Cargo's patterns, for the members of a workspace and for the names of packages and targets.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../../../platform/errors.js';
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
    const matching = entries.filter(({ name }) => wildcard(segment).test(name));
    return matching.flatMap(({ name }) => foldersMatching(join(base, name), rest, files));
  }
  const below = entries.filter((entry) => entry.isDirectory() && !/^(\.|target$)/.test(entry.name));
  return [
    ...foldersMatching(base, rest, files),
    ...below.flatMap(({ name }) => foldersMatching(join(base, name), [segment, ...rest], files)),
  ];
}

export function wildcard(pattern: string): RegExp {
  const source = pattern.replace(/\[(!?)([\w-]+)\]|\*+|[^\w]/g, (part, not?: string, set?: string) => {
    if (set) return `[${not ? '^' : ''}${set}]`;
    return part.startsWith('*') ? '.*' : part === '?' ? '.' : `\\${part}`;
  });
  try {
    return new RegExp(`^${source}$`, 's');
  } catch {
    throw new UsageError(`\`${pattern}\` is not a valid pattern`);
  }
}

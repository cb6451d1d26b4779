// The paths of a repository on which the comparison of a base depends, and whether a branch touches any of them.
import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join, posix, relative } from 'node:path';
import { isInside, withSlashes } from '../../../platform/paths.js';
import type { BuildRecord } from '../../generators/build-record.js';
import type { Input } from '../builds/inputs.js';
import { Relocation } from '../builds/relocation.js';
import { type ChangedFile, isToolFile } from './changed-files.js';

/** Paths start at the repository's root, which is `.`, and are in lower case because some disks ignore it. */
export interface Footprint {
  /** Any change at or below these counts. */
  readonly contents: ReadonlySet<string>;
  /** Only a file that is added or removed at or below these counts. */
  readonly presence: ReadonlySet<string>;
  /** The inputs that are not in the repository, such as variables and the sources of dependencies. */
  readonly outside: readonly Input[];
}

/** Cargo looks for these in each folder above a package, and no checkout has them beside its copy. */
const SOUGHT_ABOVE = /^(?:|Cargo\.toml|\.cargo\/config(?:\.toml)?)$/;

/** `copy` is the root of the repository's copy within `checkout`. Undefined when only another build can tell. */
export function footprintOf(
  inputs: readonly Input[],
  record: BuildRecord,
  { checkout, copy }: { checkout: string; copy: string },
): Footprint | undefined {
  const relocation = new Relocation(checkout);
  const [contents, presence, folders] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const outside: Input[] = [];
  const compared = comparedPaths(record).map((name) => ({ question: 'bytes', name, answer: '' }) as const);
  for (const input of new Map(
    [...compared, ...inputs].map((it) => [`${it.question} ${it.name}`, it]),
  ).values()) {
    const { question, answer } = input;
    if (question === 'command' || question === 'toolchain') return undefined;
    const path = relocation.local(input.name);
    if (question === 'variable' || !isInside(checkout, path)) {
      if (answer !== '') outside.push(input);
      continue;
    }
    if (!isInside(copy, path) && SOUGHT_ABOVE.test(withSlashes(relative(checkout, path)))) continue;
    const real = withoutLinks(path);
    if (real === undefined || !isInside(copy, real)) return undefined;
    const isFolder =
      answer === 'folder' ||
      (question === 'real-path' && lstatSync(real, { throwIfNoEntry: false })?.isDirectory());
    const others = isFolder ? folders : presence;
    for (const each of [path, real])
      (question === 'bytes' ? contents : others).add(withSlashes(relative(copy, each)).toLowerCase() || '.');
  }
  // A folder stays for as long as a file that was read from it does.
  for (const { question, name, answer } of inputs) {
    const path = relocation.local(name);
    if (question !== 'bytes' || answer.length < 64 || !isInside(copy, path)) continue;
    for (const folder of andAbove(withSlashes(relative(copy, path)).toLowerCase())) folders.delete(folder);
  }
  return { contents, presence: new Set([...presence, ...folders]), outside };
}

export function touches(changed: readonly ChangedFile[], { contents, presence }: Footprint): boolean {
  const above = new Set([...contents, ...presence].flatMap(andAbove));
  return changed.some(({ path, kind }) => {
    const paths = andAbove(path.toLowerCase().replace(/\/$/, ''));
    if (isToolFile(path) || paths.some((each) => contents.has(each))) return true;
    // A link or a submodule may stand for a folder, and a link may be one step on the way to a file that was read.
    if (kind === 'other') return true;
    return kind !== 'edited' && (above.has(paths[0] ?? '') || paths.some((each) => presence.has(each)));
  });
}

/** What the comparison of two builds reads, apart from the files that were built. */
function comparedPaths({ packages }: BuildRecord): string[] {
  return packages.flatMap(({ buildScripts, procMacros, inactive }) => [
    ...buildScripts.flatMap(({ local, file, inputs }) => (local ? [file, ...inputs] : [])),
    ...procMacros.flatMap(({ inputs }) => inputs),
    ...inactive.flatMap(({ contents }) => contents),
  ]);
}

/** The path need not exist. Undefined when it leads through a link that dangles. */
function withoutLinks(path: string): string | undefined {
  if (existsSync(path)) return realpathSync(path);
  const parent = withoutLinks(dirname(path));
  const real = parent === undefined ? undefined : join(parent, basename(path));
  return real === undefined || isLink(real) ? undefined : real;
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

function andAbove(path: string): string[] {
  return path === '.' ? ['.'] : [path, ...andAbove(posix.dirname(path))];
}

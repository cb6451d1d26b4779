// The directives that check a site's files and HTML. The first argument of each is a PATH, except for `snapshot`.
import type { DirectiveCheck, DirectiveEntry } from '../fixture/directive.js';
import { checkFiles, checkPathExists, checkRaw } from './file-checks.js';
import { checkCount, checkSelected } from './selector-checks.js';
import { checkSnapshot } from './snapshot.js';

const checkHas: DirectiveCheck = (directive, context) =>
  (directive.args.length === 1 ? checkPathExists : checkSelected)(directive, context);

export const HTML_DIRECTIVES: readonly DirectiveEntry[] = [
  entry('has PATH [SELECTOR TEXT]', 1, 3, checkHas),
  entry('has-dir PATH', 1, 1, checkPathExists),
  entry('hasraw PATH TEXT', 2, 2, checkRaw),
  entry('matchesraw PATH REGEX', 2, 2, checkRaw),
  entry('matches PATH SELECTOR REGEX', 3, 3, checkSelected),
  entry('is PATH SELECTOR TEXT', 3, 3, checkSelected),
  entry('count PATH SELECTOR [TEXT] N', 3, 4, checkCount),
  { ...entry('files FOLDER LIST', 2, 2, checkFiles), negatable: false },
  { ...entry('snapshot NAME PATH SELECTOR', 3, 3, checkSnapshot), negatable: false },
];

/** Which argument is the PATH, for the directives that have one. */
export function pathArgument(name: string): number | undefined {
  if (name === 'snapshot') return 1;
  return HTML_DIRECTIVES.some((directive) => directive.name === name) ? 0 : undefined;
}

function entry(usage: string, minArgs: number, maxArgs: number, check: DirectiveCheck): DirectiveEntry {
  const name = usage.slice(0, usage.indexOf(' '));
  return { name, usage, minArgs, maxArgs, negatable: true, load: () => Promise.resolve(check) };
}

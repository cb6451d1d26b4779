// Times `docproof diff` and `docproof ci` on typical branches, beside the last release in the same run.
//
// Usage: npx tsx bench/diff.ts [ROW...] [--release FOLDER] [--runs N] [--keep FOLDER] [--set-up-only]
// The rows are word, methods, workspace, toolchains and untouched. `--keep` leaves each row's files in FOLDER/ROW, and
// uses them again in a later run. docs/performance.md has the method.
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { lazy } from '../platform/lazy.js';
import { scratchFolder } from '../platform/scratch.js';
import { BRANCHES } from './diff-branches.js';
import { median } from './figures.js';
import { DOCPROOF, measure, type Measurement } from './measure.js';
import { releasedCommand } from './release.js';

type Row = keyof typeof BRANCHES;

interface Prepared {
  readonly cwd: string;
  readonly sides: readonly string[];
}

const TITLES: Readonly<Record<Row, string>> = {
  word: "one word in a trait's docs in bytes",
  methods: '39 methods added to that trait',
  workspace: 'one function changed in futures',
  toolchains: "http by rustdoc against the nightly's",
  untouched: 'a branch that touches nothing the docs read',
};
const TIMES_FASTER = { word: 2.5, methods: 5, workspace: 3, workspaceWithBase: 8, toolchains: 8 };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    release: { type: 'string' },
    runs: { type: 'string', default: '3' },
    keep: { type: 'string' },
    'set-up-only': { type: 'boolean' },
  },
});
const release = lazy(() => releasedCommand(values.release));
const root = resolve(values.keep ?? scratchFolder('branches'));

for (const row of positionals.length > 0 ? positionals : Object.keys(BRANCHES)) {
  if (!isRow(row))
    throw new Error(`there is no row ${row}; the rows are ${Object.keys(BRANCHES).join(', ')}`);
  const prepared = prepare(row);
  if (values['set-up-only']) console.log(`cd ${prepared.cwd} && docproof diff ${prepared.sides.join(' ')}`);
  else if (row === 'untouched') timeUntouched(prepared);
  else timeBesideRelease(row, prepared);
}

function isRow(name: string): name is Row {
  return name in BRANCHES;
}

function prepare(row: Row): Prepared {
  const [cwd, listed] = [join(root, row), join(root, `${row}.sides`)];
  if (!existsSync(listed)) writeFileSync(listed, BRANCHES[row](cwd).join(' '));
  return { cwd, sides: readFileSync(listed, 'utf8').split(' ') };
}

function timeBesideRelease(row: Exclude<Row, 'untouched'>, { cwd, sides }: Prepared): void {
  const diff = (command: readonly string[], cache = scratchFolder('cache')): Measurement =>
    compare([...command, 'diff', ...sides], cwd, cache, 1);
  // The release takes minutes on this row.
  const peer = row === 'toolchains' ? diff(release()) : typical(() => diff(release()));
  console.log(`${TITLES[row]}\n  release:      ${figures(peer)}`);
  const report = (label: string, ours: Measurement, target: number): void => {
    const [wall, cpu] = [peer.seconds / ours.seconds, peer.cpuSeconds / ours.cpuSeconds];
    const ratios = `${wall.toFixed(1)} times as fast (target ${target}), ${cpu.toFixed(1)} in CPU time`;
    console.log(`  ${label.padEnd(13)} ${figures(ours)}: ${ratios}`);
    if (wall < target) process.exitCode = 1;
  };
  report(
    'empty cache:',
    typical(() => diff(DOCPROOF)),
    TIMES_FASTER[row],
  );
  if (row !== 'workspace') return;
  const withBase = cacheWithBase(cwd);
  report(
    'base cached:',
    typical(() => diff(DOCPROOF, copyOf(withBase))),
    TIMES_FASTER.workspaceWithBase,
  );
}

/** Twice the start of the program is allowed, and the time that git takes to list what the branch changed. */
function timeUntouched({ cwd, sides }: Prepared): void {
  const start = typical(() => measure([...DOCPROOF, '--version']));
  const listChanges = 'git merge-base main HEAD && git diff --name-only main && git status --porcelain';
  const git = typical(() => measure(['sh', '-c', listChanges], { cwd }));
  const allowed = 2 * start.seconds + git.seconds;
  const peer = typical(() => compare([...release(), 'diff', ...sides], cwd, scratchFolder('cache'), 0));
  console.log(`${TITLES.untouched}\n  release:           ${figures(peer)}`);
  console.log(`  --version:         ${figures(start)}\n  git:               ${figures(git)}`);
  const withBase = cacheWithBase(cwd);
  for (const command of ['diff', 'ci']) {
    const run = (cache: string): Measurement => compare([...DOCPROOF, command, ...sides], cwd, cache, 0);
    const cases = { 'empty cache': () => run(scratchFolder('cache')), 'base cached': () => run(withBase) };
    for (const [label, once] of Object.entries(cases)) {
      const ours = typical(once);
      const share = `${(ours.seconds / allowed).toFixed(2)} of the ${allowed.toFixed(3)} s allowed`;
      console.log(`  ${`${command}, ${label}:`.padEnd(18)} ${figures(ours)}: ${share}`);
      if (ours.seconds > allowed) process.exitCode = 1;
    }
  }
}

/** The cache as an earlier run on the base leaves it. It has seen nothing of the branch. */
function cacheWithBase(cwd: string): string {
  const cache = scratchFolder('cache');
  compare([...DOCPROOF, 'diff', 'main', 'main'], cwd, cache, 0);
  return cache;
}

function copyOf(folder: string): string {
  const copy = scratchFolder('cache');
  cpSync(folder, copy, { recursive: true });
  return copy;
}

function compare(command: readonly string[], cwd: string, cache: string, status: number): Measurement {
  const env = { DOCPROOF_CACHE_DIR: cache, DOCPROOF_NO_CACHE: '' };
  const run = measure([...command, '-o', scratchFolder('report')], { cwd, env });
  if (run.status === status && !run.stderr.includes('error:')) return run;
  throw new Error(`${command.join(' ')} exited with ${run.status}:\n${run.stdout}${run.stderr}`);
}

function typical(run: () => Measurement): Measurement {
  return median(Array.from({ length: Number(values.runs) }, run), ({ seconds }) => seconds);
}

function figures({ seconds, cpuSeconds, peakMegabytes }: Measurement): string {
  return `${seconds.toFixed(seconds < 1 ? 3 : 1)} s, ${cpuSeconds.toFixed(2)} CPU s, ${peakMegabytes.toFixed(0)} MB`;
}

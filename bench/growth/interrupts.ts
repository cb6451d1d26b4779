// Sends SIGINT to each command at several moments of a long run. It must exit with 130 within a second, and leave no
// process, temporary folder, lock or half-written file. Needs Linux, whose /proc shows the processes.
//
//   npx tsx bench/growth/interrupts.ts [COMMAND...] [--moments SECONDS,SECONDS...]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { findProgram } from '../../platform/processes.js';
import { scratchFolder } from '../../platform/scratch.js';
import { DOCPROOF } from '../measure.js';
import { lines, NO_CACHE, writePackage } from './case.js';
import { CASES } from './table.js';

const LIMIT_SECONDS = 1;
const GIVE_UP_MS = 20_000;
const POLL_MS = 50;

/** Writes the input into a folder, and returns the command's arguments. */
type LongRun = (folder: string) => readonly string[];

const WITHOUT_RUST: Readonly<Record<string, LongRun>> = {
  doc: growthCase('doc/items', 5000),
  'doc-workspace': growthCase('doc/workspace-members', 300),
  'doc-serve': growthCase('doc/items', 500, (args) => [...args, '--serve']),
  diff: growthCase('diff/edited-methods', 5000),
  'diff-pictures': growthCase('diff/changed-functions', 100, withPictures),
  ci: growthCase('ci/changed-files', 400, withPictures),
  verify: growthCase('verify/pages', 20_000),
  test: growthCase('test/fixtures', 1000),
  'test-watch': growthCase('test/fixtures', 20, (args) => [...args, '--watch']),
  gui: growthCase('gui/pages', 50),
  search: growthCase('search/entries', 20_000),
  query: growthCase('query/matches', 200_000),
  review: growthCase('review/accepted-changes', 3000),
};

const WITH_RUST: Readonly<Record<string, LongRun>> = {
  'doc-rustc': growthCase('doc/items', 2500, (args) => [...args, '--front-end=rustc']),
  'doc-test'(folder) {
    const example = '/// ```\n/// std::thread::sleep(std::time::Duration::from_secs(9));\n/// ```\n';
    writePackage(
      folder,
      lines(5, (i) => `${example}pub fn f${i}() {}`),
    );
    return ['doc', '--test'];
  },
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { moments: { type: 'string', default: '0.3,0.6,1,2,3' } },
});

const runs = { ...WITHOUT_RUST, ...(findProgram('cargo') === undefined ? {} : WITH_RUST) };
let slowest = 0;
for (const name of positionals.length > 0 ? positionals : Object.keys(runs)) {
  const prepare = runs[name];
  if (!prepare) throw new Error(`unknown command ${name}; choose from ${Object.keys(runs).join(', ')}`);
  const folder = scratchFolder('interrupts');
  const args = prepare(folder);
  const stops: Stop[] = [];
  for (const moment of values.moments.split(',').map(Number)) {
    const stop = await interrupt(args, folder, moment);
    if (!stop) break;
    stops.push(stop);
  }
  const faults =
    stops.length === 0 ? ['it ended before the first signal'] : stops.flatMap(({ faults }) => faults);
  console.log(name.padEnd(16) + stops.map(({ seconds }) => `${seconds.toFixed(2)} s`).join('  '));
  for (const fault of faults) console.log(`  ${fault}`);
  slowest = Math.max(slowest, ...stops.map(({ seconds }) => seconds));
  if (faults.length > 0 || slowest > LIMIT_SECONDS) process.exitCode = 1;
}
console.log(`\nThe slowest stop took ${slowest.toFixed(2)} s; the limit is ${LIMIT_SECONDS} s.`);

interface Stop {
  readonly seconds: number;
  readonly faults: readonly string[];
}

/** Returns nothing when the command ended before `moment`, which is in seconds. */
async function interrupt(args: readonly string[], cwd: string, moment: number): Promise<Stop | undefined> {
  const temporary = scratchFolder('tmp');
  const [node = '', ...command] = DOCPROOF;
  const env = { ...process.env, ...NO_CACHE, TMPDIR: temporary };
  const child = spawn(node, [...command, ...args], { cwd, env, stdio: 'ignore' });
  const exited = once(child, 'exit');
  if (await Promise.race([exited, sleep(moment * 1000)])) return undefined;

  const start = performance.now();
  child.kill('SIGINT');
  const timer = setTimeout(() => child.kill('SIGKILL'), GIVE_UP_MS);
  await exited;
  clearTimeout(timer);
  const seconds = (performance.now() - start) / 1000;
  // A killed process takes a moment to disappear, and a browser's crash reporter follows it by itself.
  while (processesUsing(temporary).length > 0 && performance.now() - start < LIMIT_SECONDS * 1000)
    await sleep(POLL_MS);
  const faults = [
    ...(child.exitCode === 130 ? [] : [`it ended with ${child.signalCode ?? child.exitCode}`]),
    ...processesUsing(temporary).map((id) => `the process ${id} is still running`),
    ...[...readdirSync(temporary), ...unfinishedFiles(cwd)].map((name) => `${name} is left`),
  ];
  return { seconds, faults: faults.map((fault) => `at ${moment} s: ${fault}`) };
}

function growthCase(name: string, size: number, change = (args: readonly string[]) => args): LongRun {
  return (folder) => {
    const chosen = CASES[name];
    if (!chosen) throw new Error(`the growth benchmark has no case ${name}`);
    return change(chosen.prepare(size, folder).args);
  };
}

function withPictures(args: readonly string[]): string[] {
  return args.filter((arg) => arg !== '--no-render');
}

/** Every child inherits the temporary folder. A browser overwrites its environment, but has the folder in a flag. */
function processesUsing(temporary: string): string[] {
  const mentions = (file: string): boolean => {
    try {
      return readFileSync(file, 'utf8').includes(temporary);
    } catch {
      return false;
    }
  };
  const ids = readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  return ids.filter((id) => mentions(`/proc/${id}/environ`) || mentions(`/proc/${id}/cmdline`));
}

function unfinishedFiles(folder: string): string[] {
  const isCutPage = (path: string): boolean =>
    /^(site\/k|report)\/.*\.html$/.test(path) &&
    !readFileSync(join(folder, path), 'utf8').includes('</html>');
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (path) => /\.lock-|\.tmp$|^\.git\/(worktrees|.*\.lock)$/.test(path) || isCutPage(path),
  );
}

// Shows how CPU time and memory grow with ten times the input. Neither may grow more than twelvefold.
//
//   npx tsx bench/growth/index.ts [NAME...] [--list] [--runs N] [--scale FACTOR] [--keep FOLDER]
//
// A name may hold `*`, as in 'diff/*'. `--keep` leaves the inputs in a folder, to profile a command on them.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../../platform/errors.js';
import { matchesWildcards } from '../../platform/glob.js';
import { scratchFolder } from '../../platform/scratch.js';
import { shellCommand } from '../../platform/shell-words.js';
import { DOCPROOF, measure, type Measurement } from '../measure.js';
import { type Case, NO_CACHE, type Run } from './case.js';
import { CASES } from './table.js';

const LIMIT = 12;
const MAX_SMALL_SECONDS = 30;
const KILLED = 137;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    list: { type: 'boolean' },
    runs: { type: 'string', default: '1' },
    scale: { type: 'string', default: '1' },
    keep: { type: 'string' },
  },
});

const patterns = positionals.length > 0 ? positionals : ['*'];
const chosen = Object.entries(CASES).filter(([name]) =>
  patterns.some((pattern) => matchesWildcards(name, pattern)),
);
const unknown = patterns.find((pattern) => !chosen.some(([name]) => matchesWildcards(name, pattern)));
if (unknown !== undefined) throw new Error(`no case matches ${unknown}; --list shows them all`);

if (values.list) console.log(chosen.map(([name]) => name).join('\n'));
else {
  console.log(row(['case', 'sizes', 'seconds', 'peak MB']));
  const failed = chosen
    .filter(([name, chosenCase]) => !growsLinearly(name, chosenCase))
    .map(([name]) => name);
  console.log(`\n${chosen.length - failed.length} of ${chosen.length} cases grow at most ${LIMIT}-fold.`);
  if (failed.length > 0) console.log(`Failed: ${failed.join(', ')}`);
  process.exitCode = failed.length > 0 ? 1 : 0;
}

function growsLinearly(name: string, chosenCase: Case): boolean {
  const size = Math.ceil(chosenCase.size * Number(values.scale));
  try {
    const small = cheapestRun(name, chosenCase, size, MAX_SMALL_SECONDS);
    const large = cheapestRun(name, chosenCase, size * 10, (LIMIT + 1) * small.cpuSeconds);
    const time = chosenCase.usesBrowser ? 'seconds' : 'cpuSeconds';
    const growth = (key: typeof time | 'peakMegabytes', digits: number): string =>
      `${small[key].toFixed(digits)} → ${large[key].toFixed(digits)} (×${(large[key] / small[key]).toFixed(1)})`;
    console.log(row([name, `${size} → ${size * 10}`, growth(time, 1), growth('peakMegabytes', 0)]));
    return large[time] <= LIMIT * small[time] && large.peakMegabytes <= LIMIT * small.peakMegabytes;
  } catch (error) {
    console.log(`${name}: ${messageOf(error)}`);
    return false;
  }
}

/** Each run gets a new input, because a command may change its own. */
function cheapestRun(name: string, { prepare }: Case, size: number, maxCpuSeconds: number): Measurement {
  const runs = Array.from({ length: Number(values.runs) }, () => {
    const folder =
      values.keep === undefined ? scratchFolder('growth') : resolve(values.keep, `${name}-${size}`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const run = prepare(size, folder);
    const measured = measure([...limited(maxCpuSeconds), ...DOCPROOF, ...run.args], {
      cwd: folder,
      env: NO_CACHE,
    });
    writeFileSync(join(folder, 'arguments'), shellCommand(run.args));
    if (measured.status === KILLED)
      throw new Error(`size ${size} was stopped after ${measured.cpuSeconds.toFixed(1)} CPU seconds`);
    checkWork(run, measured, folder);
    if (values.keep === undefined) rmSync(folder, { recursive: true });
    return measured;
  });
  return runs.reduce((best, next) => (next.cpuSeconds < best.cpuSeconds ? next : best));
}

/** A quadratic case would otherwise run for minutes after it has failed. */
function limited(cpuSeconds: number): string[] {
  return ['sh', '-c', `ulimit -t ${Math.ceil(cpuSeconds)}; exec "$@"`, 'sh'];
}

function checkWork({ exitCode = 0, expected, file }: Run, measured: Measurement, folder: string): void {
  const output = measured.stdout + measured.stderr;
  const ending = output.slice(-600);
  if (measured.status !== exitCode)
    throw new Error(`the exit code is ${measured.status}, not ${exitCode}\n${ending}`);
  const text = file === undefined ? output : readFileSync(join(folder, file), 'utf8');
  const isFound = typeof expected === 'string' ? text.includes(expected) : expected.test(text);
  if (!isFound) throw new Error(`${file ?? 'the output'} lacks ${String(expected)}\n${ending}`);
}

function row(cells: readonly string[]): string {
  return cells
    .map((cell, column) => cell.padEnd(column === 0 ? 38 : 22))
    .join('')
    .trimEnd();
}

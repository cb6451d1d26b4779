// Measures what each speed trick saves, by running `docproof doc` on a real crate with that one trick turned off.
// A trick stays in the code only while it saves at least 5%. Needs Linux, for the CPU time of a single thread.
//
//   npx tsx bench/speed-tricks.ts [CRATE] [--runs N]
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { packageFile } from '../platform/package-files.js';
import { bytecodeFile } from '../platform/program.js';
import { scratchFolder } from '../platform/scratch.js';
import { setUpCrate } from './crate-setup.js';
import { median, rounded } from './figures.js';
import { measure, succeeded } from './measure.js';

/** The main thread's CPU time stands in for wall time on a busy machine: it is the run's critical path. */
type Times = Record<'wall' | 'CPU' | 'main thread', number>;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '9' } },
});
const crate = setUpCrate(positionals[0] ?? 'serde_json');
const scratch = scratchFolder('tricks');
const schedstat = join(scratch, 'schedstat');
const timeMainThread = preload(
  'time-main-thread',
  `const fs = require('node:fs');
   process.on('exit', () => fs.writeFileSync(${JSON.stringify(schedstat)}, fs.readFileSync('/proc/thread-self/schedstat')));`,
);
const ignoreV8Flags = preload('ignore-v8-flags', `require('node:v8').setFlagsFromString = () => {};`);

const program = packageFile('dist', 'docproof.js');
const baseline = variant('nothing', [program, 'doc']);
const variants = [
  baseline,
  variant('the bytecode cache', [copyWithoutBytecode(), 'doc']),
  variant('the V8 flags', [ignoreV8Flags, program, 'doc']),
  variant('the writer thread', [program, 'doc', '--jobs=1']),
];

// The variants take turns, so that a change in the machine's load affects them alike.
for (let round = 0; round < Number(values.runs); round++)
  for (const { args, runs } of variants) runs.push(timeRun(args));

const rows = variants.map(({ name, runs }) => [
  `without ${name}`,
  { ...columns(runs, 'wall'), ...columns(runs, 'CPU'), ...columns(runs, 'main thread') },
]);
console.table(Object.fromEntries(rows));

function variant(name: string, args: string[]): { name: string; args: string[]; runs: Times[] } {
  return { name, args, runs: [] };
}

function timeRun(args: readonly string[]): Times {
  const site = join(scratch, 'site');
  rmSync(site, { recursive: true, force: true });
  const command = [process.execPath, timeMainThread, ...args, ...crate.flags, '--no-cache', '-o', site];
  const run = succeeded(measure(command, { cwd: crate.folder }), `docproof doc on ${crate.name}`);
  const nanoseconds = Number.parseInt(readFileSync(schedstat, 'utf8'));
  return { wall: run.seconds, CPU: run.cpuSeconds, 'main thread': nanoseconds / 1e9 };
}

function columns(runs: readonly Times[], kind: keyof Times): Record<string, number> {
  const typical = (times: readonly Times[]): number => median(times, (run) => run[kind])[kind];
  const saved = 1 - typical(baseline.runs) / typical(runs);
  return { [`${kind} s`]: rounded(typical(runs)), [`${kind} % saved`]: Math.round(100 * saved) };
}

/** Returns the Node flag that runs `code` on the main thread before the program. */
function preload(name: string, code: string): string {
  const path = join(scratch, `${name}.cjs`);
  writeFileSync(path, code);
  return `--require=${path}`;
}

function copyWithoutBytecode(): string {
  const dist = join(scratch, 'dist');
  cpSync(packageFile('dist'), dist, { recursive: true });
  rmSync(bytecodeFile(dist));
  for (const name of ['data', 'node_modules']) symlinkSync(packageFile(name), join(scratch, name));
  return join(dist, 'docproof.js');
}

// Times whole processes. Needs GNU time (Debian's `time`), which sees the memory and CPU of children too.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../platform/package-files.js';
import { scratchFolder } from '../platform/scratch.js';

export interface Measurement {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly peakMegabytes: number;
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface RunOptions {
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>>;
}

/** The built command, to spread before its arguments. */
export const DOCPROOF: readonly string[] = [process.execPath, packageFile('dist', 'docproof.js')];

export function measure(command: readonly string[], options: RunOptions = {}): Measurement {
  const usageFile = join(scratchFolder('time'), 'usage');
  const start = performance.now();
  const run = spawnSync('time', ['-f', '%U %S %M', '-o', usageFile, ...command], {
    cwd: options.cwd,
    // A benchmark that wants a cache gives it a folder of its own.
    env: { DOCPROOF_NO_CACHE: '1', ...process.env, ...options.env },
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.error) throw new Error(`cannot run GNU time (apt-get install time): ${run.error.message}`);
  const usage = readFileSync(usageFile, 'utf8').trim().split('\n').at(-1) ?? '';
  const [user = 0, system = 0, kilobytes = 0] = usage.split(' ').map(Number);
  const { status, stdout, stderr } = run;
  return { seconds, cpuSeconds: user + system, peakMegabytes: kilobytes / 1024, status, stdout, stderr };
}

/** The quickest of several runs, which is the one that other work on the machine disturbed least. */
export function fastest(runs: number, run: () => Measurement): Measurement {
  return Array.from({ length: runs }, run).reduce((best, next) =>
    next.seconds < best.seconds ? next : best,
  );
}

export function succeeded(run: Measurement, what: string): Measurement {
  if (run.status === 0) return run;
  throw new Error(`${what} failed:\n${(run.stdout + run.stderr).slice(-3000)}`);
}

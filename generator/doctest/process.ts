// Runs programs, a few at a time, each under a time limit and with a cap on the output that is kept.
import { constants } from 'node:os';
import type { Environment } from '../../platform/environment.js';
import { messageOf, UsageError } from '../../platform/errors.js';
import { findProgram, startProgram } from '../../platform/processes.js';
import { WorkQueue } from '../../platform/work-queue.js';

export interface Launch {
  readonly cwd: string;
  readonly env: Environment;
  readonly seconds: number;
  /** For its standard input. */
  readonly input?: string;
}

export interface Exit {
  readonly succeeded: boolean;
  readonly timedOut: boolean;
  /** `exit status 101`, `signal SIGSEGV`. */
  readonly status: string;
  /** Both streams, in the order in which they came. */
  readonly output: string;
}

const MAX_OUTPUT_CHARACTERS = 4_000_000;

export class Processes {
  private readonly queue: WorkQueue;

  constructor(readonly limit: number) {
    this.queue = new WorkQueue(limit);
  }

  /** Throws a `UsageError` when the program cannot be started. */
  run(command: readonly string[], launch: Launch): Promise<Exit> {
    return this.queue.add(() => runProcess(command, launch));
  }
}

function runProcess(
  [name = '', ...args]: readonly string[],
  { cwd, env, seconds, input }: Launch,
): Promise<Exit> {
  return new Promise((resolve, reject) => {
    const program = findProgram(name, { cwd, searchPath: env.PATH });
    if (program === undefined) throw cannotRun(name, 'it was not found');
    const child = startProgram([program, ...args], cwd, env, { input });
    const streams = [child.stdout, child.stderr];
    let output = '';
    let timedOut = false;
    for (const stream of streams) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        if (output.length < MAX_OUTPUT_CHARACTERS) output += text;
      });
    }
    const timer = setTimeout(() => {
      timedOut = child.exitCode === null;
      child.kill('SIGKILL');
      // A process that has left the example's group may still hold the pipes.
      for (const stream of streams) stream?.destroy();
    }, seconds * 1000);
    child.on('error', (error) => {
      clearTimeout(timer);
      reject(cannotRun(name, messageOf(error)));
    });
    child.on('close', (code, signal) => {
      clearTimeout(timer);
      resolve({ succeeded: code === 0, timedOut, status: statusOf(code, signal), output });
    });
  });
}

/** A shell gives 128 plus its number for a signal that ended the program. */
function statusOf(code: number | null, signal: string | null): string {
  const name = signal ?? Object.entries(constants.signals).find(([, number]) => 128 + number === code)?.[0];
  return name === undefined ? `exit status ${code}` : `signal ${name}`;
}

function cannotRun(program: string, reason: string): UsageError {
  const advice = 'doctests need a Rust toolchain (https://rustup.rs); `--test --list` shows them without one';
  return new UsageError(`cannot run \`${program}\`: ${reason}; ${advice}`);
}

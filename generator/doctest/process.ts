// Runs programs, a few at a time, each under a time limit and with a cap on the output that is kept.
import { spawn } from 'node:child_process';
import { codeOf, messageOf, UsageError } from '../../platform/errors.js';
import type { Environment } from '../host.js';

export interface Launch {
  readonly cwd: string;
  readonly env: Environment;
  readonly seconds: number;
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

const stoppers = new Set<() => void>();
process.on('exit', () => stoppers.forEach((stop) => stop()));

export class Processes {
  private running = 0;
  private readonly waiting: (() => void)[] = [];

  constructor(readonly limit: number) {}

  /** Throws a `UsageError` when the program cannot be started. */
  async run(command: readonly string[], launch: Launch): Promise<Exit> {
    if (this.running < this.limit) this.running++;
    else await new Promise<void>((resume) => this.waiting.push(resume));
    try {
      return await runProcess(command, launch);
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }
}

function runProcess(
  [program = '', ...args]: readonly string[],
  { cwd, env, seconds }: Launch,
): Promise<Exit> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
    let output = '';
    let timedOut = false;
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        if (output.length < MAX_OUTPUT_CHARACTERS) output += text;
      });
    }
    const stop = (): void => {
      child.kill('SIGKILL');
      // A process that the example started may still hold the pipes.
      child.stdout.destroy();
      child.stderr.destroy();
    };
    const timer = setTimeout(() => {
      timedOut = child.exitCode === null;
      stop();
    }, seconds * 1000);
    stoppers.add(stop);
    const settle = (): void => {
      clearTimeout(timer);
      stoppers.delete(stop);
    };
    child.on('error', (error) => {
      settle();
      const reason = codeOf(error) === 'ENOENT' ? 'it was not found' : messageOf(error);
      const advice =
        'doctests need a Rust toolchain (https://rustup.rs); `--test --list` shows them without one';
      reject(new UsageError(`cannot run \`${program}\`: ${reason}; ${advice}`));
    });
    child.on('close', (code, signal) => {
      settle();
      const status = signal ? `signal ${signal}` : `exit status ${code}`;
      resolve({ succeeded: code === 0, timedOut, status, output });
    });
  });
}

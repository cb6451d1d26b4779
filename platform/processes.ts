// Runs other programs, and ensures that neither they nor their children outlive this process.
import { type ChildProcess, spawn } from 'node:child_process';
import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { constants as os } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { fileError } from './errors.js';
import { uninterrupted } from './interrupts.js';
import { trackGroup } from './process-groups.js';
import { shellCommand } from './shell-words.js';

const MAX_OUTPUT_BYTES = 16 * 1024 * 1024;

export interface ProgramOutput {
  /** 128 plus the signal's number when a signal ended it. */
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

const ON_WINDOWS = process.platform === 'win32';

// The program runs in a process group of its own, beside a guard that waits on a pipe from us. However we end, by
// SIGKILL or as a stopped worker, the pipe closes and the guard kills the group. Windows does as much by itself.
const GUARDED = `{ read -r _ <&3; kill -s KILL 0; } >/dev/null 2>&1 &
"$@" 3<&-
code=$?
{ kill $!; wait $!; } 2>/dev/null
exit $code`;

export interface ProgramOptions {
  readonly cwd: string;
  /** Adds to this process's environment. A variable without a value is taken out. */
  readonly env?: Readonly<NodeJS.ProcessEnv>;
  /** The limit for each stream. Further output is discarded. */
  readonly maxOutputBytes?: number;
  /** On Windows, passes the arguments on without quoting them. */
  readonly verbatim?: boolean;
}

export function runProgram(command: readonly string[], options: ProgramOptions): Promise<ProgramOutput> {
  const { cwd, env, verbatim } = options;
  return outputOf(
    () => startProgram(command, cwd, { ...process.env, ...env }, { verbatim }),
    command,
    options,
  );
}

/** For a program that writes no file and ends at once by itself. It needs no guard, which costs more than it does. */
export function askProgram(command: readonly string[], options: ProgramOptions): Promise<ProgramOutput> {
  const [program = '', ...args] = command;
  const env = { ...process.env, ...options.env };
  return outputOf(
    () => spawn(program, args, { cwd: options.cwd, env, stdio: ['ignore', 'pipe', 'pipe'] }),
    command,
    options,
  );
}

function outputOf(
  start: () => ChildProcess,
  command: readonly string[],
  { maxOutputBytes = MAX_OUTPUT_BYTES }: ProgramOptions,
): Promise<ProgramOutput> {
  return new Promise((done, fail) => {
    const child = start();
    const stdout = collect(child.stdout, maxOutputBytes);
    const stderr = collect(child.stderr, maxOutputBytes);
    child.on('error', (error) => fail(fileError(command[0] ?? '', 'run', error)));
    child.on('close', (code, signal) => {
      done({ exitCode: code ?? 128 + (signal ? os.signals[signal] : 0), stdout: stdout(), stderr: stderr() });
    });
  });
}

/** Runs a command line in the platform's shell. */
export function runInShell(line: string, options: ProgramOptions): Promise<ProgramOutput> {
  return runProgram(shellInvocation(line), { ...options, verbatim: true });
}

/** `cmd.exe /s` strips one pair of quotes and reads the rest as it is. It does not understand Node's own `\"`. */
export function shellInvocation(line: string, platform = process.platform): string[] {
  return platform === 'win32' ? ['cmd.exe', '/d', '/s', '/c', `"${line}"`] : ['/bin/sh', '-c', line];
}

/** Its output is piped. Except on Windows, a shell stands between, so exit codes are as a shell gives them. */
export function startProgram(
  command: readonly string[],
  cwd: string,
  env: NodeJS.ProcessEnv,
  { verbatim = false, input }: { verbatim?: boolean; input?: string } = {},
): ChildProcess {
  const [program = '', ...args] = ON_WINDOWS ? command : ['/bin/sh', '-c', GUARDED, 'docproof', ...command];
  return uninterrupted(() => {
    const child = spawn(program, args, {
      cwd,
      env,
      stdio: [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe', ON_WINDOWS ? 'ignore' : 'pipe'],
      detached: !ON_WINDOWS,
      windowsVerbatimArguments: verbatim,
    });
    // A program may end without reading its input.
    child.stdin?.on('error', () => undefined).end(input);
    if (child.pid !== undefined && !ON_WINDOWS) child.on('exit', trackGroup(child.pid));
    return child;
  });
}

/** The absolute path of a program, given as a path from `cwd` or as a name on the search path. */
export function findProgram(
  name: string,
  { cwd = '.', searchPath = process.env.PATH ?? '' } = {},
): string | undefined {
  const folders = /[/\\]/.test(name) ? [''] : searchPath.split(delimiter).filter(Boolean);
  const endings = ON_WINDOWS ? ['.exe', ''] : [''];
  return folders
    .flatMap((folder) => endings.map((ending) => resolve(cwd, folder, name + ending)))
    .find(isExecutable);
}

/** For cargo, which takes a program without arguments: a longer command goes into a script in `folder`. */
export function asOneProgram(command: readonly string[], folder: string): string {
  const [program = ''] = command;
  if (command.length === 1) return program;
  const script = join(folder, ON_WINDOWS ? 'rustdoc.cmd' : 'rustdoc');
  const line = shellCommand(command);
  writeFileSync(script, ON_WINDOWS ? `@${line} %*\r\n` : `#!/bin/sh\nexec ${line} "$@"\n`, { mode: 0o755 });
  return script;
}

function collect(stream: Readable | null, limit: number): () => string {
  const chunks: Buffer[] = [];
  let size = 0;
  stream?.on('data', (chunk: Buffer) => {
    if (size < limit) chunks.push(chunk);
    size += chunk.length;
  });
  return () => Buffer.concat(chunks).toString() + (size > limit ? '\n[the rest was cut off]\n' : '');
}

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

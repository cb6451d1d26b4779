// Runs other programs, and sees to it that neither they nor their children outlive this process.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { Socket } from 'node:net';
import { constants as os } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { fileError } from '../platform/errors.js';

export const MAX_OUTPUT_BYTES = 16 * 1024 * 1024;

export interface ProgramOutput {
  /** 128 plus the signal's number when a signal ended it. */
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

export type ProcessListener = (pid: number, running: boolean) => void;

const ON_WINDOWS = process.platform === 'win32';
let listener: ProcessListener = guardProcess;

export function runProgram(
  [program = '', ...args]: readonly string[],
  { cwd, env }: { cwd: string; env?: Readonly<Record<string, string>> },
): Promise<ProgramOutput> {
  return new Promise((done, fail) => {
    // In a group of its own, a program can be stopped together with whatever it started.
    const child = spawn(program, args, {
      cwd,
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: !ON_WINDOWS,
    });
    const { pid } = child;
    child.on('error', (error) => fail(fileError(program, 'run', error)));
    if (pid === undefined) return;
    listener(pid, true);
    const stdout = collect(child.stdout);
    const stderr = collect(child.stderr);
    if (!ON_WINDOWS) child.on('exit', () => killProcessTree(pid));
    child.on('close', (code, signal) => {
      listener(pid, false);
      done({ exitCode: code ?? 128 + (signal ? os.signals[signal] : 0), stdout: stdout(), stderr: stderr() });
    });
  });
}

/** The absolute path of a program, given as a path or as a name on PATH. */
export function findProgram(name: string): string | undefined {
  const folders = /[/\\]/.test(name) ? [''] : (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = ON_WINDOWS ? ['.exe', ''] : [''];
  return folders
    .flatMap((folder) => endings.map((ending) => resolve(join(folder, name + ending))))
    .find(isExecutable);
}

/** A worker hands its processes to the main thread, which can still stop them once the worker is stuck or gone. */
export function reportProcessesTo(newListener: ProcessListener): void {
  listener = newListener;
}

export function killProcessTree(pid: number): void {
  try {
    if (ON_WINDOWS) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

const guarded = new Set<number>();
let guard: ChildProcess | undefined;

// A shell is told which groups are running. Its input closes however we end, even by SIGKILL, and it then stops them.
const GUARD_SCRIPT =
  'while read -r line; do groups=$line; done; for id in $groups; do kill -s KILL -- "-$id"; done';

export function guardProcess(pid: number, running: boolean): void {
  if (running) guarded.add(pid);
  else guarded.delete(pid);
  if (ON_WINDOWS) return;
  if (!guard) {
    guard = spawn('/bin/sh', ['-c', GUARD_SCRIPT], { stdio: ['pipe', 'ignore', 'ignore'], detached: true });
    guard.on('error', () => undefined).unref();
    guard.stdin?.on('error', () => undefined);
    if (guard.stdin instanceof Socket) guard.stdin.unref();
  }
  guard.stdin?.write(`${[...guarded].join(' ')}\n`);
}

function collect(stream: Readable): () => string {
  const chunks: Buffer[] = [];
  let size = 0;
  stream.on('data', (chunk: Buffer) => {
    if (size < MAX_OUTPUT_BYTES) chunks.push(chunk);
    size += chunk.length;
  });
  return () =>
    Buffer.concat(chunks).toString() + (size > MAX_OUTPUT_BYTES ? '\n[the rest was cut off]\n' : '');
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

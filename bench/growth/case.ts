// What a case of the growth benchmark is, and the means to write its input.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DOCPROOF, measure, succeeded } from '../measure.js';

export interface Case {
  /** The smaller input. Ten times as much should take several times as long as the command takes to start. */
  readonly size: number;
  /** Judges by wall time. A browser does not wait for its processes, so their CPU time and memory are not counted. */
  readonly usesBrowser?: boolean;
  /** Writes an input of this size into `folder`, where the command then runs. */
  readonly prepare: (size: number, folder: string) => Run;
}

export type Cases = Readonly<Record<string, Case>>;

export interface Run {
  readonly args: readonly string[];
  /** The default is 0. */
  readonly exitCode?: number;
  /** The proof that the command did its work: a text, usually about the last thing of the input. */
  readonly expected: string | RegExp;
  /** The file that must hold `expected`. The default is what the command prints. */
  readonly file?: string;
}

/** From a path to the text of a file. */
export type Files = Readonly<Record<string, string>>;

/** A cache would make the second run of an input faster than the first. */
export const NO_CACHE = { DOCPROOF_NO_CACHE: '1' };

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** One piece of text for each index, each on its own line. */
export function lines(count: number, line: (index: number) => string): string {
  return `${range(count).map(line).join('\n')}\n`;
}

export function filesOf(count: number, file: (index: number) => readonly [string, string]): Files {
  return Object.fromEntries(range(count).map(file));
}

export function manifest(name: string, rest = ''): string {
  return `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${rest}`;
}

/** The package `k`, unless `source` has a manifest of its own. A text is its `src/lib.rs`. */
export function writePackage(folder: string, source: string | Files): void {
  const files = typeof source === 'string' ? { 'src/lib.rs': source } : source;
  writeFiles(folder, { 'Cargo.toml': manifest('k'), ...files });
}

export function writeFiles(folder: string, files: Files): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** Runs a command that makes the input of the one that is timed. */
export function setUp(args: readonly string[], cwd: string, exitCode = 0): void {
  const run = measure([...DOCPROOF, ...args], { cwd, env: NO_CACHE });
  if (run.status !== exitCode) succeeded({ ...run, status: null }, `docproof ${args.join(' ')}`);
}

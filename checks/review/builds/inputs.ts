// The inputs of a build, as questions to the system with their answers. While every answer stays, so does the output.
import { spawnSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import type { Environment } from '../../../platform/environment.js';
import { codeOf } from '../../../platform/errors.js';
import { sha256 } from '../../../platform/hash.js';
import type { Relocation } from './relocation.js';

/** `kind` asks whether a path is a file or a folder, and `link` asks the same without following a symbolic link. */
export type FileQuestion = 'bytes' | 'kind' | 'link' | 'listing' | 'real-path';

/** Paths are absolute and portable. An answer that could be large or secret is a hash. */
export type Input = { readonly answer: string } & (
  | { readonly question: FileQuestion | 'variable'; readonly name: string }
  | { readonly question: 'command'; readonly name: string; readonly command: Command }
  /** Everything that cargo, build scripts and proc macros may have read: see toolchain-input.ts. */
  | { readonly question: 'toolchain'; readonly name: '' }
);

/** A program that only answers a question, as `cargo metadata` does. */
export interface Command {
  readonly words: readonly string[];
  readonly cwd: string;
  /** The variables that differ from this process's. */
  readonly env: Environment;
}

const MAX_OUTPUT_BYTES = 1 << 29;

export class Answers {
  private readonly known = new Map<string, string | undefined>();

  /** `toolchain` answers that question. Without it, no build that ran the toolchain is current. */
  constructor(
    private readonly relocation: Relocation,
    private readonly toolchain?: () => Promise<string | undefined>,
  ) {}

  async areCurrent(inputs: readonly Input[]): Promise<boolean> {
    for (const input of inputs) {
      const key = `${input.question} ${input.name}`;
      if (!this.known.has(key)) this.known.set(key, await this.ask(input));
      if (this.known.get(key) !== input.answer) return false;
    }
    return true;
  }

  private async ask(input: Input): Promise<string | undefined> {
    const { relocation } = this;
    if (input.question === 'toolchain') return this.toolchain?.();
    if (input.question === 'variable') return variableInput(input.name).answer;
    if (input.question !== 'command')
      return answerAbout(input.question, relocation.local(input.name), relocation);
    const { words, cwd, env } = input.command;
    const [program = '', ...args] = words.map((word) => relocation.local(word));
    const options = {
      cwd: relocation.local(cwd),
      env: { ...process.env, ...env },
      maxBuffer: MAX_OUTPUT_BYTES,
    };
    return commandAnswer(spawnSync(program, args, options), relocation);
  }
}

export function variableInput(name: string): Input {
  const value = process.env[name];
  return { question: 'variable', name, answer: value === undefined ? 'unset' : sha256(value) };
}

export function commandAnswer(run: { status?: unknown; stdout?: unknown }, relocation: Relocation): string {
  return sha256(relocation.portableJson(`${String(run.status)} ${String(run.stdout)}`));
}

/** A path that cannot be read answers with the code of the error, such as `ENOENT`. */
export function answerAbout(question: FileQuestion, path: string, relocation: Relocation): string {
  try {
    switch (question) {
      case 'bytes':
        return statSync(path).isFile() ? sha256(readFileSync(path)) : 'not a file';
      case 'kind':
        return kindOf(path);
      case 'link':
        return lstatSync(path).isSymbolicLink() ? `link to ${readlinkSync(path)}` : kindOf(path);
      case 'listing':
        return sha256(JSON.stringify(entriesOf(path)));
      case 'real-path':
        return relocation.portable(realpathSync(path));
    }
  } catch (error) {
    return codeOf(error) ?? 'unreadable';
  }
}

function kindOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return 'ENOENT';
  return stats.isDirectory() ? 'folder' : 'file';
}

function entriesOf(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .map((entry) => entry.name + (entry.isDirectory() ? '/' : ''))
    .sort();
}

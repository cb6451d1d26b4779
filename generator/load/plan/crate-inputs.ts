// Lists what documenting a crate found outside the program, and tells whether all of it is still the same.
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { codeOf } from '../../../platform/errors.js';
import { sha256 } from '../../../platform/hash.js';
import type { CrateReads, Crates } from './crates.js';
import type { Store } from '../../storage/store.js';

/**
 * A question and its answer. `source` is the digest of a text that the front end read, `bytes` that of any other file,
 * `is-file` a module's possible place, `variable` a name given to `env!`, and `in-site` a folder of the output.
 */
export type Input = readonly [kind: InputKind, name: string, answer: string];

export type InputKind = 'source' | 'bytes' | 'is-file' | 'variable' | 'in-site';

export class CrateInputs {
  /** Crates share most of their dependencies, so each question is answered once a run. */
  private readonly answers = new Map<string, string>();

  /** Without `output`, no folder is in the site. */
  constructor(
    private readonly crates: Crates,
    private readonly output?: { readonly store: Store; readonly folder: string },
  ) {}

  /** What the front end has read so far of the crates with these root files. */
  ofSources(rootFiles: readonly string[]): Input[] {
    return this.ofReads(rootFiles.map((root) => this.crates.readsOf(root)));
  }

  ofReads(reads: readonly CrateReads[]): Input[] {
    return reads.flatMap(({ files, probes, variables }) => {
      return [
        ...[...files].map((file): Input => ['source', file, this.crates.files.digest(file)]),
        ...[...probes].map(([path, exists]): Input => ['is-file', path, String(exists)]),
        ...[...variables].map((name) => this.input('variable', name)),
      ];
    });
  }

  input(kind: InputKind, name: string): Input {
    return [kind, name, this.answer(kind, name)];
  }

  areCurrent(inputs: readonly Input[]): boolean {
    return inputs.every(([kind, name, answer]) => this.answer(kind, name) === answer);
  }

  private answer(kind: InputKind, name: string): string {
    const question = `${kind} ${name}`;
    let answer = this.answers.get(question);
    if (answer === undefined) this.answers.set(question, (answer = this.ask(kind, name)));
    return answer;
  }

  private ask(kind: InputKind, name: string): string {
    const { files, env } = this.crates;
    switch (kind) {
      case 'source':
        return files.digest(name);
      case 'bytes':
        return digestOfBytes(name);
      case 'is-file':
        return String(files.isFile(name));
      case 'variable':
        // The value may be a secret, so the cache holds only its hash.
        return env[name] === undefined ? 'unset' : sha256(env[name]);
      case 'in-site':
        return String(this.output?.store.hasFolder(resolve(this.output.folder, name)));
    }
  }
}

/** The real path counts too, because an image is named after it. */
function digestOfBytes(path: string): string {
  try {
    return `${realpathSync(path)} ${statSync(path).isFile() ? sha256(readFileSync(path)) : 'not a file'}`;
  } catch (error) {
    return codeOf(error) ?? 'unreadable';
  }
}

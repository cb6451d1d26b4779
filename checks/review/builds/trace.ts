// Records the inputs of a build by watching its thread's calls to `node:fs` and `node:child_process`. The list is then
// complete whatever the generator reads, and no part of the generator has to remember to report a read.
//
// Each thread has its own copy of these modules, so only a thread that does nothing but build may use this file.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import { resolve } from 'node:path';
import { sha256 } from '../../../platform/hash.js';
import { isRecord } from '../../../platform/json.js';
import { lazy } from '../../../platform/lazy.js';
import { answerAbout, commandAnswer, type FileQuestion, type Input } from './inputs.js';
import type { Relocation } from './relocation.js';

const QUESTIONS = {
  readFileSync: 'bytes',
  openSync: 'bytes',
  copyFileSync: 'bytes',
  statSync: 'kind',
  existsSync: 'kind',
  accessSync: 'kind',
  lstatSync: 'link',
  readlinkSync: 'link',
  readdirSync: 'listing',
  opendirSync: 'listing',
  realpathSync: 'real-path',
} as const satisfies Partial<Record<keyof typeof fs, FileQuestion>>;

let current: Trace | undefined;

export class Trace {
  /** True once the build has started a program whose reads cannot be seen. */
  ranPrograms = false;
  /** False when the inputs cannot be trusted: a file changed during the build, or another thread read for it. */
  isComplete = true;
  private readonly seen = new Map<string, Input>();

  /** `isIgnored` is true for the build's own output, and for the files of docproof itself. */
  constructor(
    private readonly relocation: Relocation,
    private readonly isIgnored: (path: string) => boolean,
  ) {}

  inputs(): Input[] {
    return [...this.seen.values()];
  }

  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    watchCalls();
    follow(this);
    try {
      return await work();
    } finally {
      follow(undefined);
    }
  }

  /** Runs a step that is no part of the build. */
  async without<Result>(step: () => Promise<Result>): Promise<Result> {
    follow(undefined);
    try {
      return await step();
    } finally {
      follow(this);
    }
  }

  add(input: Input): void {
    const key = `${input.question} ${input.name}`;
    this.isComplete &&= (this.seen.get(key) ?? input).answer === input.answer;
    this.seen.set(key, input);
  }

  noteFile(question: FileQuestion, given: unknown, result: unknown): void {
    // A number is a descriptor, which was noted when it was opened.
    if (typeof given === 'number') return;
    const path = resolve(String(given));
    const name = this.relocation.portable(path);
    if (this.isIgnored(path) || (question !== 'bytes' && this.seen.has(`${question} ${name}`))) return;
    const isContent = question === 'bytes' && result instanceof Uint8Array;
    this.add({
      question,
      name,
      answer: isContent ? sha256(result) : answerAbout(question, path, this.relocation),
    });
  }

  noteCommand([program, args, options]: readonly unknown[], result: unknown): void {
    const { cwd = process.cwd(), env } = isRecord(options) ? options : {};
    const words = [program, args].flat().map((word) => this.relocation.portable(String(word)));
    const added = Object.entries(isRecord(env) ? env : {}).filter(
      ([name, value]) => process.env[name] !== value,
    );
    const command = {
      words,
      cwd: this.relocation.portable(String(cwd)),
      env: Object.fromEntries(
        added.map(([name, value]) => [name, typeof value === 'string' ? value : undefined]),
      ),
    };
    const answer = commandAnswer(isRecord(result) ? result : {}, this.relocation);
    this.add({ question: 'command', name: JSON.stringify(command), command, answer });
  }
}

function follow(trace: Trace | undefined): void {
  current = trace;
}

const watchCalls = lazy(() => {
  for (const [name, question] of Object.entries(QUESTIONS))
    watch(fs, name, (trace, [path], result) => trace.noteFile(question, path, result));
  watch(childProcess, 'spawnSync', (trace, args, result) => trace.noteCommand(args, result));
  watch(childProcess, 'spawn', (trace) => (trace.ranPrograms = true));
  process.on('worker', () => current && (current.isComplete = false));
});

/** `note` is also called when the function throws. Calls that either of them makes in turn are not noted. */
function watch(
  module: object,
  name: string,
  note: (trace: Trace, args: readonly unknown[], result: unknown) => void,
): void {
  const apply = (original: (...args: unknown[]) => unknown, self: unknown, args: unknown[]): unknown => {
    const trace = current;
    let result: unknown;
    follow(undefined);
    try {
      return (result = original.apply(self, args));
    } finally {
      if (trace) note(trace, args, result);
      follow(trace);
    }
  };
  Reflect.set(module, name, new Proxy(Reflect.get(module, name), { apply }));
}

// Compiles and runs doctests, and decides from each one's attributes whether it passed.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { FileError, fileError } from '../../platform/errors.js';
import { append, chunks } from '../../platform/grouping.js';
import { isInside } from '../../platform/paths.js';
import type { Doctest } from './collect.js';
import {
  alignedProgram,
  cratesNamedBy,
  EXAMPLE_VARIABLE,
  isMergeable,
  mergedProgram,
  moduleText,
  readsFiles,
} from './merge.js';
import type { Exit, Launch } from './process.js';
import { BUILD_SECONDS, type Toolchain, type DoctestContext } from './toolchain.js';

export interface DoctestResult {
  readonly test: Doctest;
  /** Why it failed. */
  readonly failure?: string;
  readonly output: string;
  /** What the compiler said of an example that it compiled. */
  readonly warnings?: string;
}

/** Splitting examples into batches smaller than this costs more in rustc start-up than it gains in parallelism. */
const MIN_BATCH = 16;
const MAX_BATCH = 200;

export class Runner {
  private folders = 0;

  constructor(
    private readonly toolchain: Toolchain,
    private readonly context: DoctestContext,
    private readonly onResult: (result: DoctestResult) => void,
  ) {}

  async run(tests: readonly Doctest[]): Promise<void> {
    const { merge, persistDirectory } = this.context.options.doctest;
    const byEdition = new Map<number, Doctest[]>();
    const alone: Doctest[] = [];
    for (const test of tests) {
      if (merge !== 'no' && persistDirectory === undefined && isMergeable(test))
        append(byEdition, test.edition, test);
      else alone.push(test);
    }
    // Where merging is required, its failure ends the run, so nothing else may be under way.
    if (merge === 'yes') for (const group of byEdition.values()) await this.runMerged(group);
    const batches = merge === 'yes' ? [] : [...byEdition.values()].flatMap((group) => this.batches(group));
    await Promise.all([
      ...batches.map((batch) => this.runMerged(batch)),
      ...alone.map((test) => this.runStandalone(test)),
    ]);
  }

  private batches(tests: readonly Doctest[]): Doctest[][] {
    const size = Math.min(
      MAX_BATCH,
      Math.max(MIN_BATCH, Math.ceil(tests.length / this.context.processes.limit)),
    );
    return chunks(tests, size);
  }

  /** An example that fails in a merged program is run again standalone, so only `--merge-doctests yes` can cause a failure. */
  private async runMerged(tests: readonly Doctest[]): Promise<void> {
    const [first, second] = tests;
    if (!first || !second) return first && this.runStandalone(first);
    const folder = this.newFolder();
    const modules = tests.map((test, index) => ({ test, name: `example_${index}` }));
    for (const { test, name } of modules) writeFileSync(join(folder, `${name}.rs`), moduleText(test));
    const crates = first.edition === 2015 ? cratesNamedBy(tests) : [];
    const program = mergedProgram(
      modules.map(({ name }) => name),
      crates,
    );
    const { exit, binary } = await this.compile(folder, program, first, ['--error-format=short']);
    if (!exit.succeeded && this.context.options.doctest.merge === 'yes') {
      const output = exit.output.replace(
        /^.*example_(\d+)\.rs(?=:)/gm,
        (path, nth: string) => tests[Number(nth)]?.file ?? path,
      );
      throw new FileError(
        first.file,
        `failed to merge doctests, which --merge-doctests=yes requires:\n${output.trimEnd()}`,
      );
    }
    if (!exit.succeeded) {
      const modulesWithErrors = new Set(exit.output.match(/example_\d+(?=\.rs:\d+:\d+: error)/g));
      const withoutErrors =
        modulesWithErrors.size === 0
          ? []
          : modules.filter(({ name }) => !modulesWithErrors.has(name)).map(({ test }) => test);
      const withErrors = tests.filter((test) => !withoutErrors.includes(test));
      await Promise.all([
        this.runMerged(withoutErrors),
        ...withErrors.map((test) => this.runStandalone(test)),
      ]);
      return;
    }
    await Promise.all(
      modules.map(async ({ test, name }) => {
        const run = await this.execute(test, binary, name);
        const result = this.resultOf(test, run);
        if (result.failure === undefined || run?.timedOut) this.onResult(result);
        else await this.runStandalone(test);
      }),
    );
    rmSync(folder, { recursive: true, force: true });
  }

  private async runStandalone(test: Doctest): Promise<void> {
    const { persistDirectory } = this.context.options.doctest;
    const kept =
      persistDirectory && resolve(this.context.cwd, persistDirectory, test.name.replace(/\W+/g, '_'));
    const folder = this.newFolder(kept);
    const { flags } = test.info;
    const checkOnly = !kept && !this.runs(test) && !flags.has('compile_fail');
    const { exit, binary } = await this.compile(folder, alignedProgram(test), test, [
      `--remap-path-prefix=${join(folder, 'rust_out.rs')}=${test.file.replaceAll('=', '_')}`,
      ...(flags.has('test_harness') ? ['--test'] : []),
      ...(checkOnly ? ['--emit=metadata'] : []),
    ]);
    if (flags.has('compile_fail'))
      this.onResult({ test, output: exit.output, failure: this.compileFailure(test, exit) });
    else if (!exit.succeeded)
      this.onResult({ test, output: exit.output, failure: 'The example does not compile.' });
    else {
      const result = this.resultOf(test, await this.execute(test, binary));
      this.onResult({ ...result, warnings: exit.output });
    }
    if (!kept) rmSync(folder, { recursive: true, force: true });
  }

  private newFolder(path?: string): string {
    const folder = path || join(this.context.scratch, String(this.folders++));
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      throw fileError(folder, 'write', error);
    }
    return folder;
  }

  private async compile(
    folder: string,
    program: string,
    test: Doctest,
    flags: readonly string[],
  ): Promise<{ exit: Exit; binary: string }> {
    const { rustc, buildFolder } = this.toolchain;
    const [source, binary] = [
      join(folder, 'rust_out.rs'),
      join(folder, process.platform === 'win32' ? 'rust_out.exe' : 'rust_out'),
    ];
    writeFileSync(source, program);
    const placed = readsFiles(test) ? this.inSourceFolder(test, program) : undefined;
    const command = [...rustc, `--edition=${test.edition}`, ...flags, '-o', binary, placed ? '-' : source];
    // A linker that is killed leaves its temporary files behind.
    const env = { ...this.toolchain.env, TMPDIR: folder };
    const launch = { cwd: buildFolder, env, seconds: BUILD_SECONDS, ...placed };
    return { exit: await this.context.processes.run(command, launch), binary };
  }

  /** rustc takes these variables as the place of a program on its standard input, so we write nothing among the sources. */
  private inSourceFolder({ folder, file }: Doctest, input: string): Pick<Launch, 'env' | 'input'> {
    const { buildFolder, env } = this.toolchain;
    const path = resolve(this.context.cwd, folder, basename(file));
    const shown = isInside(buildFolder, path) ? relative(buildFolder, path) : path;
    return { input, env: { ...env, UNSTABLE_RUSTDOC_TEST_PATH: shown, UNSTABLE_RUSTDOC_TEST_LINE: '0' } };
  }

  private runs({ info: { flags } }: Doctest): boolean {
    return !this.context.options.doctest.noRun && !flags.has('no_run');
  }

  private async execute(test: Doctest, binary: string, module?: string): Promise<Exit | undefined> {
    if (!this.runs(test)) return undefined;
    const { runtool, runtoolArgs, runDirectory, timeLimit } = this.context.options.doctest;
    return this.context.processes.run(runtool === undefined ? [binary] : [runtool, ...runtoolArgs, binary], {
      cwd: runDirectory === undefined ? this.toolchain.runFolder : resolve(this.context.cwd, runDirectory),
      env: { ...this.toolchain.env, [EXAMPLE_VARIABLE]: module },
      seconds: timeLimit,
    });
  }

  private resultOf(test: Doctest, run: Exit | undefined): DoctestResult {
    if (!run) return { test, output: '' };
    const { output, succeeded, timedOut, status } = run;
    const { timeLimit } = this.context.options.doctest;
    if (timedOut)
      return {
        test,
        output,
        failure: `The example was stopped after ${timeLimit} s; --test-timeout sets this limit.`,
      };
    if (succeeded !== test.info.flags.has('should_panic')) return { test, output };
    return {
      test,
      output,
      failure: succeeded
        ? 'The example is marked `should_panic`, but ran to its end.'
        : `The example failed (${status}).`,
    };
  }

  /** As in rustdoc, error codes count only where unstable features are on. */
  private compileFailure({ info }: Doctest, { succeeded, timedOut, output }: Exit): string | undefined {
    if (succeeded) return 'The example is marked `compile_fail`, but it compiles.';
    if (timedOut) return 'The compiler did not finish.';
    const absent = info.errorCodes.filter((code) => !output.includes(`error[${code}]`));
    if (absent.length === 0 || this.context.env.RUSTC_BOOTSTRAP !== '1') return undefined;
    return `The example does not compile, but not with ${absent.join(', ')}.`;
  }
}

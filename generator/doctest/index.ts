// `--test`: lists a crate's doctests, or runs them and reports in the format of Rust's test harness.
import { existsSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import type { Environment } from '../../platform/environment.js';
import { FileError } from '../../platform/errors.js';
import { isFolder } from '../../platform/file-kind.js';
import { lazy } from '../../platform/lazy.js';
import { counted } from '../../platform/plural.js';
import { scratchFolder } from '../../platform/scratch.js';
import { hostTriple } from '../frontend/expand/targets.js';
import type { Options } from '../options/options.js';
import type { Doctest } from './collect.js';
import { extractedDoctests } from './extract.js';
import { Processes } from './process.js';
import { Runner, type DoctestResult } from './runner.js';
import { parseSelection, type Selection } from './selection.js';
import { toolchainFor, type TestedCrate, type DoctestContext } from './toolchain.js';

export { collectDoctests, markdownDoctests } from './collect.js';

export interface DoctestRun {
  readonly tests: readonly Doctest[];
  readonly subject: TestedCrate;
  readonly options: Options;
  readonly cwd: string;
  readonly env: Environment;
  readonly print: (text: string) => void;
  /** For standard error. */
  readonly printWarnings: (text: string) => void;
}

/** Returns whether all passed. Throws a `UsageError` without a toolchain, and a `FileError` if the crate does not build. */
export async function runDoctests(run: DoctestRun): Promise<boolean> {
  const { tests: all, options, print } = run;
  if (options.doctest.extract) {
    print(extractedDoctests(all));
    return true;
  }
  const selection = parseSelection(options.doctest.args);
  const tests = all.filter(selection.includes);
  if (options.doctest.list || selection.list) {
    const entries = options.doctest.list ? tests.map(listing) : tests.map(({ name }) => `${name}: test\n`);
    print(`${entries.join('')}\n${counted(tests.length, 'test')}\n`);
    return true;
  }

  const started = performance.now();
  const target = options.crate.target ?? hostTriple();
  const ignored = new Set(tests.filter((test) => selection.ignores(test, target)));
  const failures: DoctestResult[] = [];
  const begin = lazy((): void => {
    print(`\nrunning ${counted(tests.length, 'test')}\n`);
    for (const test of ignored) print(`test ${title(test)} ... ignored\n`);
  });
  await runTests(
    tests.filter((test) => !ignored.has(test)),
    run,
    selection,
    // Where merging is required, the build is not over until the examples have been merged.
    options.doctest.merge === 'yes' ? undefined : begin,
    (result) => {
      const { output, warnings = '' } = result;
      const passed = result.failure === undefined;
      begin();
      if (!passed) failures.push({ ...result, output: warnings + output });
      else if (selection.showOutput || options.doctest.displayWarnings) print(warnings + output);
      else if (selection.noCapture || options.doctest.noCapture) {
        run.printWarnings(warnings);
        print(output);
      }
      print(`test ${title(result.test)} ... ${passed ? 'ok' : 'FAILED'}\n`);
    },
  );
  begin();
  print(failureReport(failures.sort((a, b) => tests.indexOf(a.test) - tests.indexOf(b.test))));
  const totals = [
    `${tests.length - ignored.size - failures.length} passed`,
    `${failures.length} failed`,
    `${ignored.size} ignored`,
    '0 measured',
    `${all.length - tests.length} filtered out`,
    `finished in ${((performance.now() - started) / 1000).toFixed(2)}s`,
  ];
  print(`\ntest result: ${failures.length === 0 ? 'ok' : 'FAILED'}. ${totals.join('; ')}\n\n`);
  return failures.length === 0;
}

async function runTests(
  tests: readonly Doctest[],
  { subject, options, cwd, env }: DoctestRun,
  selection: Selection,
  onBuilt: (() => void) | undefined,
  onResult: (result: DoctestResult) => void,
): Promise<void> {
  if (tests.length === 0) return;
  const { runDirectory } = options.doctest;
  if (runDirectory !== undefined && !isFolder(resolve(cwd, runDirectory)))
    throw new FileError(
      runDirectory,
      'no such folder, so --test-run-directory cannot run the examples there',
    );
  const scratch = scratchFolder('doctest');
  try {
    const processes = new Processes(selection.threads ?? options.output.jobs ?? availableParallelism());
    // A site in memory may have a working directory that is on no disk.
    const context: DoctestContext = {
      options,
      cwd: existsSync(cwd) ? cwd : scratch,
      env,
      scratch,
      processes,
    };
    const toolchain = await toolchainFor(subject, tests, context);
    onBuilt?.();
    await new Runner(toolchain, context, onResult).run(tests);
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

function title({ name, info: { flags } }: Doctest): string {
  if (flags.has('compile_fail')) return `${name} - compile fail`;
  return flags.has('no_run') && !flags.has('ignore') ? `${name} - compile` : name;
}

function listing({ name, info, edition, prepared }: Doctest): string {
  return `\n// ${name}: ${[`edition ${edition}`, ...info.flags].join(', ')}\n${prepared.program}\n`;
}

function failureReport(failures: readonly DoctestResult[]): string {
  if (failures.length === 0) return '';
  const details = failures.map(
    ({ test, failure, output }) => `---- ${test.name} ----\n${output.trim()}${output && '\n'}${failure}\n\n`,
  );
  const names = failures.map(({ test }) => `    ${test.name}\n`);
  return `\nfailures:\n\n${details.join('')}failures:\n${names.join('')}`;
}

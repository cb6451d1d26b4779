// Runs the tests of a plan: single ones on a pool of workers, then each batch.
import { existsSync } from 'node:fs';
import { UsageError } from '../../platform/errors.js';
import { append } from '../../platform/grouping.js';
import { WorkQueue } from '../../platform/work-queue.js';
import type { TestFile, TestOptions } from '../fixture/test-file.js';
import { type BatchKind, TEST_KINDS } from '../kinds/table.js';
import { type Outcome, outcomeOf, type Report, type TestResult } from '../report/result.js';
import { kindOf } from './discover.js';
import { failureFrom, finishTest } from './finish.js';
import { type Plan, planRun } from './plan.js';
import { WorkerPool } from './pool.js';
import { keptFolder } from './project-docs.js';
import { rerunCommand } from './rerun.js';
import type { TestSettings } from './settings.js';

export interface RunHooks {
  /** Called as each test ends, and for each repeat. */
  readonly onResult?: (result: TestResult, done: number, total: number) => void;
  /** Stops the run, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

type Recorder = (test: TestFile, outcome: Outcome, seconds?: number) => void;

/** Does what `docproof test` does, and prints nothing. A failed test is in the report; wrong use rejects. */
export async function runFixtures(settings: TestSettings = {}, hooks: RunHooks = {}): Promise<Report> {
  const pool = new WorkerPool();
  try {
    return await runPlan(await planRun(settings), pool, hooks);
  } finally {
    await pool.stop();
  }
}

export async function runPlan(plan: Plan, pool: WorkerPool, hooks: RunHooks): Promise<Report> {
  const started = performance.now();
  const { settings } = plan;
  const packages = await plan.projectDocs.prepare(plan.tests.flatMap((test) => test.packageUses ?? []));
  const options = { ...plan.options, packages };
  const signal = hooks.signal ?? new AbortController().signal;
  const queue = Array.from({ length: settings.repeat ?? 1 }, () => plan.tests).flat();
  const results = new Map<string, TestResult[]>();
  let done = 0;
  const record: Recorder = (test, raw, seconds) => {
    if (signal.aborted) return;
    const outcome = finishTest(test.path, raw, options);
    const site = options.out && keptSiteOf(test, options.out);
    const rerun = outcome.status === 'failed' ? rerunCommand(test, settings) : undefined;
    const result = { file: test.file, ...outcome, site, seconds: seconds && rounded(seconds), rerun };
    append(results, test.path, result);
    hooks.onResult?.(result, ++done, queue.length);
  };
  await runSingles(
    queue.filter((test) => kindOf(test.path)?.mode === 'single'),
    options,
    pool,
    record,
    signal,
  );
  for (const kind of TEST_KINDS) {
    const tests = queue.filter((test) => kindOf(test.path) === kind);
    if (kind.mode === 'batch' && tests.length > 0 && !signal.aborted)
      await runBatch(kind, tests, options, record, signal);
  }
  signal.throwIfAborted();
  const tests = plan.tests.map((test) =>
    combineRepeats(test, results.get(test.path) ?? [], settings.repeat ?? 1),
  );
  const seconds = rounded((performance.now() - started) / 1000);
  const warnings = plan.warnings.length > 0 ? plan.warnings : undefined;
  return { version: 1, tests: [...tests, ...plan.orphans], seconds, warnings, shard: plan.shard };
}

function keptSiteOf({ outDir, packageUses: [use] = [] }: TestFile, out: string): string | undefined {
  if (use) return keptFolder(out, use.name);
  return outDir && existsSync(outDir) ? outDir : undefined;
}

async function runSingles(
  tests: TestFile[],
  options: TestOptions,
  pool: WorkerPool,
  record: Recorder,
  signal: AbortSignal,
): Promise<void> {
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    void pool.stop();
  };
  const runTest = async (test: TestFile): Promise<void> => {
    const started = performance.now();
    const outcome = await pool.run(test, options);
    if (!stopped) record(test, outcome, (performance.now() - started) / 1000);
  };
  signal.addEventListener('abort', stop);
  try {
    await new WorkQueue(options.jobs).forEach(tests, runTest, signal);
  } finally {
    stopped = true;
    signal.removeEventListener('abort', stop);
  }
}

async function runBatch(
  kind: BatchKind,
  tests: TestFile[],
  options: TestOptions,
  record: Recorder,
  signal: AbortSignal,
): Promise<void> {
  const waiting = tests.map((test) => test.path);
  const report: Recorder = (test, outcome, seconds) => {
    waiting.splice(waiting.indexOf(test.path), 1);
    record(test, outcome, seconds);
  };
  try {
    await (
      await kind.load()
    )({ tests, report, signal }, options);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    for (const test of tests)
      if (waiting.includes(test.path)) report(test, outcomeOf([failureFrom(error, test.path)]));
  }
}

function combineRepeats(test: TestFile, results: readonly TestResult[], expected: number): TestResult {
  const failed = results.filter((result) => result.status === 'failed');
  const [shown = results[0]] = failed;
  if (!shown || (failed.length === 0 && results.length < expected)) {
    return { file: test.file, ...outcomeOf([{ line: 1, message: 'the test never gave a result' }]) };
  }
  if (failed.length === 0 || failed.length === results.length) return shown;
  const flaky = {
    line: 1,
    message: `the test is flaky: it failed ${failed.length} of ${results.length} runs`,
  };
  return { ...shown, failures: [...shown.failures, flaky] };
}

function rounded(seconds: number): number {
  return Math.round(seconds * 1000) / 1000;
}

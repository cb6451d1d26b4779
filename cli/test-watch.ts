// `docproof test --watch`: runs everything once, then what each saved file affects.
import type { Report } from '../checks/report/result.js';
import { WorkerPool } from '../checks/runner/pool.js';
import { type RunHooks, runPlan } from '../checks/runner/run.js';
import type { TestSettings } from '../checks/runner/settings.js';
import { TestWatcher } from '../checks/runner/watch.js';
import { messageOf } from '../platform/errors.js';

type Reporter = (start: (hooks: RunHooks) => Promise<Report>) => Promise<void>;

export async function watchTests(settings: TestSettings, report: Reporter): Promise<void> {
  const pool = new WorkerPool();
  // Only the end of the process ends the watch.
  const watcher = new TestWatcher(settings, new AbortController().signal, (message) =>
    process.stderr.write(`warning: ${message}\n`),
  );
  const runNext = async (): Promise<void> => {
    const plan = await watcher.nextPlan();
    if (!plan) return;
    await report(async (hooks) => {
      const result = await runPlan(plan, pool, hooks);
      await watcher.watchInputs(plan, result);
      return result;
    });
    process.stderr.write('Watching for changes. Ctrl-C stops.\n\n');
  };
  try {
    await runNext();
    // A folder can be empty or half renamed for a moment, so from here on an error does not end the watch.
    for (;;) {
      await runNext().catch((error: unknown) => {
        process.stderr.write(`error: ${messageOf(error)}\n`);
      });
    }
  } finally {
    await watcher.close();
    await pool.stop();
  }
}

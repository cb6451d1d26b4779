// Runs one test at a time. It writes no snapshot, so it can be stopped at any moment.
import { parentPort } from 'node:worker_threads';
import { UsageError } from '../../platform/errors.js';
import { clearScratch, useScratchRoot } from '../../platform/scratch.js';
import { outcomeOf } from '../report/result.js';
import { kindOf } from './discover.js';
import { failureFrom } from './finish.js';
import type { Task, WorkerMessage } from './messages.js';

async function run({ test, options, scratch }: Task): Promise<WorkerMessage> {
  useScratchRoot(scratch);
  try {
    const kind = kindOf(test.path);
    if (kind?.mode !== 'single') throw new Error('this kind of test does not run in a worker');
    return { type: 'outcome', outcome: await (await kind.load())(test, options) };
  } catch (error) {
    if (error instanceof UsageError) return { type: 'usage-error', message: error.message };
    return { type: 'outcome', outcome: outcomeOf([failureFrom(error, test.path)]) };
  } finally {
    clearScratch();
  }
}

parentPort?.on('message', (task: Task) => void run(task).then((reply) => parentPort?.postMessage(reply)));

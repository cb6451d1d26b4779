// A thread that runs one job at a time: see threads.ts.
import { parentPort } from 'node:worker_threads';
import { FileError, UsageError } from '../../../platform/errors.js';
import { useScratchRoot } from '../../../platform/scratch.js';
import { loadGenerator } from '../../generators/index.js';
import { buildPart } from './build-part.js';
import type { FromThread, Job, JobResults, ToThread } from './job.js';
import { joinParts } from './join-parts.js';

let startCargo: (() => void) | undefined;

parentPort?.on('message', (message: ToThread) => {
  if (message.type === 'job') void answer(message.job).then(send);
  else startCargo?.();
});
send({ type: 'ready' });

/** An error that is a bug ends the thread, and reaches the main thread as its `error` event. */
async function answer(job: Job): Promise<FromThread> {
  useScratchRoot(job.scratch);
  try {
    return { type: 'done', result: await run(job) };
  } catch (error) {
    if (error instanceof UsageError) return { type: 'usage-error', message: error.message };
    if (!(error instanceof FileError)) throw error;
    return { type: 'file-error', file: error.file, reason: error.reason, line: error.line };
  }
}

async function run(job: Job): Promise<JobResults[Job['kind']]> {
  switch (job.kind) {
    case 'list':
      return (await loadGenerator(job.generator)).listPackages?.(job.request);
    case 'part':
      return buildPart(job, waitForCargo);
    case 'join':
      return joinParts(job);
  }
}

function waitForCargo(): Promise<void> {
  return new Promise((resolve) => {
    startCargo = resolve;
    send({ type: 'wants-cargo' });
  });
}

function send(message: FromThread): void {
  parentPort?.postMessage(message);
}

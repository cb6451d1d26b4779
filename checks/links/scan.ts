// Scans files, using worker threads when there are enough files to cover their start-up cost.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { chunks } from '../../platform/grouping.js';
import { packageFile } from '../../platform/package-files.js';
import type { Site } from '../site.js';
import { scanBatch, type Batch } from './batch.js';

const BATCH_SIZE = 150;
const MIN_BATCHES_PER_THREAD = 3;

export interface ScanTask {
  readonly folder: string;
  readonly runs: readonly (readonly string[])[];
  /** The first run that no thread has taken. Threads help themselves, so they never wait for a busy main thread. */
  readonly next: Int32Array;
}

/** In no particular order. */
export async function scanFiles(
  site: Site,
  paths: readonly string[],
  onScanned: (count: number) => void,
): Promise<Batch[]> {
  const runs = chunks(paths, BATCH_SIZE);
  const batches: Batch[] = [];
  const keep = (batch: Batch): void => {
    batches.push(batch);
    onScanned(batch.files.length);
  };
  const threads = Math.min(availableParallelism(), Math.floor(runs.length / MIN_BATCHES_PER_THREAD));
  if (threads < 2) {
    for (const run of runs) keep(scanBatch(site, run));
    return batches;
  }
  const task: ScanTask = { folder: site.onDisk(), runs, next: new Int32Array(new SharedArrayBuffer(4)) };
  const workers = Array.from({ length: threads }, () =>
    new Worker(packageFile('dist', 'scan.worker.js'), { workerData: task, execArgv: [] }).on('message', keep),
  );
  try {
    // A thread's messages all arrive before its exit does.
    await Promise.all(workers.map((worker) => once(worker, 'exit')));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return batches;
}

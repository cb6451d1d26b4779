// Scans many files, on every core once there are enough of them to pay for a thread.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../../platform/package-files.js';
import type { Site } from '../site.js';
import { scanBatch, type Batch } from './batch.js';

const BATCH_SIZE = 150;
const BATCHES_FOR_A_THREAD = 3;

export async function scanFiles(
  site: Site,
  paths: readonly string[],
  onScanned: (count: number) => void,
): Promise<Batch[]> {
  const runs = Array.from({ length: Math.ceil(paths.length / BATCH_SIZE) }, (_, nth) =>
    paths.slice(nth * BATCH_SIZE, (nth + 1) * BATCH_SIZE),
  );
  const batches: Batch[] = [];
  const pending = runs.entries();
  const work = async (scan: (run: string[]) => Batch | Promise<Batch>): Promise<void> => {
    for (const [nth, run] of pending) {
      batches[nth] = await scan(run);
      onScanned(run.length);
    }
  };
  const threads = Math.min(availableParallelism(), Math.floor(runs.length / BATCHES_FOR_A_THREAD));
  const workers = Array.from(
    { length: threads > 1 ? threads : 0 },
    () => new Worker(packageFile('dist', 'scan.worker.js'), { workerData: site.onDisk() }),
  );
  try {
    if (workers.length === 0) await work((run) => scanBatch(site, run));
    else await Promise.all(workers.map((worker) => work((run) => ask(worker, run))));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return batches;
}

async function ask(worker: Worker, paths: string[]): Promise<Batch> {
  worker.postMessage(paths);
  const [batch] = await once(worker, 'message');
  return batch;
}

// Renders and writes a group's files on more than one core. A crate of ordinary size is rendered here, while a second
// thread writes. A very large one is shared among threads that each do both: they read the crate from one shared buffer
// and take the next batch of pages from one counter, so none waits for another.
import { availableParallelism } from 'node:os';
import { serialize } from 'node:v8';
import { Worker } from 'node:worker_threads';

import { packageFile } from '../../platform/package-files.js';
import type { ManifestEntry } from './manifest.js';
import type { SiteFolder } from './site-folder.js';
import type { OutputFile } from './store.js';
import { endOf, entriesIn, replyOf, writeBehind } from './writer-thread.js';

/** A thread has to start, copy the crate and warm up, which fewer pages than this do not repay. */
const PAGES_A_THREAD = 20_000;
const PAGES_FOR_A_WRITER = 80;
const MOST_THREADS = 8;
const BATCH = 16;

export interface RenderTask {
  readonly site: string;
  /** The group's `job`, serialized. */
  readonly job: Uint8Array;
  /** The index of the first file that no thread has taken. */
  readonly next: Int32Array;
}

/** `job` must give `files` again, in the same order. With `jobs`, that many threads are used whatever the size. */
export async function writeFiles(
  folder: SiteFolder,
  files: readonly OutputFile[],
  job: object | undefined,
  jobs: number | undefined,
  onProgress: (done: number) => void,
): Promise<ManifestEntry[]> {
  const worthwhile = Math.min(availableParallelism(), MOST_THREADS, Math.ceil(files.length / PAGES_A_THREAD));
  const helpers = job ? Math.min(jobs ?? worthwhile, Math.ceil(files.length / BATCH)) - 1 : 0;
  const next = new Int32Array(new SharedArrayBuffer(4));
  const hasWriter = helpers < 1 && hasSecondCore(jobs) && files.length >= PAGES_FOR_A_WRITER;
  if (hasWriter) return writeBehind(folder, files, onProgress);
  if (helpers < 1) return writeBatches(folder, files, next, onProgress);

  const task: RenderTask = { site: folder.root, job: shared(serialize(job)), next };
  const workers = Array.from(
    { length: helpers },
    () =>
      new Worker(packageFile('dist', 'render.worker.js'), {
        workerData: task,
        resourceLimits: { stackSizeMb: 8 },
      }),
  );
  const replies = Promise.all(workers.map((worker) => replyOf(worker, endOf(worker))));
  try {
    const own = writeBatches(folder, files, next, onProgress);
    if (own.length === files.length) return own;
    return [...own, ...(await replies).flatMap(entriesIn)];
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

export function hasSecondCore(jobs: number | undefined): boolean {
  return (jobs ?? availableParallelism()) > 1;
}

export function writeBatches(
  folder: SiteFolder,
  files: readonly OutputFile[],
  next: Int32Array,
  onProgress?: (done: number) => void,
): ManifestEntry[] {
  const entries: ManifestEntry[] = [];
  for (let start; (start = Atomics.add(next, 0, BATCH)) < files.length;) {
    for (const file of files.slice(start, start + BATCH)) entries.push(folder.write(file));
    onProgress?.(Math.min(start + BATCH, files.length));
  }
  return entries;
}

function shared(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

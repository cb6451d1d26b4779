// Renders and writes a group's files, sharing a large crate's pages among threads. Each thread reads the crate from
// one shared buffer and takes the next batch of pages from one counter, so none waits for another.
import { availableParallelism } from 'node:os';
import { serialize } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { FileError } from '../../platform/errors.js';
import { packageFile } from '../../platform/package-files.js';
import type { ManifestEntry } from './manifest.js';
import type { RenderJob } from './render-job.js';
import type { SiteFolder } from './site-folder.js';
import type { OutputFile } from './store.js';

/** A thread has to start, copy the crate and warm up, which fewer pages than this do not repay. */
const PAGES_A_THREAD = 10_000;
const MOST_THREADS = 8;
const BATCH = 16;

export interface RenderTask {
  readonly site: string;
  /** A serialized `RenderJob`. */
  readonly job: Uint8Array;
  /** The index of the first file that no thread has taken. */
  readonly next: Int32Array;
}

export type RenderReply =
  { readonly entries: ManifestEntry[] } | { readonly file: string; readonly reason: string };

/** `job` must give `files` again, in the same order. With `jobs`, that many threads are used whatever the size. */
export async function writeFiles(
  folder: SiteFolder,
  files: readonly OutputFile[],
  job: RenderJob | undefined,
  jobs: number | undefined,
  onProgress: (done: number) => void,
): Promise<ManifestEntry[]> {
  const worthwhile = Math.min(availableParallelism(), MOST_THREADS, Math.ceil(files.length / PAGES_A_THREAD));
  const helpers = job ? Math.min(jobs ?? worthwhile, Math.ceil(files.length / BATCH)) - 1 : 0;
  const next = new Int32Array(new SharedArrayBuffer(4));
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
  const replies = Promise.allSettled(workers.map(entriesFrom));
  try {
    const own = writeBatches(folder, files, next, onProgress);
    if (own.length === files.length) return own;
    const others = (await replies).flatMap((reply) => {
      if (reply.status === 'rejected') throw reply.reason;
      return reply.value;
    });
    return [...own, ...others];
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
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

function entriesFrom(worker: Worker): Promise<ManifestEntry[]> {
  return new Promise((resolve, reject) => {
    worker.once('message', (reply: RenderReply) => {
      if ('entries' in reply) resolve(reply.entries);
      else reject(new FileError(reply.file, reply.reason));
    });
    worker.once('error', reject);
    worker.once('exit', () => reject(new Error('a rendering thread stopped early')));
  });
}

function shared(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

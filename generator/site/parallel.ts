// Renders and writes a group's files on more than one core. A crate of ordinary size is rendered here, while a second
// thread writes. A very large one is shared among threads that each do both: they read the crate from one shared buffer
// and take the next batch of pages from one counter, so none waits for another.
import { availableParallelism } from 'node:os';
import { serialize } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { FileError } from '../../platform/errors.js';
import { packageFile } from '../../platform/package-files.js';
import type { ManifestEntry } from './manifest.js';
import type { RenderJob } from './render-job.js';
import type { SiteFolder } from './site-folder.js';
import type { Content, OutputFile } from './store.js';

/** A thread has to start, copy the crate and warm up, which fewer pages than this do not repay. */
const PAGES_A_THREAD = 20_000;
const PAGES_FOR_A_WRITER = 80;
/** Beyond this many unwritten characters, the main thread writes too, so that memory stays bounded. */
const MOST_BACKLOG = 32 << 20;
const MOST_THREADS = 8;
const BATCH = 16;

export interface RenderTask {
  readonly site: string;
  /** A serialized `RenderJob`. */
  readonly job: Uint8Array;
  /** The index of the first file that no thread has taken. */
  readonly next: Int32Array;
}

export interface WriteTask {
  readonly site: string;
  /** How many characters were sent and are not yet written. */
  readonly backlog: Int32Array;
}

export interface RenderedFile extends Omit<OutputFile, 'render'> {
  readonly content: Content;
}

export type ThreadReply =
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
  const hasWriter = helpers < 1 && (jobs ?? availableParallelism()) > 1 && files.length >= PAGES_FOR_A_WRITER;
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
  const replies = Promise.allSettled(workers.map(entriesFrom));
  try {
    const own = writeBatches(folder, files, next, onProgress);
    if (own.length === files.length) return own;
    return [...own, ...valuesOf(await replies)];
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

async function writeBehind(
  folder: SiteFolder,
  files: readonly OutputFile[],
  onProgress: (done: number) => void,
): Promise<ManifestEntry[]> {
  const task: WriteTask = { site: folder.root, backlog: new Int32Array(new SharedArrayBuffer(4)) };
  const writer = new Worker(packageFile('dist', 'write.worker.js'), { workerData: task, execArgv: [] });
  const written = Promise.allSettled([entriesFrom(writer)]);
  const own: ManifestEntry[] = [];
  try {
    for (let start = 0; start < files.length; start += BATCH) {
      const batch = files.slice(start, start + BATCH);
      if (Atomics.load(task.backlog, 0) > MOST_BACKLOG) own.push(...batch.map((file) => folder.write(file)));
      else {
        const rendered = batch.map((file): RenderedFile => ({
          path: file.path,
          category: file.category,
          content: file.render(),
        }));
        for (const { content } of rendered) Atomics.add(task.backlog, 0, content.length);
        writer.postMessage(rendered);
      }
      onProgress(start + batch.length);
    }
    writer.postMessage([]);
    return [...own, ...valuesOf(await written)];
  } finally {
    await writer.terminate();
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
    worker.once('message', (reply: ThreadReply) => {
      if ('entries' in reply) resolve(reply.entries);
      else reject(new FileError(reply.file, reply.reason));
    });
    worker.once('error', reject);
    worker.once('exit', () => reject(new Error('a thread that writes pages stopped early')));
  });
}

/** The threads' replies are awaited as settled, so that one that fails early is no unhandled rejection. */
function valuesOf(replies: readonly PromiseSettledResult<ManifestEntry[]>[]): ManifestEntry[] {
  return replies.flatMap((reply) => {
    if (reply.status === 'rejected') throw reply.reason;
    return reply.value;
  });
}

function shared(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

// Writes a group's files. A second thread hashes and writes them while the main thread renders the next ones.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { FileError } from '../../platform/errors.js';
import { packageFile } from '../../platform/package-files.js';
import type { ManifestEntry } from './manifest.js';
import type { SiteFolder } from './site-folder.js';
import type { FileName, OutputFile } from './store.js';

/** Fewer files than this are written sooner than a thread can take them over. */
const MIN_FILES_FOR_THREAD = 80;
const FILES_PER_PROGRESS_REPORT = 16;
const BATCH_BYTES = 256 << 10;
/** When the thread is this far behind, the main thread writes the next file itself, so neither waits for the other. */
const MAX_PENDING_BYTES = 4 << 20;
/** A small file counts as this much, because creating it takes longer than writing its bytes. */
const MIN_FILE_BYTES = 8 << 10;

interface RenderedFile extends FileName {
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export interface WriteBatch {
  readonly site: string;
  readonly files: readonly RenderedFile[];
  /** What the batch added to the shared count of pending bytes. */
  readonly size: number;
  /** Asks for a reply that covers this batch and those before it. */
  readonly isLast: boolean;
}

export type ThreadReply =
  { readonly entries: ManifestEntry[] } | { readonly file: string; readonly reason: string };

let idle: WriterThread | undefined;

/** The files' folders must exist. `jobs` is the value of `--jobs`: with 1, no thread is started. */
export async function writeFiles(
  folder: SiteFolder,
  files: readonly OutputFile[],
  jobs: number | undefined,
  onProgress: (done: number) => void,
): Promise<ManifestEntry[]> {
  if (!hasSecondCore(jobs) || files.length < MIN_FILES_FOR_THREAD)
    return renderAndWrite(folder, files, onProgress);
  const thread = idle ?? new WriterThread();
  idle = undefined;
  try {
    const own = renderAndWrite(folder, files, onProgress, thread);
    const entries = own.concat(await thread.finish(folder.root));
    idle ??= thread;
    return entries;
  } finally {
    if (idle !== thread) await thread.stop();
  }
}

/** Starts the thread early, because it takes as long to start as many pages take to render. */
export function prepareWriter(jobs: number | undefined): void {
  if (hasSecondCore(jobs)) idle ??= new WriterThread();
}

function hasSecondCore(jobs: number | undefined): boolean {
  return (jobs ?? availableParallelism()) > 1;
}

/** Returns the entries of the files that `thread` did not take. */
function renderAndWrite(
  folder: SiteFolder,
  files: readonly OutputFile[],
  onProgress: (done: number) => void,
  thread?: WriterThread,
): ManifestEntry[] {
  const entries: ManifestEntry[] = [];
  files.forEach((file, index) => {
    const bytes = folder.encode(file.render());
    if (!thread?.offer(folder.root, file, bytes)) entries.push(folder.write(file, bytes));
    if (index % FILES_PER_PROGRESS_REPORT === 0) onProgress(index);
  });
  onProgress(files.length);
  return entries;
}

class WriterThread {
  /** Shared memory, because the main thread receives no messages while it renders. */
  private readonly pendingBytes = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker = new Worker(packageFile('dist', 'write.worker.js'), {
    workerData: this.pendingBytes,
    execArgv: [],
  });
  /** Never rejects, so that a crash while nobody is waiting is not an unhandled rejection. */
  private readonly crashed = new Promise<Error>((resolve) => {
    this.worker.once('error', resolve);
    this.worker.once('exit', () => resolve(new Error('the thread that writes pages stopped early')));
  });
  private batch: RenderedFile[] = [];
  private batchSize = 0;

  constructor() {
    this.worker.unref();
  }

  /** Copies the bytes. Returns false when the thread is too far behind to take the file. */
  offer(site: string, { path, category }: FileName, bytes: Uint8Array): boolean {
    const size = Math.max(bytes.length, MIN_FILE_BYTES);
    if (Atomics.load(this.pendingBytes, 0) + size > MAX_PENDING_BYTES) return false;
    Atomics.add(this.pendingBytes, 0, size);
    this.batch.push({ path, category, bytes: new Uint8Array(bytes) });
    this.batchSize += size;
    if (this.batchSize >= BATCH_BYTES) this.send(site, false);
    return true;
  }

  /** Waits until every file that the thread took is written, and returns their entries. */
  async finish(site: string): Promise<ManifestEntry[]> {
    this.send(site, true);
    this.worker.ref();
    const replied = new Promise<ThreadReply>((resolve) => this.worker.once('message', resolve));
    const reply = await Promise.race([replied, this.crashed]);
    this.worker.unref();
    if (reply instanceof Error) throw reply;
    if ('entries' in reply) return reply.entries;
    throw new FileError(reply.file, reply.reason);
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  private send(site: string, isLast: boolean): void {
    const batch: WriteBatch = { site, files: this.batch, size: this.batchSize, isLast };
    const buffers = this.batch.map(({ bytes }) => bytes.buffer);
    this.worker.postMessage(batch, buffers);
    this.batch = [];
    this.batchSize = 0;
  }
}

// A second thread that hashes and writes files while the main thread renders the next ones.
import { Worker } from 'node:worker_threads';
import { FileError } from '../../platform/errors.js';
import { packageFile } from '../../platform/package-files.js';
import type { ManifestEntry } from './manifest.js';
import type { SiteFolder } from './site-folder.js';
import type { FileName, OutputFile } from './store.js';

const BATCH_BYTES = 256 << 10;
/** When the thread is this far behind, the main thread writes the next file itself, so neither waits for the other. */
const MAX_PENDING_BYTES = 4 << 20;
/** A small file counts as this much, because creating it takes longer than writing its bytes. */
const MIN_FILE_BYTES = 8 << 10;

export interface WriteBatch {
  readonly site: string;
  readonly files: readonly (FileName & { readonly bytes: Uint8Array })[];
  /** What the batch added to the shared count of pending bytes. */
  readonly size: number;
  /** Asks for a reply that covers this batch and those before it. */
  readonly isLast: boolean;
}

export type ThreadReply =
  { readonly entries: ManifestEntry[] } | { readonly file: string; readonly reason: string };

let idle: WriterThread | undefined;

/** A thread takes as long to start as many pages take to render, so this is best called before they are wanted. */
export function prepareWriter(): void {
  idle ??= new WriterThread();
}

export async function writeBehind(
  folder: SiteFolder,
  files: readonly OutputFile[],
  onProgress: (done: number) => void,
): Promise<ManifestEntry[]> {
  const thread = idle ?? new WriterThread();
  idle = undefined;
  try {
    const entries = await thread.write(folder, files, onProgress);
    if (idle === undefined) idle = thread;
    return entries;
  } finally {
    if (idle !== thread) await thread.stop();
  }
}

export function entriesIn(reply: ThreadReply | Error): ManifestEntry[] {
  if (reply instanceof Error) throw reply;
  if ('entries' in reply) return reply.entries;
  throw new FileError(reply.file, reply.reason);
}

/** Never rejects, so that a thread that fails while nobody waits for it is no unhandled rejection. */
export function endOf(worker: Worker): Promise<Error> {
  return new Promise((resolve) => {
    worker.once('error', resolve);
    worker.once('exit', () => resolve(new Error('a thread that writes pages stopped early')));
  });
}

export async function replyOf(worker: Worker, end: Promise<Error>): Promise<ThreadReply | Error> {
  return Promise.race([new Promise<ThreadReply>((resolve) => worker.once('message', resolve)), end]);
}

class WriterThread {
  private readonly pendingBytes = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker = new Worker(packageFile('dist', 'write.worker.js'), {
    workerData: this.pendingBytes,
    execArgv: [],
  });
  private readonly end = endOf(this.worker);
  private batch: (FileName & { bytes: Uint8Array<ArrayBuffer> })[] = [];
  private batchSize = 0;

  constructor() {
    this.worker.unref();
  }

  async write(
    folder: SiteFolder,
    files: readonly OutputFile[],
    onProgress: (done: number) => void,
  ): Promise<ManifestEntry[]> {
    const own: ManifestEntry[] = [];
    files.forEach((file, index) => {
      const bytes = folder.encode(file.render());
      if (!this.enqueue(file, bytes)) own.push(folder.writeBytes(file, bytes));
      if (this.batchSize >= BATCH_BYTES) this.send(folder.root, false);
      if (index % 16 === 0) onProgress(index);
    });
    this.send(folder.root, true);
    this.worker.ref();
    const reply = await replyOf(this.worker, this.end);
    this.worker.unref();
    onProgress(files.length);
    return own.concat(entriesIn(reply));
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  /** Returns false when the thread is too far behind to take the file. */
  private enqueue({ path, category }: OutputFile, bytes: Uint8Array): boolean {
    const size = Math.max(bytes.length, MIN_FILE_BYTES);
    if (Atomics.load(this.pendingBytes, 0) + size > MAX_PENDING_BYTES) return false;
    Atomics.add(this.pendingBytes, 0, size);
    this.batch.push({ path, category, bytes: new Uint8Array(bytes) });
    this.batchSize += size;
    return true;
  }

  private send(site: string, isLast: boolean): void {
    const batch: WriteBatch = { site, files: this.batch, size: this.batchSize, isLast };
    this.worker.postMessage(
      batch,
      this.batch.map(({ bytes }) => bytes.buffer),
    );
    this.batch = [];
    this.batchSize = 0;
  }
}

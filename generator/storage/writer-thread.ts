// A second thread that hashes and writes files while this one renders the next. Their bytes pass through one shared
// ring, because a message would copy each page three times. Whatever finds no room is written here, so neither waits.
import { Worker } from 'node:worker_threads';
import { FileError } from '../../platform/errors.js';
import { packageFile } from '../../platform/package-files.js';
import type { ManifestEntry } from './manifest.js';
import type { SiteFolder } from './site-folder.js';
import type { OutputFile } from './store.js';

const RING_BYTES = 4 << 20;
/** The least room that a file takes, which bounds how many small ones the thread can be behind at the end. */
const LEAST_BYTES = 8 << 10;
const BATCH_BYTES = 256 << 10;

export interface WriterSetup {
  readonly ring: Uint8Array;
  /** How many bytes of the ring hold files that are not yet written. */
  readonly taken: Int32Array;
}

export interface WriteBatch {
  readonly site: string;
  readonly files: readonly RingFile[];
  /** The room to give back once they are written. */
  readonly room: number;
  /** Asks for the reply about this batch and those before it. */
  readonly isLast: boolean;
}

export type RingFile = readonly [path: string, category: string, start: number, end: number];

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
  private readonly setup: WriterSetup = {
    ring: new Uint8Array(new SharedArrayBuffer(RING_BYTES)),
    taken: new Int32Array(new SharedArrayBuffer(4)),
  };
  private readonly worker = new Worker(packageFile('dist', 'write.worker.js'), {
    workerData: this.setup,
    execArgv: [],
  });
  private readonly end = endOf(this.worker);
  private next = 0;
  private unsent: RingFile[] = [];
  private unsentRoom = 0;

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
      if (this.unsentRoom >= BATCH_BYTES) this.send(folder.root, false);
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

  /** False when there is no room. A file is in one piece, so the end of the ring may be passed over. */
  private enqueue({ path, category }: OutputFile, bytes: Uint8Array): boolean {
    const { ring, taken } = this.setup;
    const size = Math.max(bytes.length, LEAST_BYTES);
    const start = this.next + size > RING_BYTES ? 0 : this.next;
    const room = size + (start === this.next ? 0 : RING_BYTES - this.next);
    if (Atomics.load(taken, 0) + room > RING_BYTES) return false;
    Atomics.add(taken, 0, room);
    ring.set(bytes, start);
    this.next = start + size;
    this.unsent.push([path, category, start, start + bytes.length]);
    this.unsentRoom += room;
    return true;
  }

  private send(site: string, isLast: boolean): void {
    this.worker.postMessage({ site, files: this.unsent, room: this.unsentRoom, isLast } satisfies WriteBatch);
    this.unsent = [];
    this.unsentRoom = 0;
  }
}

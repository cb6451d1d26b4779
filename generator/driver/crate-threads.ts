// Decides how many threads a run's crates are worth, and runs the threads that document crates beside the main one.
import { readdirSync, statSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Environment } from '../../platform/environment.js';
import { packageFile } from '../../platform/package-files.js';
import type { LibraryUnit } from '../load/plan/unit.js';
import { type RenderedChanges, sizeOfChanges } from '../storage/rendered-changes.js';
import type { ThreadFindings } from './build-record.js';
import type { RecordedCrate } from './crate-recorder.js';

/** A thread starts, reads the manifests and warms up in the time that this much source takes to document. */
const SOURCE_BYTES_PER_THREAD = 600 << 10;
/** V8 compiles and collects garbage on a second core, so with fewer cores than this another thread gains less. */
const ENOUGH_CORES = 4;
const SOURCE_BYTES_PER_THREAD_ON_FEW_CORES = 1500 << 10;
/** Even an empty crate takes as long as this much source. */
const MIN_CRATE_BYTES = 8 << 10;
/** The main thread stores every page, and cannot keep up with more. */
const MAX_THREADS = 8;
const MEMORY_PER_THREAD = 2 * 1024 ** 3;
/** A thread takes no further crate while this much output is waiting for the main thread. */
const MAX_PENDING_KILOBYTES = 256 << 10;

/** One crate to document. `index` is its place in the plan, which each thread makes for itself. */
export interface CrateTask {
  readonly index: number;
  readonly name: string;
  readonly wantsInputs: boolean;
}

export interface ThreadRequest {
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Environment;
  readonly tasks: readonly CrateTask[];
  readonly counters: Int32Array;
}

export interface CrateMessage {
  readonly kind: 'crate';
  readonly task: CrateTask;
  readonly crate: RecordedCrate<RenderedChanges>;
}

export type ThreadMessage = CrateMessage | { readonly kind: 'done'; readonly findings?: ThreadFindings };

/** The crates in the order in which to start them, and the number of threads besides the main one. */
export function schedule(
  units: readonly LibraryUnit[],
  jobs: number | undefined,
): { order: readonly LibraryUnit[]; threads: number } {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const limits = [jobs ?? availableParallelism(), units.length, MAX_THREADS, memory / MEMORY_PER_THREAD];
  const most = Math.floor(Math.min(...limits)) - 1;
  if (most < 1) return { order: units, threads: 0 };
  const sized = units.map((unit) => ({ unit, size: MIN_CRATE_BYTES + sourceBytes(dirname(unit.rootFile)) }));
  // The largest crate starts first, so that no thread is left alone with a long job at the end.
  sized.sort((a, b) => b.size - a.size);
  const besideLargest = sized.slice(1).reduce((sum, { size }) => sum + size, 0);
  const hasEnoughCores = availableParallelism() >= ENOUGH_CORES;
  const perThread = hasEnoughCores ? SOURCE_BYTES_PER_THREAD : SOURCE_BYTES_PER_THREAD_ON_FEW_CORES;
  const threads = Math.min(most, Math.floor(besideLargest / perThread));
  return { order: threads > 0 ? sized.map(({ unit }) => unit) : units, threads };
}

/** The tasks that all threads take from. It is in shared memory, because a busy thread receives no messages. */
export class TaskQueue {
  private static readonly NEXT = 0;
  private static readonly PENDING_KILOBYTES = 1;

  constructor(
    readonly tasks: readonly CrateTask[],
    readonly counters: Int32Array = new Int32Array(new SharedArrayBuffer(8)),
  ) {}

  take(): CrateTask | undefined {
    return this.tasks[Atomics.add(this.counters, TaskQueue.NEXT, 1)];
  }

  /** Blocks the calling thread while the main thread is too far behind. */
  waitForRoom(): void {
    for (;;) {
      const pending = Atomics.load(this.counters, TaskQueue.PENDING_KILOBYTES);
      if (pending < MAX_PENDING_KILOBYTES) return;
      Atomics.wait(this.counters, TaskQueue.PENDING_KILOBYTES, pending);
    }
  }

  noteSent(changes: RenderedChanges): void {
    Atomics.add(this.counters, TaskQueue.PENDING_KILOBYTES, kilobytesOf(changes));
  }

  noteReceived(changes: RenderedChanges): void {
    Atomics.sub(this.counters, TaskQueue.PENDING_KILOBYTES, kilobytesOf(changes));
    Atomics.notify(this.counters, TaskQueue.PENDING_KILOBYTES);
  }
}

export class CrateThreads {
  private readonly workers: Worker[];
  private readonly inbox: (ThreadMessage | Error)[] = [];
  private running: number;
  private wake: (() => void) | undefined;

  constructor(
    count: number,
    private readonly queue: TaskQueue,
    run: Pick<ThreadRequest, 'args' | 'cwd' | 'env'>,
  ) {
    const { tasks, counters } = queue;
    const request: ThreadRequest = { ...run, env: { ...run.env }, tasks, counters };
    this.running = count;
    this.workers = Array.from({ length: count }, () => this.start(request));
  }

  /** Yields the messages that have arrived. With `untilDone`, it also waits for all that are to come. */
  async *messages(untilDone: boolean): AsyncGenerator<ThreadMessage> {
    while (this.running > 0) {
      if (this.inbox.length === 0) await nextTurn();
      const message = this.inbox.shift();
      if (message instanceof Error) throw message;
      if (message?.kind === 'done') this.running--;
      if (message?.kind === 'crate') this.queue.noteReceived(message.crate.changes);
      if (message) yield message;
      else if (untilDone) await new Promise<void>((resolve) => (this.wake = resolve));
      else return;
    }
  }

  stop(): void {
    for (const worker of this.workers) void worker.terminate();
  }

  private start(request: ThreadRequest): Worker {
    const worker = new Worker(packageFile('dist', 'crate.worker.js'), {
      workerData: request,
      execArgv: [],
    });
    let isDone = false;
    const receive = (message: ThreadMessage | Error): void => {
      if (!isDone) this.inbox.push(message);
      isDone ||= message instanceof Error || message.kind === 'done';
      this.wake?.();
    };
    worker.on('message', receive).on('error', receive);
    return worker.on('exit', () => receive(new Error('a thread that documents crates stopped early')));
  }
}

function kilobytesOf(changes: RenderedChanges): number {
  return Math.ceil(sizeOfChanges(changes) / 1024);
}

/** An estimate: it counts the Rust files that no module names, too, and none that cannot be listed. */
function sourceBytes(folder: string): number {
  try {
    let bytes = 0;
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      if (entry.isDirectory() && !/^(\.|target$|node_modules$)/.test(entry.name)) bytes += sourceBytes(path);
      else if (entry.name.endsWith('.rs')) bytes += statSync(path).size;
    }
    return bytes;
  } catch {
    return 0;
  }
}

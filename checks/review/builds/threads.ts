// The threads that build the sides of a comparison. They stay for a moment after their last job, because a thread that
// has warmed up builds several times faster than a new one.
import { availableParallelism, totalmem } from 'node:os';
import { SHARE_ENV, Worker } from 'node:worker_threads';
import { FileError, UsageError } from '../../../platform/errors.js';
import { packageFile } from '../../../platform/package-files.js';
import { tuneForShortRuns } from '../../../platform/tuning.js';
import { WorkQueue } from '../../../platform/work-queue.js';
import type { FromThread, Job, JobResults, ToThread } from './job.js';

const MAX_THREADS = 8;
const MEMORY_PER_THREAD = 1 << 30;
const IDLE_MS = 3000;
/** A build makes much short-lived garbage, and a large young generation is collected less often. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 96, stackSizeMb: 8 };

export interface JobOptions {
  /** Of the jobs that are waiting, the one with the highest starts first. */
  readonly priority?: number;
  /** The job may run cargo only after this. What it waits for must have a higher priority. */
  readonly cargoAfter?: Promise<unknown>;
}

interface Task extends JobOptions {
  readonly job: Job;
  readonly resolve: (result: JobResults[Job['kind']]) => void;
  readonly reject: (error: Error) => void;
}

interface Thread {
  readonly worker: Worker;
  isReady: boolean;
  task?: Task;
  /** Set while its job has the turn to run cargo. */
  endTurn?: () => void;
  idleTimer?: NodeJS.Timeout;
}

class BuildThreads {
  private readonly threads = new Set<Thread>();
  private readonly waiting: Task[] = [];
  /** The jobs share a target folder, in which one would replace the files that another is about to read. */
  private readonly cargoTurns = new WorkQueue(1);
  private limit = 1;

  /** Starts threads ahead of their first jobs. One thread is the faster way to build two small sides. */
  warmUp(size: 'small' | 'large'): void {
    const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
    const most = Math.min(availableParallelism(), MAX_THREADS, Math.floor(memory / MEMORY_PER_THREAD));
    this.limit = size === 'small' ? 1 : Math.max(1, most);
    while (this.threads.size < Math.min(2, this.limit)) this.rest(this.start());
  }

  /** Rejects with the job's `UsageError` or `FileError`. */
  run<Given extends Job>(job: Given, options?: JobOptions): Promise<JobResults[Given['kind']]>;
  run(job: Job, options: JobOptions = {}): Promise<JobResults[Job['kind']]> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ ...options, job, resolve, reject });
      // Jobs that are given together are all ranked before the first starts.
      setImmediate(() => this.dispatch());
    });
  }

  private dispatch(): void {
    this.waiting.sort((a, b) => (b.priority ?? 0) - (a.priority ?? 0));
    for (let task; (task = this.waiting[0]); this.waiting.shift()) {
      const idle = [...this.threads].find((thread) => !thread.task);
      const thread = idle ?? (this.threads.size < this.limit ? this.start() : undefined);
      if (!thread) break;
      clearTimeout(thread.idleTimer);
      thread.task = task;
      thread.worker.ref();
      send(thread, { type: 'job', job: task.job });
    }
    this.tuneOnceLoaded();
  }

  /** A thread that loads the program after V8's flags have changed cannot use its bytecode. */
  private tuneOnceLoaded(): void {
    const threads = [...this.threads];
    if (threads.every(({ isReady }) => isReady) && threads.some(({ task }) => task?.job.kind === 'part'))
      tuneForShortRuns();
  }

  private start(): Thread {
    const worker = new Worker(packageFile('dist', 'build.worker.js'), {
      env: SHARE_ENV,
      execArgv: [],
      resourceLimits: RESOURCE_LIMITS,
    });
    const thread: Thread = { worker, isReady: false };
    this.threads.add(thread);
    const fail = (error: Error): void => {
      this.threads.delete(thread);
      this.finish(thread)?.reject(error);
    };
    worker.on('message', (message: FromThread) => this.receive(thread, message));
    worker.on('error', fail).on('exit', () => fail(new Error('a thread that builds the docs stopped early')));
    return thread;
  }

  private receive(thread: Thread, message: FromThread): void {
    switch (message.type) {
      case 'ready':
        thread.isReady = true;
        return this.tuneOnceLoaded();
      case 'wants-cargo':
        return void this.giveTurn(thread);
      case 'done':
        return this.finish(thread)?.resolve(message.result);
      case 'usage-error':
        return this.finish(thread)?.reject(new UsageError(message.message));
      case 'file-error':
        return this.finish(thread)?.reject(new FileError(message.file, message.reason, message.line));
    }
  }

  private async giveTurn(thread: Thread): Promise<void> {
    await thread.task?.cargoAfter;
    await this.cargoTurns.add(async () => {
      if (!thread.task) return;
      send(thread, { type: 'cargo-may-start' });
      await new Promise<void>((resolve) => (thread.endTurn = resolve));
    });
  }

  private finish(thread: Thread): Task | undefined {
    const { task } = thread;
    thread.endTurn?.();
    thread.task = thread.endTurn = undefined;
    this.rest(thread);
    setImmediate(() => this.dispatch());
    return task;
  }

  /** An idle thread does not keep the process alive. */
  private rest(thread: Thread): void {
    thread.worker.unref();
    clearTimeout(thread.idleTimer);
    thread.idleTimer = setTimeout(() => {
      if (this.threads.delete(thread)) void thread.worker.terminate();
    }, IDLE_MS).unref();
  }
}

function send({ worker }: Thread, message: ToThread): void {
  worker.postMessage(message);
}

export const buildThreads = new BuildThreads();

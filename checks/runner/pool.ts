// Long-lived worker threads. One that crashes or exceeds the time limit fails its test, and is replaced.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { codeOf, messageOf, UsageError } from '../../platform/errors.js';
import { packageFile } from '../../platform/package-files.js';
import { scratchRoot } from '../../platform/scratch.js';
import type { TestFile, TestOptions } from '../fixture/test-file.js';
import { type Outcome, outcomeOf } from '../report/result.js';
import type { Task, WorkerMessage } from './messages.js';

const MAX_TEST_MEMORY_MB = 2048;

export class WorkerPool {
  private readonly all = new Set<TestWorker>();
  private readonly idle: TestWorker[] = [];

  constructor(private readonly memoryMegabytes = MAX_TEST_MEMORY_MB) {}

  /** Starts another worker when none is free. Rejects only with a `UsageError`. */
  async run(test: TestFile, options: TestOptions): Promise<Outcome> {
    let worker = this.idle.pop();
    if (!worker?.alive) this.all.add((worker = new TestWorker(this.memoryMegabytes)));
    const outcome = await worker.run(test, options);
    if (worker.alive) this.idle.push(worker);
    else this.all.delete(worker);
    return outcome;
  }

  /** Tests that are running fail. The pool can be used again. */
  async stop(): Promise<void> {
    await Promise.all([...this.all].map((worker) => worker.stop('the run was stopped')));
    this.all.clear();
    this.idle.length = 0;
  }
}

class TestWorker {
  alive = true;
  private readonly thread: Worker;
  private readonly scratch = join(scratchRoot(), randomUUID());
  private settle: ((result: Outcome | UsageError) => void) | undefined;

  constructor(memoryMegabytes: number) {
    this.thread = new Worker(packageFile('dist', 'test.worker.js'), {
      resourceLimits: {
        maxOldGenerationSizeMb: memoryMegabytes,
        maxYoungGenerationSizeMb: 64,
        stackSizeMb: 16,
      },
      execArgv: [],
      stdout: true,
    });
    // What a test prints must not reach the report, so the worker's output is discarded.
    this.thread.stdout.resume();
    this.thread.on('message', (message: WorkerMessage) => this.receive(message));
    this.thread.on('error', (error) => {
      const tooBig = codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY';
      void this.stop(
        tooBig
          ? `the test passed the memory limit of ${memoryMegabytes} MB`
          : `the test crashed: ${messageOf(error)}`,
      );
    });
    this.thread.on('exit', (code) => void this.stop(`the test ended its worker, with exit code ${code}`));
  }

  run(test: TestFile, options: TestOptions): Promise<Outcome> {
    const { timeoutSeconds } = options;
    const timeoutMessage = `the test timed out: it passed the time limit of ${timeoutSeconds} s, which --timeout raises`;
    const timer = setTimeout(() => void this.stop(timeoutMessage), timeoutSeconds * 1000);
    return new Promise((done, fail) => {
      this.settle = (result) => {
        this.settle = undefined;
        clearTimeout(timer);
        if (result instanceof UsageError) fail(result);
        else done(result);
      };
      this.thread.postMessage({ test, options, scratch: this.scratch } satisfies Task);
    });
  }

  async stop(reason: string): Promise<void> {
    if (!this.alive) return;
    this.alive = false;
    await this.thread.terminate();
    this.settle?.(outcomeOf([{ line: 1, source: '', message: reason }]));
  }

  private receive(message: WorkerMessage): void {
    this.settle?.(message.type === 'outcome' ? message.outcome : new UsageError(message.message));
  }
}

// Runs asynchronous tasks in order, a limited number at a time.
import pLimit, { type LimitFunction } from 'p-limit';

export class WorkQueue {
  private readonly limit: LimitFunction;

  constructor(jobs: number) {
    this.limit = pLimit(jobs);
  }

  /** Starts the task when fewer than `jobs` others are running. */
  add<Result>(task: () => Promise<Result>): Promise<Result> {
    return this.limit(task);
  }

  /** Runs `work` on each item. No further item is started once one has failed or the signal has aborted. */
  async forEach<Item>(
    items: readonly Item[],
    work: (item: Item, index: number) => Promise<void>,
    signal?: AbortSignal,
  ): Promise<void> {
    let failed = false;
    await this.limit.map(items, async (item, index) => {
      if (failed || signal?.aborted) return;
      try {
        await work(item, index);
      } catch (error) {
        failed = true;
        throw error;
      }
    });
  }
}

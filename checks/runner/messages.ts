// What the pool and its workers send each other.
import type { TestFile, TestOptions } from '../fixture/test-file.js';
import type { Outcome } from '../report/result.js';

export interface Task {
  readonly test: TestFile;
  readonly options: TestOptions;
  /** The worker's own temporary folder. */
  readonly scratch: string;
}

export type WorkerMessage =
  | { readonly type: 'outcome'; readonly outcome: Outcome }
  | { readonly type: 'usage-error'; readonly message: string };

// The kinds of test that `docproof test` runs, by file extension. Each is loaded only when it has a file to run.
import type { Batch, TestFile, TestOptions } from '../fixture/test-file.js';
import { isLibrary } from '../goml/library.js';
import type { Outcome } from '../report/result.js';
import { isSearchCase } from '../search/case-spelling.js';

export const TEST_KINDS: readonly TestKind[] = [
  {
    extension: '.rs',
    mode: 'single',
    load: async () => (await import('./fixture.js')).runFixture,
  },
  {
    extension: '.js',
    mode: 'single',
    isTest: isSearchCase,
    load: async () => (await import('./search-case.js')).runSearchCase,
  },
  {
    extension: '.goml',
    mode: 'batch',
    isTest: (text) => !isLibrary(text),
    load: async () => (await import('../goml/run.js')).runScripts,
  },
];

export type TestKind = SingleKind | BatchKind;

interface KindBase {
  readonly extension: string;
  /** Whether a file found in a folder is a test, and not a library or some other script. Default: all are. */
  readonly isTest?: (text: string) => boolean;
}

/** Each file runs alone in a worker, under the time limit. Whatever it throws fails that file only. */
export interface SingleKind extends KindBase {
  readonly mode: 'single';
  readonly load: () => Promise<(test: TestFile, options: TestOptions) => Promise<Outcome>>;
}

/** All files run in one call on the main thread. The kind must enforce `jobs` and `timeoutSeconds` itself. */
export interface BatchKind extends KindBase {
  readonly mode: 'batch';
  readonly load: () => Promise<(batch: Batch, options: TestOptions) => Promise<void>>;
}

// The kinds of test that `docproof test` runs, by file extension. Each is loaded only when it has a file to run.
import { isLibrary } from '../goml/library.js';
import type { Outcome } from '../report/result.js';

export const TEST_KINDS: readonly TestKind[] = [
  {
    extension: '.rs',
    mode: 'single',
    load: async () => (await import('./fixture.js')).runFixture,
  },
  {
    extension: '.js',
    mode: 'single',
    isTest: (text) => /\b(EXPECTED|PARSED)\s*=/.test(text),
    load: async () => (await import('../search/check-cases.js')).runSearchCase,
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

/** All files run in one call on the main thread. The kind keeps to `jobs` and `timeoutSeconds` itself. */
export interface BatchKind extends KindBase {
  readonly mode: 'batch';
  readonly load: () => Promise<(batch: Batch, options: TestOptions) => Promise<void>>;
}

export interface Batch {
  /** Under `--repeat`, a file is here several times. */
  readonly tests: readonly TestFile[];
  /** Call once for each entry of `tests`. */
  readonly report: (test: TestFile, outcome: Outcome, seconds?: number) => void;
  /** Aborted on Ctrl-C: close what is open and return. */
  readonly signal: AbortSignal;
}

export interface TestFile {
  /** Absolute. */
  readonly path: string;
  /** As reports show it. */
  readonly file: string;
  /** The absolute folder that was searched, or the file's own folder: `{{src-base}}`. */
  readonly suite: string;
  /** Under `--out`, the absolute folder that is to keep this test's site. */
  readonly outDir?: string;
}

/** Plain data. Paths are absolute. A `UsageError` thrown by any kind ends the whole run with exit code 2. */
export interface TestOptions {
  /** For `loadGenerator`. */
  readonly generator: string;
  readonly out?: string;
  /** Under `--sites`, nothing is generated: each test's site is already in its `outDir`. */
  readonly sites?: string;
  readonly site?: string;
  readonly crateName?: string;
  readonly bless: boolean;
  readonly strict: boolean;
  readonly ignoreWording: boolean;
  readonly jobs: number;
  readonly timeoutSeconds: number;
  readonly variables: Readonly<Record<string, string>>;
  /** The project's `.docproof` folder, for screenshots and pending snapshots. */
  readonly stateDir: string;
}

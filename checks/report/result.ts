// What a test run produces, as plain data that can cross between threads and be stored as JSON.

export interface Report {
  readonly version: 1;
  /** The subcommand that made it, when that is not `test`. */
  readonly command?: string;
  readonly tests: readonly TestResult[];
  readonly seconds?: number;
  /** About the run as a whole, such as a setting that had no effect. */
  readonly warnings?: readonly string[];
  /** Present when this is one part of a split run. `suite` identifies the whole list of tests. */
  readonly shard?: { readonly index: number; readonly count: number; readonly suite: string };
}

export interface TestResult extends Outcome {
  /** As the user would type it from the working folder. */
  readonly file: string;
  readonly seconds?: number;
  /** A shell command that runs this test alone. */
  readonly rerun?: string;
  /** The folder in which `--out` kept the site. */
  readonly site?: string;
}

/** What a kind of test reports about one file. */
export interface Outcome {
  readonly status: 'passed' | 'failed' | 'skipped';
  readonly failures: readonly Failure[];
  readonly skipReason?: string;
  /** What the user should know although it fails nothing, such as a part of the test that could not be checked. */
  readonly warnings?: readonly string[];

  /** The other files that the test read, so that `--watch` reruns it when one changes. */
  readonly inputFiles?: readonly string[];
  /** The files that `--bless` changed. */
  readonly blessed?: readonly string[];
}

/** The `line` of a failure whose test is not a file. */
export const NO_LINE = 0;

export interface Failure {
  /** The 1-based line in the test's file. A failure of the whole file is on line 1. */
  readonly line: number;
  /** One line of plain text. */
  readonly message: string;
  /** The text of that line of the test. */
  readonly source?: string;
  /** Further lines of plain text that explain the message. */
  readonly detail?: string;
  /** Two texts that reporters show as a diff. */
  readonly diff?: { readonly expected: string; readonly actual: string };
  /** Files to look at, such as a screenshot, by absolute path. */
  readonly attachments?: readonly { readonly name: string; readonly path: string }[];
  /**
   * For a snapshot: the edit that would fix this failure. The runner applies it under `--bless`, and otherwise
   * leaves a pending record for `docproof review`. A check never writes a snapshot itself.
   */
  readonly update?: SnapshotUpdate;
}

/** `file` is an absolute path. */
export type SnapshotUpdate =
  /** The whole of a file; `null` removes it. */
  | { readonly kind: 'file'; readonly file: string; readonly content: string | null }
  /** Replaces `count` lines from `line` on, numbered as the file was read. */
  | {
      readonly kind: 'lines';
      readonly file: string;
      readonly line: number;
      readonly count: number;
      readonly lines: readonly string[];
    };

export function outcomeOf(failures: readonly Failure[]): Outcome {
  return { status: failures.length > 0 ? 'failed' : 'passed', failures };
}

/** Why the run checked nothing, if no test passed or failed. */
export function whyNothingRan({ tests }: Report): string | undefined {
  if (tests.some((test) => test.status !== 'skipped')) return undefined;
  if (tests.length === 0) return 'there was no test to run, so nothing was checked';
  const reasons = [...new Set(tests.flatMap((test) => test.skipReason ?? []))].slice(0, 3).join('; ');
  return `every test was skipped (${reasons}), so nothing was checked`;
}

export function skipped(skipReason: string): Outcome {
  return { status: 'skipped', failures: [], skipReason };
}

/** `file:line`, or the test's name alone. */
export function locationOf(file: string, line: number): string {
  return line === NO_LINE ? file : `${file}:${line}`;
}

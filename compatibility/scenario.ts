// The runs that make a release write a file of each stored format. record.ts keeps what they write.

export interface Run {
  readonly line: string;
  /** The exit code, when it is not 0. */
  readonly status?: number;
}

export const BUILD_BOTH_SIDES: readonly Run[] = [
  { line: 'doc before/clock.rs -o scratch/before' },
  { line: 'doc after/clock.rs -o scratch/after' },
];

const OLD = 'old.rs --edition 2021 --extern later=later.rs';
const DIFF = 'diff scratch/before scratch/after';

export const SCENARIO: readonly Run[] = [
  { line: `doc ${OLD} --enable-index-page -o site` },
  { line: `doc ${OLD} --no-html -o metadata` },
  { line: `doc ${OLD} --merge=none --parts-out-dir parts -o scratch/parts` },
  { line: 'verify site --manifest site.manifest --bless' },
  { line: 'test fixtures --bless' },
  { line: 'test failing/text.rs --out kept', status: 1 },
  { line: 'test failing --shard 1/2 --reporter json=reports/test-1.json' },
  { line: 'test failing --shard 2/2 --reporter json=reports/test-2.json', status: 1 },
  ...BUILD_BOTH_SIDES,
  { line: 'verify scratch/after --reporter json=reports/verify.json', status: 1 },
  { line: `${DIFF} --max-rendered 1 --viewport 400x300 -o reports/diff`, status: 1 },
  { line: `${DIFF} --no-render --shard 1/2 -o reports/diff-1`, status: 1 },
  { line: `${DIFF} --no-render --shard 2/2 -o reports/diff-2`, status: 1 },
  { line: 'review reports/diff --accept-all --approvals approvals.json' },
  // After the review, which would accept this pending snapshot too.
  { line: 'test stale', status: 1 },
  { line: 'init' },
];

/** Splits at spaces. Single quotes group. */
export function splitLine(line: string): string[] {
  return (line.match(/(?:'[^']*'|\S)+/g) ?? []).map((word) => word.replaceAll("'", ''));
}

// Splits work across machines, and merges the reports that come back.
import { FileError, UsageError } from '../../platform/errors.js';
import { isRecord } from '../../platform/json.js';
import { compareText } from '../../platform/order.js';
import { readStored } from '../stored.js';
import type { Failure, Report, TestResult } from './result.js';

/** `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export function parseShard(text: string): Shard {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count)
    throw new UsageError(`--shard takes I/N with I from 1 to N, such as 2/4, and not ${text}`);
  return { index, count };
}

/** Assigns the items round-robin, so that a folder of slow ones is spread over all shards. */
export function takeShard<T>(items: readonly T[], { index, count }: Shard): T[] {
  return items.filter((_, position) => position % count === index - 1);
}

/** One report from the JSON reports in `files`. A missing shard is reported as a failed test. */
export function mergeReports(files: readonly string[]): Report {
  const parts = files.map((file) => ({ file, ...readReport(file) }));
  const [first] = parts;
  if (!first) throw new UsageError('give the JSON report of each shard');
  for (const { file, shard } of parts) {
    if (shard?.count !== first.shard?.count || shard?.suite !== first.shard?.suite) {
      throw new FileError(
        file,
        `this is not a shard of the same run as ${first.file}: the tests or the number of shards differ`,
      );
    }
  }
  const tests = parts.flatMap((part) => part.tests).sort((a, b) => compareText(a.file, b.file));
  return {
    version: 1,
    tests: [...tests, ...absentShards(parts).map(missingShard)],
    seconds: Math.max(...parts.map((part) => part.seconds ?? 0)),
  };
}

/** The shards of one run that are not among `parts`. Throws when a shard is given twice. */
export function absentShards(parts: readonly { file: string; shard?: Shard }[]): Shard[] {
  const seen = new Map<number, string>();
  for (const { file, shard } of parts) {
    if (!shard) continue;
    const duplicate = seen.get(shard.index);
    if (duplicate !== undefined)
      throw new FileError(file, `shard ${shard.index}/${shard.count} is also in ${duplicate}`);
    seen.set(shard.index, file);
  }
  const count = parts[0]?.shard?.count ?? 0;
  return Array.from({ length: count }, (_, at) => ({ index: at + 1, count })).filter(
    ({ index }) => !seen.has(index),
  );
}

function missingShard({ index, count }: Shard): TestResult {
  const message = `the report of shard ${index}/${count} is missing, so its tests may never have run`;
  return { file: `shard ${index}/${count}`, status: 'failed', failures: [{ line: 1, message }] };
}

function readReport(file: string): Report {
  const { tests, shard, seconds } = readStored(file, 'test report', 1);
  if (!Array.isArray(tests) || !tests.every(isResult) || !(shard === undefined || isShardOfSuite(shard))) {
    throw new FileError(file, 'this is not the output of `docproof test --reporter json`');
  }
  return { version: 1, tests, shard, seconds: typeof seconds === 'number' ? seconds : undefined };
}

function isResult(value: unknown): value is TestResult {
  return (
    hasStringFields(value, ['file', 'status'], ['rerun', 'site', 'skipReason']) &&
    ['passed', 'failed', 'skipped'].includes(String(value.status)) &&
    (value.seconds === undefined || typeof value.seconds === 'number') &&
    (value.blessed === undefined || isListOf(value.blessed, (file) => typeof file === 'string')) &&
    (value.warnings === undefined || isListOf(value.warnings, (text) => typeof text === 'string')) &&
    isListOf(value.failures, isFailure)
  );
}

function isFailure(value: unknown): value is Failure {
  return (
    hasStringFields(value, ['message'], ['source', 'detail']) &&
    typeof value.line === 'number' &&
    (value.diff === undefined || hasStringFields(value.diff, ['expected', 'actual'])) &&
    (value.attachments === undefined ||
      isListOf(value.attachments, (it) => hasStringFields(it, ['name', 'path'])))
  );
}

function hasStringFields(
  value: unknown,
  required: readonly string[],
  optional: readonly string[] = [],
): value is Record<string, unknown> {
  return (
    isRecord(value) &&
    [...required, ...optional.filter((key) => key in value)].every((key) => typeof value[key] === 'string')
  );
}

function isListOf(value: unknown, accepts: (entry: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(accepts);
}

function isShardOfSuite(value: unknown): value is Report['shard'] {
  return (
    isRecord(value) &&
    Number.isInteger(value.index) &&
    Number.isInteger(value.count) &&
    Number(value.count) <= 10_000
  );
}

// Merges the JSON reports of the shards of one run.
import { FileError, UsageError } from '../../platform/errors.js';
import { isRecord } from '../../platform/json.js';
import { absentShards } from '../report/shards.js';
import { readStored } from '../stored.js';
import { mergeBlocked, mergeProblems, union } from './findings.js';
import { type AreaResult, AREAS, type GuiReport, isArea } from './model/report.js';

export function mergeGuiReports(files: readonly string[]): GuiReport {
  const parts = files.map((file) => ({ file, ...readGuiReport(file) }));
  const [first] = parts;
  if (!first) throw new UsageError('give the JSON report of each shard');
  for (const { file, shard } of parts) {
    if (shard?.count !== first.shard?.count || shard?.suite !== first.shard?.suite)
      throw new FileError(
        file,
        `this is not a shard of the same run as ${first.file}: the checks or the number of shards differ`,
      );
  }
  const [absent] = absentShards(parts);
  if (absent)
    throw new FileError(
      first.file,
      `the report of shard ${absent.index}/${absent.count} is missing, so its checks may never have run`,
    );
  return mergeParts(parts);
}

export function mergeParts(parts: readonly GuiReport[]): GuiReport {
  const sum = (count: (part: GuiReport) => number): number =>
    parts.reduce((total, part) => total + count(part), 0);
  const results = parts.flatMap(({ areas }) => areas);
  return {
    version: 1,
    problems: mergeProblems(parts.flatMap(({ problems }) => problems)),
    upstream: mergeProblems(parts.flatMap(({ upstream }) => upstream)),
    blocked: mergeBlocked(parts.flatMap(({ blocked }) => blocked)),
    areas: AREAS.flatMap((area) => mergeArea(results.filter((result) => result.area === area)) ?? []),
    pages: union(parts.map(({ pages }) => pages)).sort(),
    notes: union(parts.map(({ notes }) => notes)),
    ignored: sum(({ ignored }) => ignored),
    baselined: sum(({ baselined }) => baselined),
    unusedIgnores: union(parts.map(({ unusedIgnores }) => unusedIgnores)).filter((entry) =>
      parts.every(({ unusedIgnores }) => unusedIgnores.includes(entry)),
    ),
    seconds: Math.max(...parts.map(({ seconds }) => seconds)),
  };
}

function mergeArea(results: readonly AreaResult[]): AreaResult | undefined {
  const decisive =
    results.find(({ status }) => status === 'failed') ??
    results.find(({ status }) => status === 'passed') ??
    results[0];
  return decisive && { ...decisive, checks: results.reduce((total, { checks }) => total + checks, 0) };
}

function readGuiReport(file: string): GuiReport {
  const stored: unknown = readStored(file, 'gui report', 1);
  if (isGuiReport(stored)) return stored;
  throw new FileError(file, 'this is not the output of `docproof gui --reporter json`');
}

function isGuiReport(value: unknown): value is GuiReport {
  if (!isRecord(value)) return false;
  const { problems, upstream, blocked, areas, pages, notes, unusedIgnores, shard } = value;
  const isProblem = (it: Record<string, unknown>): boolean =>
    isArea(it.area) &&
    isStrings([it.page, it.message, it.id, it.expected, it.actual, it.screenshot ?? '', it.trace ?? '']) &&
    [it.pages, it.steps].every(isStrings);
  return (
    isListOf(problems, isProblem) &&
    isListOf(upstream, isProblem) &&
    isListOf(blocked, (it) => [[it.url, it.type], it.pages, it.errors].every(isStrings)) &&
    isListOf(areas, (it) => isArea(it.area) && /^(?:passed|failed|skipped)$/.test(String(it.status))) &&
    [pages, notes, unusedIgnores].every(isStrings) &&
    [value.ignored, value.baselined, value.seconds].every(Number.isFinite) &&
    (shard === undefined ||
      (isRecord(shard) && Number.isInteger(shard.index) && Number(shard.count) <= 10_000))
  );
}

function isListOf(value: unknown, accepts: (entry: Record<string, unknown>) => boolean): boolean {
  return Array.isArray(value) && value.every((entry) => isRecord(entry) && accepts(entry));
}

function isStrings(value: unknown): boolean {
  return Array.isArray(value) && value.every((entry) => typeof entry === 'string');
}

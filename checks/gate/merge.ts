// Joins the reports of shards that have a verdict into one report with one verdict.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '../../platform/errors.js';
import { isFolder } from '../../platform/file-kind.js';
import { compareText } from '../../platform/order.js';
import type { Report } from '../report/result.js';
import { approvalId } from '../review/approval-files.js';
import { readApprovals, withApprovals } from '../review/approvals.js';
import type { Category } from '../review/findings/kind.js';
import { mergeDiffs } from '../review/merge.js';
import type { GateEntry } from '../review/model/gate.js';
import type { DiffReport } from '../review/model/result.js';
import type { DiffSettings } from '../review/model/settings.js';
import { UNCHANGED_LINES, withGate } from '../review/policy.js';
import { readDiffReport } from '../review/report/folder.js';
import { fixtureCounts } from './fixtures.js';
import { EVIDENCE_FOLDER } from './settings.js';

/** It needs no repository: the shards' reports hold their approvals and the branch's lines. `failOn` defaults to theirs. */
export async function mergeGates(
  folders: readonly string[],
  settings: DiffSettings & { readonly out: string },
  failOn: readonly Category[] | undefined,
): Promise<DiffReport> {
  const merged = mergeDiffs(folders, settings);
  const parts = folders.map((folder) => ({ folder, report: readDiffReport(folder) }));
  const gates = parts.map(({ folder, report }) => {
    if (!report.gate)
      throw new FileError(folder, 'this report was not made by `docproof ci`, or that run was interrupted');
    if (sidesOf(report) !== sidesOf(parts[0]?.report ?? report))
      throw new FileError(folder, `this shard compared other commits than ${folders[0]}`);
    return report.gate;
  });
  for (const evidence of folders
    .map((folder) => join(folder, EVIDENCE_FOLDER))
    .filter((path) => isFolder(path)))
    cpSync(evidence, join(settings.out, EVIDENCE_FOLDER), { recursive: true });

  const reports = parts.map(({ report }) => report);
  const approvedInShards = reports.flatMap(({ changes }) =>
    changes.filter(({ approved }) => approved).flatMap(({ subjects }) => subjects.map(approvalId)),
  );
  const approvals = new Set([...readApprovals(settings.approvals), ...approvedInShards]);
  const tests = mergeTests(reports.flatMap((report) => report.tests ?? []));
  const ownCounts = new Set(reports.flatMap((report) => fixtureCounts(report.tests)));
  const report = await withGate(withApprovals({ ...merged, tests }, approvals), {
    failOn: failOn ?? gates[0]?.failOn ?? [],
    lines: UNCHANGED_LINES,
    checked: [
      ...fixtureCounts(tests),
      ...new Set(gates.flatMap(({ checked }) => checked).filter((line) => !ownCounts.has(line))),
    ],
    leftOut: [...new Set(gates.flatMap(({ leftOut }) => leftOut))],
  });
  return withLocationsOf(
    gates.flatMap(({ entries }) => entries),
    report,
  );
}

function sidesOf({ base, head }: DiffReport): string {
  return `${base.commit} ${head.commit}`;
}

function mergeTests(parts: readonly Report[]): Report | undefined {
  if (parts.length === 0) return undefined;
  const tests = parts.flatMap((part) => part.tests).sort((a, b) => compareText(a.file, b.file));
  return { version: 1, tests, warnings: [...new Set(parts.flatMap(({ warnings = [] }) => warnings))] };
}

function withLocationsOf(located: readonly GateEntry[], report: DiffReport): DiffReport {
  if (!report.gate) return report;
  const keyOf = ({ id, title, message }: GateEntry): string => JSON.stringify([id, title, message]);
  const byKey = new Map(located.map((entry) => [keyOf(entry), entry]));
  const entries = report.gate.entries.map((entry) => ({
    ...entry,
    location: (byKey.get(keyOf(entry)) ?? entry).location,
  }));
  return { ...report, gate: { ...report.gate, entries } };
}

// Joins the parts of a comparison: changes that several tasks found, and the reports of shards.
import { FileError, UsageError } from '../../platform/errors.js';
import { groupBy } from '../../platform/grouping.js';
import { compareText } from '../../platform/order.js';
import { absentShards, type Shard } from '../report/shards.js';
import { readApprovals, withApprovals } from './approvals.js';
import { FINDING_NAMES, isInSummary, mergeFindings } from './findings/table.js';
import { readDiffReport, ReportFolder } from './report/folder.js';
import { failureOf } from './report/words.js';
import type { Change, DiffReport, PageDifference } from './model/result.js';
import type { DiffSettings } from './model/settings.js';

/** The order of the changes in a report. */
const KIND_ORDER: readonly Change['kind'][] = [
  'failure',
  'shard',
  ...FINDING_NAMES.filter(isInSummary),
  'assets',
  'state',
  'page',
  'std',
  'file',
  ...FINDING_NAMES.filter((name) => !isInSummary(name)),
];

/** One report from the shards' report folders. A shard that is missing is a change that cannot be approved. */
export function mergeDiffs(folders: readonly string[], { out, approvals }: DiffSettings): DiffReport {
  const parts = folders.map((folder) => ({ folder, report: readDiffReport(folder) }));
  const [first] = parts;
  if (!first) throw new UsageError('give the report folder of each shard');
  // A shard's verdict is on its own part alone.
  const { shard, gate: _gate, ...whole } = first.report;
  for (const { folder, report } of parts) {
    const failure = failureOf(report);
    if (failure !== undefined) throw new FileError(folder, `this shard failed: ${failure}`);
    if (!report.shard) throw new FileError(folder, 'this report was not made with --shard');
    const { count, run } = report.shard;
    if (count !== shard?.count || run !== shard.run)
      throw new FileError(
        folder,
        `this is not a shard of the same run as ${first.folder}: the changes or the number of shards differ`,
      );
  }
  const absent = absentShards(parts.map(({ folder, report }) => ({ file: folder, shard: report.shard })));
  const changes = [...absent.map(missingShard), ...parts.flatMap(({ report }) => report.changes)];
  const rendered = parts.reduce((sum, { report }) => sum + report.counts.rendered, 0);
  const causeIds = new Set(whole.changes.filter(({ shownOn }) => shownOn).map(({ id }) => id));
  const merged = withApprovals(
    {
      ...whole,
      ...mergeFindings(parts.map(({ report }) => report)),
      ...joinChanges(
        changes,
        whole.pages.filter(({ change }) => causeIds.has(change)),
      ),
      counts: { ...whole.counts, rendered },
    },
    readApprovals(approvals),
  );
  if (out !== undefined) {
    const target = new ReportFolder(out, folders);
    for (const { folder, report } of parts) target.copyImages(report, folder);
    target.write(merged);
  }
  return merged;
}

/** Merges the changes that share an id, and sorts them so that the order does not depend on the shard or task. */
export function joinChanges(
  found: readonly Change[],
  explained: readonly Omit<PageDifference, 'change'>[],
): Pick<DiffReport, 'pages' | 'changes'> {
  const changes = [...groupBy(found, ({ id }) => id).values()]
    .map((parts) => parts.reduce(mergeChanges))
    .sort(
      (a, b) =>
        KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) || compareText(sortKey(a), sortKey(b)),
    );
  const causes = new Map(
    changes.toReversed().flatMap(({ id, shownOn = [] }) => shownOn.map(({ name }) => [name, id] as const)),
  );
  const pages = changes
    .filter(({ kind }) => kind === 'page' || kind === 'assets')
    .flatMap(({ id, status, subjects }) => subjects.map(({ name }) => ({ path: name, status, change: id })))
    .concat(explained.map(({ path, status }) => ({ path, status, change: causes.get(path) ?? '' })))
    .sort((a, b) => compareText(a.path, b.path));
  return { pages, changes };
}

/** Source pages come last. */
function sortKey({ title }: Change): string {
  return `${Number(title.startsWith('src/'))}${title}`;
}

function mergeChanges(a: Change, b: Change): Change {
  const subjects = new Map([...a.subjects, ...b.subjects].map((subject) => [subject.name, subject]));
  return {
    ...a,
    subjects: [...subjects.values()].sort((x, y) => compareText(x.name, y.name)),
    shots: [...a.shots, ...b.shots].sort((x, y) => compareText(x.page, y.page)),
    note: a.note ?? b.note,
  };
}

function missingShard({ index, count }: Shard): Change {
  return {
    id: `shard-${index}`,
    kind: 'shard',
    title: `shard ${index}/${count} is missing`,
    status: 'removed',
    subjects: [],
    approved: false,
    shots: [],
    note: 'Its report was not among those merged, so its pages may never have been compared.',
  };
}

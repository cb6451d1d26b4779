// Compares two sites: their files, their pages, what those mean, and how they look.
import { availableParallelism } from 'node:os';
import { UsageError } from '../../platform/errors.js';
import { shortHash } from '../../platform/hash.js';
import { WorkQueue } from '../../platform/work-queue.js';
import { takeShard } from '../report/shards.js';
import { openSite, type Site } from '../site.js';
import { readApprovals, withApprovals } from './approvals.js';
import { assetTasks, editTasks, type Task, type Workbench } from './page-changes.js';
import { compareFiles } from './compare/files.js';
import { compareMeaning } from './compare/semantic-diff.js';
import { comparePages, NO_ASSETS } from './compare/pages.js';
import { Side } from './compare/side.js';
import { joinChanges } from './merge.js';
import { Camera } from './pixels/renderer.js';
import { ReportFolder } from './report/folder.js';
import type { Change, DiffReport, Origin } from './model/result.js';
import { checkSettings, type DiffSettings } from './model/settings.js';
import { findingChanges, stateTasks } from './site-changes.js';

export interface Compared {
  readonly site: Site;
  readonly origin: Origin;
}

/** Each lane has two tabs at work. */
const DEFAULT_JOBS = Math.min(4, availableParallelism());

/** Each side is a site or its folder. Wrong use, or a missing browser, rejects with a `UsageError`. */
export async function diffSites(
  base: Site | string,
  head: Site | string,
  settings: DiffSettings = {},
): Promise<DiffReport> {
  const named = (site: Site | string, name: string): Compared =>
    typeof site === 'string' ? { site: openSite(site), origin: { name: site } } : { site, origin: { name } };
  return compareSites(named(base, 'base'), named(head, 'head'), settings);
}

/** `onPage` follows the comparison of the HTML, which comes before any rendering. */
export async function compareSites(
  base: Compared,
  head: Compared,
  settings: DiffSettings,
  onPage?: (done: number, total: number) => void,
): Promise<DiffReport> {
  checkSettings(settings);
  const { out, ignore = [], jobs = DEFAULT_JOBS, shard } = settings;
  const approvals = readApprovals(settings.approvals);
  const sides = { base: new Side(base.site), head: new Side(head.site) };
  if (sides.base.pages().length + sides.head.pages().length === 0)
    throw new UsageError(`neither ${base.origin.name} nor ${head.origin.name} holds a page to compare`);
  const folder =
    out === undefined ? undefined : new ReportFolder(out, [base.site.onDisk(), head.site.onDisk()]);

  const files = compareFiles(sides);
  const pages = comparePages(sides, files.changes, ignore, onPage);
  const meaning = await compareMeaning(sides, pages.edited, files.changes, ignore);

  const camera = settings.render === false ? undefined : new Camera(sides, settings.threshold ?? 0, jobs);
  const bench: Workbench = { sides, settings, camera, save: folder && ((png) => folder.saveImage(png)) };
  const unchanged =
    settings.renderAll && camera ? pages.same.map((path) => ({ path, assets: NO_ASSETS })) : [];
  const tasks = [
    ...editTasks(pages.edited, bench),
    ...assetTasks([...pages.suspects, ...unchanged], bench),
    ...stateTasks(pages, meaning, bench),
  ];
  const found = await runTasks(shard ? takeShard(tasks, shard) : tasks, jobs, settings).finally(() =>
    camera?.close(),
  );

  const report = withApprovals(
    {
      version: 1,
      base: base.origin,
      head: head.origin,
      ...joinChanges([...found, ...findingChanges(meaning)]),
      ...meaning,
      files,
      counts: { ...pages.counts, rendered: camera?.rendered.size ?? 0 },
      ...(shard && { shard: { ...shard, run: shortHash(tasks.map(({ key }) => key).join()) } }),
    },
    approvals,
  );
  folder?.write(report);
  return report;
}

async function runTasks(
  tasks: readonly Task[],
  jobs: number,
  { onProgress }: DiffSettings,
): Promise<Change[]> {
  const results: Change[][] = [];
  let done = 0;
  await new WorkQueue(jobs).forEach(tasks, async (task, index) => {
    onProgress?.(done, tasks.length, task.page);
    results[index] = await task.run();
    done++;
  });
  return results.flat();
}

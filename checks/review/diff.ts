// Compares two sites: their files, their pages' HTML, their items and links, and their screenshots.
import { availableParallelism } from 'node:os';
import { UsageError } from '../../platform/errors.js';
import { shortHash } from '../../platform/hash.js';
import { WorkQueue } from '../../platform/work-queue.js';
import { takeShard } from '../report/shards.js';
import { openSite, type Site } from '../site.js';
import type { VerifySettings } from '../verify/verify.js';
import { readApprovals, withApprovals } from './approvals.js';
import type { ReviewContext, Task } from './page-changes.js';
import { planReview } from './plan.js';
import { joinProblems } from './compare/join-problems.js';
import { compareFiles } from './compare/files.js';
import { type ProjectFolder, withoutIgnored } from './compare/new-problems.js';
import { compareSemantics } from './compare/semantic-diff.js';
import { comparePages } from './compare/pages.js';
import { Side } from './compare/side.js';
import { checkThemes } from './compare/themes.js';
import { joinChanges } from './merge.js';
import { RenderingBrowser } from './pixels/browser.js';
import { Renderer } from './pixels/renderer.js';
import { ReportFolder } from './report/folder.js';
import type { BuildFindings, Change, DiffReport, Origin, SemanticDiff } from './model/result.js';
import { checkSettings, type DiffSettings } from './model/settings.js';
import { fileChanges } from './site-changes.js';

export interface ComparedSite {
  readonly site: Site;
  readonly origin: Origin;
  readonly project?: ProjectFolder;
}

export interface ComparisonExtras {
  /** What comparing the builds of the two sites found. */
  readonly builds?: BuildFindings;
  /** The project's settings of `verify`. A problem that they ignore or accept is not a new one. */
  readonly verify?: VerifySettings;
  /** A browser that may have started already. It is closed after the last screenshot. */
  readonly browser?: RenderingBrowser;
  /** Reports the progress of the comparison of the HTML, which comes before any rendering. */
  readonly onPage?: (done: number, total: number) => void;
}

/** Each job keeps two browser tabs busy, one for each side. */
const DEFAULT_JOBS = Math.min(4, availableParallelism());

/** Each side is a site or its folder. Wrong use, or a missing browser, rejects with a `UsageError`. */
export async function diffSites(
  base: Site | string,
  head: Site | string,
  settings: DiffSettings = {},
): Promise<DiffReport> {
  const named = (site: Site | string, name: string): ComparedSite =>
    typeof site === 'string' ? { site: openSite(site), origin: { name: site } } : { site, origin: { name } };
  return compareSites(named(base, 'base'), named(head, 'head'), settings);
}

export async function compareSites(
  base: ComparedSite,
  head: ComparedSite,
  settings: DiffSettings,
  { builds, verify, onPage, browser = new RenderingBrowser() }: ComparisonExtras = {},
): Promise<DiffReport> {
  checkSettings(settings);
  const { out, ignore = [], jobs = DEFAULT_JOBS, shard } = settings;
  const approvals = readApprovals(settings.approvals);
  const sides = { base: new Side(base.site), head: new Side(head.site) };
  const folder =
    out === undefined ? undefined : new ReportFolder(out, [base.site.onDisk(), head.site.onDisk()]);
  if (sides.base.pages().length + sides.head.pages().length === 0)
    throw new UsageError(`neither ${base.origin.name} nor ${head.origin.name} holds a page to compare`);
  checkThemes(sides, settings.themes ?? []);

  const files = compareFiles(sides);
  const pages = comparePages(sides, files.changes, ignore, onPage);
  const inSites = await compareSemantics(sides, pages.edited, files.changes, ignore, {
    verify,
    base: base.project,
    head: head.project,
  });
  const compared: SemanticDiff = {
    ...builds,
    ...inSites,
    problems: joinProblems(inSites.problems, withoutIgnored(builds?.problems, verify)),
    unchecked: [...(builds?.unchecked ?? []), ...inSites.unchecked],
    warnings: [...(builds?.warnings ?? []), ...inSites.warnings],
  };

  const renderer =
    settings.render === false ? undefined : new Renderer(sides, browser, settings.threshold ?? 0, jobs);
  const context: ReviewContext = {
    sides,
    settings,
    renderer,
    save: folder && ((png) => folder.saveImage(png)),
  };
  const { semantics, changes, tasks, explained } = planReview(pages, compared, context);
  const found = await runTasks(shard ? takeShard(tasks, shard) : tasks, jobs, settings).finally(() =>
    browser.close(),
  );

  const report = withApprovals(
    {
      version: 1,
      base: base.origin,
      head: head.origin,
      ...joinChanges([...found, ...changes, ...fileChanges(sides, files.changes, ignore)], explained),
      ...semantics,
      files,
      counts: { ...pages.counts, rendered: renderer?.rendered.size ?? 0 },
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

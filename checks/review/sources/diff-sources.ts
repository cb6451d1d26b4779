// The whole of `docproof diff`, from its two sides to its report. It loads the code that builds only when that is needed.
import { readApprovals, withApprovals } from '../approvals.js';
import type { DiffReport } from '../model/result.js';
import { writeReport } from '../report/folder.js';
import type { DiffHooks } from './build-and-compare.js';
import { branchChanges } from './changed-files.js';
import type { Source } from './find.js';
import type { SideSettings } from './placed-side.js';
import { reportWithoutBuilding, type UnreadSettings } from './unread-branch.js';

/** Writes the report if the settings name a folder. Throws as `buildSides` and `compareSites` do. */
export async function diffSources(
  sources: readonly [Source, Source],
  settings: UnreadSettings & SideSettings,
  hooks: DiffHooks = {},
): Promise<DiffReport> {
  const changes = await branchChanges(sources);
  const unread = await reportWithoutBuilding(sources, changes, settings);
  if (unread) {
    const report = withApprovals(unread, readApprovals(settings.approvals));
    if (settings.out !== undefined) writeReport(settings.out, report);
    return report;
  }
  return (await import('./build-and-compare.js')).buildAndCompare(sources, settings, { ...hooks, changes });
}

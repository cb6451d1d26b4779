// The steps of `docproof diff` that take time: both builds and their comparison.
import { compareSites, type ComparisonExtras } from '../diff.js';
import type { DiffReport } from '../model/result.js';
import { RenderingBrowser } from '../pixels/browser.js';
import { type BuildHooks, buildSides } from './build.js';
import { compareBuilds } from './compare-builds.js';
import { startBrowserEarly } from './early-browser.js';
import type { Source } from './find.js';
import type { SideSettings } from './placed-side.js';
import { rememberBase, type UnreadSettings } from './unread-branch.js';

export interface DiffHooks extends Pick<ComparisonExtras, 'verify' | 'onPage'>, BuildHooks {
  /** Called when both sides are built. */
  readonly onBuilt?: () => void;
}

export async function buildAndCompare(
  sources: readonly [Source, Source],
  settings: UnreadSettings & SideSettings,
  { onBuild, onBuilt, changes, ...extras }: DiffHooks,
): Promise<DiffReport> {
  const browser = new RenderingBrowser();
  try {
    startBrowserEarly(browser, sources, settings);
    const [base, head] = await buildSides(sources, settings, { onBuild, changes });
    onBuilt?.();
    const report = await compareSites(base, head, settings, {
      ...extras,
      browser,
      builds: compareBuilds(base, head),
    });
    await rememberBase(base, changes, settings);
    return report;
  } finally {
    await browser.close();
  }
}

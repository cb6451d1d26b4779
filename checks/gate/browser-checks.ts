// Runs the browser checks as a part of `docproof ci`, when the branch changes what they look at.
import { counted } from '../../platform/plural.js';
import { checkSite, type GuiOptions } from '../gui/check-site.js';
import { newBrowserProblems, stylesScriptsOrHtmlDiffer } from '../gui/compare-sites.js';
import type { GuiProblem, GuiReport } from '../gui/model/report.js';
import { NotASiteError } from '../gui/open-site.js';
import type { Site } from '../site.js';
import type { BuiltSides } from './sides.js';

export interface BrowserRun {
  readonly problems?: readonly GuiProblem[];
  readonly checked: readonly string[];
  readonly leftOut: readonly string[];
}

/** `noBrowser` is the reason why no browser is used, if none is. */
export async function runBrowserChecks(
  { base, head }: BuiltSides,
  options: GuiOptions,
  noBrowser: string | undefined,
): Promise<BrowserRun> {
  const hasPages = (site: Site): boolean => site.files().some((path) => path.endsWith('.html'));
  const [before, after] = [base.site.onDisk(), head.site.onDisk()];
  const isNew = !hasPages(base.site);
  if (before === after || !hasPages(head.site) || !(isNew || stylesScriptsOrHtmlDiffer(before, after)))
    return { checked: [], leftOut: [] };
  if (noBrowser !== undefined)
    return {
      checked: [],
      leftOut: [`the browser checks of the changed styles, scripts or HTML, because ${noBrowser}.`],
    };
  let report: GuiReport;
  try {
    report = await (isNew ? checkSite(after, options) : newBrowserProblems(before, after, options));
  } catch (error) {
    if (!(error instanceof NotASiteError)) throw error;
    return { checked: [], leftOut: ["the browser checks, because the site does not have rustdoc's layout."] };
  }
  const blocked = report.blocked
    .filter(({ type }) => type !== 'image')
    .map(({ type, url }) => `what the ${type} \`${url}\` does in a browser, because it is on another host.`);
  const scope = options.shard ? '' : ` on ${counted(report.pages.length, 'page')}`;
  return {
    problems: report.problems,
    checked: [`The browser checks ran${scope}.`],
    leftOut: [...blocked, ...report.notes],
  };
}

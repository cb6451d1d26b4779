// The browser checks as a gate uses them: only when they could find something, and only for what is new.
import { openSite } from '../site.js';
import { checkSite, type GuiOptions } from './check-site.js';
import type { GuiReport } from './model/report.js';
import { presentationOf } from './site/presentation.js';

/** Whether the stylesheets, the scripts, the additions to pages or the raw HTML in docs differ. Needs no browser. */
export function stylesScriptsOrHtmlDiffer(baseFolder: string, headFolder: string): boolean {
  const [before, after] = [presentationOf(openSite(baseFolder)), presentationOf(openSite(headFolder))];
  return before.size !== after.size || [...after].some((part) => !before.has(part));
}

/** The report's `problems` are those that the head has and the base does not. The others count as `baselined`. */
export function newBrowserProblems(
  baseFolder: string,
  headFolder: string,
  options: GuiOptions = {},
): Promise<GuiReport> {
  return checkSite(headFolder, { ...options, base: baseFolder });
}

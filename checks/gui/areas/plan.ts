// Chooses the checks for a site. An area of behaviour is one file and one row of the table here.
import type { AreaPlan, Check } from '../driver/check.js';
import type { Session } from '../driver/session.js';
import { PHONE } from '../driver/tab.js';
import type { Area } from '../model/report.js';
import { representativePages, type Survey } from '../site/survey.js';
import { checkEveryTheme } from './contrast.js';
import { planHistory } from './history.js';
import { checkPhoneWidth, checkText } from './layout.js';
import { planSearch } from './search.js';
import { planSettings } from './settings.js';
import { planTooltips } from './tooltips.js';

export interface Plan {
  readonly checks: readonly Check[];
  readonly skipReasons: ReadonlyMap<Area, string>;
}

export interface PlanOptions {
  readonly areas: readonly Area[];
  readonly allPages?: boolean;
  /** Pages to check besides those that would be chosen, if the site has them. */
  readonly extraPages?: readonly string[];
}

const BEHAVIOURS: Partial<Record<Area, (survey: Survey) => AreaPlan>> = {
  search: planSearch,
  history: planHistory,
  settings: planSettings,
  tooltips: planTooltips,
};

export function planChecks(survey: Survey, { areas, allPages, extraPages = [] }: PlanOptions): Plan {
  const checks: Check[] = [];
  const skipReasons = new Map<Area, string>();
  for (const area of areas) {
    const plan = BEHAVIOURS[area]?.(survey) ?? { checks: [] };
    if ('checks' in plan) checks.push(...plan.checks);
    else skipReasons.set(area, plan.skipReason);
  }
  const [first, ...others] = areas.filter((area) => !(area in BEHAVIOURS));
  if (first === undefined) return { checks, skipReasons };

  const chosen = new Set([...representativePages(survey).map(({ path }) => path), ...extraPages]);
  const pages = survey.pages.filter(
    ({ path, rawHtml }) => allPages || chosen.has(path) || rawHtml.length > 0,
  );
  for (const path of pages.map((page) => page.path).sort())
    checks.push({
      title: path,
      areas: [first, ...others],
      run: (session) => checkPage(session, path, areas),
    });
  return { checks, skipReasons };
}

/** One load serves three areas: script errors are recorded as they happen. */
async function checkPage(session: Session, path: string, areas: readonly Area[]): Promise<void> {
  await session.open(path);
  if (areas.includes('layout')) {
    session.area = 'layout';
    await checkText(session, 'a desktop');
  }
  if (areas.includes('contrast')) {
    session.area = 'contrast';
    await checkEveryTheme(session);
  }
  if (areas.includes('layout')) {
    session.area = 'layout';
    await session.resize(PHONE);
    await checkPhoneWidth(session);
    await checkText(session, 'a phone');
  }
}

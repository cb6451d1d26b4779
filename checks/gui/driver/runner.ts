// Runs checks in the tabs of one browser, and reuses a tab after a check that ended well.
import type { Browser } from 'playwright-core';
import { messageOf } from '../../../platform/errors.js';
import type { Observation } from '../model/observation.js';
import type { BlockedResource } from '../model/report.js';
import type { ContrastVerdict } from '../probes/colours.js';
import type { PlainSite } from '../site/plain-site.js';
import type { Check } from './check.js';
import { reportPageEvents } from './page-events.js';
import { CheckStopped, Session, type SessionOptions } from './session.js';
import { Tab, TIMEOUT_MS } from './tab.js';

export interface CheckOutcome {
  readonly observations: readonly Observation[];
  readonly blocked: readonly BlockedResource[];
  readonly notes: readonly string[];
  readonly visited: readonly string[];
  /** False when a step failed, so that the later ones were not tried. */
  readonly isComplete: boolean;
}

/** Playwright has no time limit for a script that never returns. */
const CHECK_TIMEOUT_MS = 3 * TIMEOUT_MS;

export class CheckRunner {
  private readonly freeTabs: Tab[] = [];
  private readonly verdicts = new Map<string, ContrastVerdict>();

  /** With `plain`, checks are shown that in place of the site. */
  constructor(
    private readonly browser: Browser,
    private readonly siteUrl: string,
    private readonly plain?: PlainSite,
  ) {}

  async run(check: Check): Promise<CheckOutcome> {
    const tab = this.freeTabs.pop() ?? (await Tab.open(this.browser, this.siteUrl, { plain: this.plain }));
    const outcome = await this.runIn(tab, check);
    if (outcome.isComplete && (await tab.reset())) this.freeTabs.push(tab);
    else await tab.context.close();
    return outcome;
  }

  /** Runs a check that has failed once more, for a trace and screenshots. Its verdict is not used. */
  async record(
    check: Check,
    tracePath: string,
    screenshotPath: SessionOptions['screenshotPath'],
  ): Promise<void> {
    const tab = await Tab.open(this.browser, this.siteUrl, { isRecorded: true });
    const { tracing } = tab.context;
    // Under Playwright Test with tracing on, the context is being traced already.
    const isTracing = await tracing.start({ title: check.title, screenshots: true, snapshots: true }).then(
      () => true,
      () => false,
    );
    await this.runIn(tab, check, screenshotPath);
    if (isTracing && !tab.page.isClosed()) await tracing.stop({ path: tracePath });
    await tab.context.close();
  }

  async close(): Promise<void> {
    await Promise.all(this.freeTabs.splice(0).map(({ context }) => context.close()));
  }

  private async runIn(
    tab: Tab,
    check: Check,
    screenshotPath?: SessionOptions['screenshotPath'],
  ): Promise<CheckOutcome> {
    const session = new Session(tab, check.areas[0], { verdicts: this.verdicts, screenshotPath });
    const reason = `the page did not respond for ${CHECK_TIMEOUT_MS / 1000} s`;
    const timer = setTimeout(() => void tab.page.close({ reason }), CHECK_TIMEOUT_MS);
    let isComplete = true;
    try {
      await check.run(session);
    } catch (error) {
      if (!this.browser.isConnected()) throw error;
      isComplete = false;
      if (!(error instanceof CheckStopped)) await reportInterruption(session, error);
    } finally {
      clearTimeout(timer);
    }
    const blocked = await reportPageEvents(session);
    const { observations, notes } = session;
    return { observations, notes, blocked, visited: [...tab.visited], isComplete };
  }
}

function reportInterruption(session: Session, error: unknown): Promise<void> {
  const [firstLine = ''] = messageOf(error).split('\n');
  const actual = firstLine.replace(/^\w+\.\w+: /, '').replaceAll(session.docs.siteUrl, '');
  return session.report({
    rule: 'interrupted',
    message: `the check could not go on: ${actual}`,
    expected: 'the page loads and responds',
    actual,
    isEssential: true,
  });
}

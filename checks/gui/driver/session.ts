// What a check acts through: it keeps the list of steps, waits without sleeping, and records faults.
import type { JSHandle, Locator, Page } from 'playwright-core';
import type { Fault, Observation } from '../model/observation.js';
import type { Area } from '../model/report.js';
import type { DocsPage } from '../pages/docs-page.js';
import type { ContrastVerdict } from '../probes/colours.js';
import { markElement, whyUnclickable } from '../probes/geometry.js';
import { type Tab, TIMEOUT_MS } from './tab.js';

/** A locator, or the number under which a probe remembered an element. */
export type Target = Locator | number;

/** Gives `true` when the expectation holds, and otherwise says what there is instead. */
export type Probe = () => Promise<true | string>;

/** Ends a check whose further steps depend on the one that failed. Its fault is already recorded. */
export class CheckStopped extends Error {}

export interface SessionOptions {
  /** Shared by the checks of a run, so that axe-core measures each style of text once. */
  readonly verdicts: Map<string, ContrastVerdict>;
  /** Where to save a screenshot of this fault, if one is wanted. */
  readonly screenshotPath?: (observation: Observation) => string | undefined;
}

/**
 * A wait fails once the page has been idle for this many rounds in a row. A round is a frame and a trip to the
 * browser, so on a busy machine the wait grows with everything else.
 */
const IDLE_ROUNDS = 30;

export class Session {
  readonly docs: DocsPage;
  readonly page: Page;
  readonly observations: Observation[] = [];
  readonly notes: string[] = [];
  private steps: string[] = [];

  constructor(
    readonly tab: Tab,
    /** The area that faults are recorded in. */
    public area: Area,
    readonly options: SessionOptions,
  ) {
    this.docs = tab.docs;
    this.page = tab.page;
  }

  /** Starts a new list of steps. */
  async open(path: string, fragment = ''): Promise<void> {
    this.steps = [];
    await this.visit(path, fragment);
  }

  /** Loads a page in a desktop's window. */
  async visit(path: string, fragment = ''): Promise<void> {
    this.step(`open ${path}${fragment}`);
    await this.tab.load(this.docs.url(path.split('/').map(encodeURIComponent).join('/') + fragment));
    await this.settle();
  }

  async reload(): Promise<void> {
    this.step('reload the page');
    await this.page.reload();
    await this.settle();
  }

  async resize(size: { width: number; height: number }): Promise<void> {
    this.step(`resize the window to ${size.width} × ${size.height}`);
    await this.tab.resize(size);
    await this.settle();
  }

  step(description: string): void {
    this.steps.push(description);
  }

  /** Runs `work`, and then forgets its steps, because later faults do not depend on them. */
  async aside(work: () => Promise<void>): Promise<void> {
    const count = this.steps.length;
    await work();
    this.steps.length = count;
  }

  async press(key: string): Promise<void> {
    this.step(`press ${key}`);
    await this.page.keyboard.press(key);
  }

  /** `name` completes "click …". */
  async click(target: Locator, name: string): Promise<void> {
    await this.reach(target, name);
    this.step(`click ${name}`);
    await target.first().click({ force: true, noWaitAfter: true });
  }

  /** Waits until the pointer could reach the element. */
  reach(target: Locator, name: string): Promise<void> {
    const probe: Probe = async () => (await this.inspect(target, whyUnclickable)) ?? true;
    return this.expect(`${name} can be clicked`, probe, target);
  }

  /** Runs a probe that explains what is wrong with an element, without waiting for the element. */
  async inspect(target: Locator, why: (element: Element) => string | undefined): Promise<string | undefined> {
    const [handle, ...others] = await target.elementHandles();
    await Promise.all(others.map((other) => other.dispose()));
    const element: JSHandle | undefined = handle;
    return element ? element.evaluate(why) : 'the page does not have it';
  }

  /** Waits until `probe` holds, and otherwise stops the check. `expected` also names the problem. */
  async expect(expected: string, probe: Probe, target?: Target): Promise<void> {
    const actual = await this.waitFor(probe);
    if (actual === true) return;
    const message = `expected that ${expected}, but ${actual}`;
    // Quoted names are learnt from the site, and change with it.
    const rule = expected.replace(/`[^`]*`/g, '…');
    await this.report({ rule, message, expected, actual, isEssential: true }, target);
    throw new CheckStopped();
  }

  expectVisible(expected: string, target: Locator): Promise<void> {
    return this.expect(expected, async () => (await target.first().isVisible()) || 'it is not shown', target);
  }

  expectHidden(expected: string, target: Locator): Promise<void> {
    return this.expect(
      expected,
      async () => (await target.first().isHidden()) || 'it is still shown',
      target,
    );
  }

  /** Asks the page, because after a restore from the back/forward cache Playwright's own URL can be stale. */
  async expectPage(expected: string, path: string): Promise<void> {
    await this.expect(expected, async () => {
      const actual = this.tab.pathOf(await this.page.evaluate(() => location.href));
      return actual === path || `the browser is on ${actual}`;
    });
    await this.settle();
  }

  /** Records a fault, and lets the check go on. */
  async report(fault: Fault, target?: Target, page = this.tab.currentPage): Promise<void> {
    const observation = { ...fault, area: this.area, page, steps: [...this.steps] };
    this.observations.push(observation);
    const path = this.options.screenshotPath?.(observation);
    // A page that has crashed or hangs has no picture, and its fault is reported all the same.
    if (path !== undefined) await this.screenshot(path, target).catch(() => undefined);
  }

  /** Waits until the page has nothing left to do. One that is never idle is taken as it is. */
  async settle(): Promise<void> {
    const deadline = performance.now() + TIMEOUT_MS / 6;
    while (!(await this.isIdleAfterFrame()) && performance.now() < deadline);
  }

  /** Gives `true` once `probe` holds, or else its last answer. */
  async waitFor(probe: Probe): Promise<true | string> {
    const deadline = performance.now() + TIMEOUT_MS;
    for (let idleRounds = 0; ;) {
      const result = await probe().catch((error: unknown) =>
        this.whileNavigating(error, 'the page keeps loading'),
      );
      if (result === true || idleRounds === IDLE_ROUNDS || performance.now() > deadline) return result;
      idleRounds = (await this.isIdleAfterFrame()) ? idleRounds + 1 : 0;
    }
  }

  private async isIdleAfterFrame(): Promise<boolean> {
    const wasLoading = this.tab.hasPendingRequests;
    const isIdle = await this.page
      .evaluate(() => window.docproof.isIdleAfterFrame())
      .catch((error: unknown) => this.whileNavigating(error, false));
    return isIdle && !wasLoading && !this.tab.hasPendingRequests;
  }

  /** A navigation cuts off whatever was being asked of the page. Any other error is thrown again. */
  private whileNavigating<T>(error: unknown, result: T): T {
    if (
      /context was destroyed|navigat|Cannot find context|different document|not attached/i.test(String(error))
    )
      return result;
    throw error;
  }

  private async screenshot(path: string, target: Target | undefined): Promise<void> {
    const element: JSHandle | undefined =
      typeof target === 'number'
        ? await this.page.evaluateHandle((index) => window.docproof.elements[index], target)
        : (await target?.elementHandles())?.[0];
    const top = await this.page.evaluate(() => scrollY);
    await element?.evaluate(markElement);
    await this.page.screenshot({ path, caret: 'initial' });
    await this.page.evaluate((scrolledTo) => {
      document.querySelector('docproof-mark')?.remove();
      scrollTo({ top: scrolledTo, behavior: 'instant' });
    }, top);
  }
}

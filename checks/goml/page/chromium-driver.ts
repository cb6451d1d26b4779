// Drives Chromium through its DevTools protocol, which can change every setting of a tab that is open.
import { setTimeout as sleep } from 'node:timers/promises';
import type { CDPSession, Page } from 'playwright-core';
import { messageOf } from '../../../platform/errors.js';
import {
  type Answer,
  type Area,
  type Device,
  type Driver,
  type HistoryDirection,
  type MediaFeature,
  NAVIGATION_START_MS,
  type Screen,
} from './driver.js';

const PAGE_REPLACED = /context was destroyed|Cannot find (default execution )?context|navigated or closed/;

export class ChromiumDriver implements Driver {
  readonly canBeReused = true;
  private loading = false;
  private navigationAskedAt = -Infinity;
  private initScript: string | undefined;
  private isAllowed: (url: string) => boolean = () => false;

  static async attach(page: Page): Promise<ChromiumDriver> {
    const driver = new ChromiumDriver(page, await page.context().newCDPSession(page));
    driver.answerRequests();
    await driver.followNavigations();
    return driver;
  }

  private constructor(
    private readonly page: Page,
    private readonly session: CDPSession,
  ) {}

  async evaluate(expression: string): Promise<Answer | undefined> {
    const answer = await this.session
      .send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true, userGesture: true })
      .catch((error: unknown) => {
        if (!PAGE_REPLACED.test(messageOf(error))) throw error;
      });
    if (!answer) return undefined;
    const { result, exceptionDetails } = answer;
    const exception = exceptionDetails && (exceptionDetails.exception?.description ?? 'the page refused');
    return { value: result.value, exception, isStale: this.isNavigating() };
  }

  async loaded(): Promise<void> {
    while (this.isNavigating() && !this.page.isClosed()) await sleep(2);
  }

  async clear(): Promise<void> {
    await Promise.all([
      this.session.send('Storage.clearDataForOrigin', {
        origin: 'file://',
        storageTypes: 'indexeddb,cookies',
      }),
      this.session.send('Page.resetNavigationHistory'),
    ]);
  }

  async url(): Promise<string> {
    await this.loaded();
    return this.page.url();
  }

  async hasHistory(direction: HistoryDirection): Promise<boolean> {
    const { currentIndex, entries } = await this.session.send('Page.getNavigationHistory');
    return direction === 'goBack' ? currentIndex > 1 : currentIndex < entries.length - 1;
  }

  async setInitScript(source: string): Promise<void> {
    const identifier = this.initScript;
    if (identifier) await this.session.send('Page.removeScriptToEvaluateOnNewDocument', { identifier });
    this.initScript = (
      await this.session.send('Page.addScriptToEvaluateOnNewDocument', { source })
    ).identifier;
  }

  // The browser filters by pattern first, so that an ordinary local file needs no round trip.
  async intercept(patterns: readonly string[], isAllowed: (url: string) => boolean): Promise<void> {
    this.isAllowed = isAllowed;
    const escaped = patterns.map((pattern) => pattern.replace(/[\\?]/g, '\\$&'));
    await this.session.send('Fetch.enable', {
      patterns: ['http*', ...escaped].map((urlPattern) => ({ urlPattern })),
    });
  }

  async setScreen(screen: Screen): Promise<void> {
    await this.session.send('Emulation.setDeviceMetricsOverride', screen);
  }

  async enableJavaScript(enabled: boolean): Promise<void> {
    await this.session.send('Emulation.setScriptExecutionDisabled', { value: !enabled });
  }

  async setFontSize(size: number): Promise<void> {
    await this.session.send('Page.setFontSizes', { fontSizes: { standard: size, fixed: size } });
  }

  async emulateMedia(features: readonly MediaFeature[]): Promise<void> {
    await this.session.send('Emulation.setEmulatedMedia', { features: [...features] });
  }

  async emulateDevice({ userAgent, hasTouch }: Device): Promise<void> {
    await Promise.all([
      this.session.send('Emulation.setUserAgentOverride', { userAgent }),
      this.session.send('Emulation.setTouchEmulationEnabled', { enabled: hasTouch }),
    ]);
  }

  grantPermissions(names: readonly string[]): Promise<void> {
    return this.page.context().grantPermissions(names);
  }

  async screenshot(area?: Area): Promise<Buffer> {
    const { data } = await this.session.send(
      'Page.captureScreenshot',
      area ? { clip: { ...area, scale: 1 }, captureBeyondViewport: true } : {},
    );
    return Buffer.from(data, 'base64');
  }

  private isNavigating(): boolean {
    return this.loading || performance.now() - this.navigationAskedAt < NAVIGATION_START_MS;
  }

  private answerRequests(): void {
    const { session } = this;
    session.on('Fetch.requestPaused', ({ requestId, request }) => {
      const answer = this.isAllowed(request.url)
        ? session.send('Fetch.continueRequest', { requestId })
        : session.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' });
      // The page may have gone since it asked.
      answer.catch(() => undefined);
    });
  }

  private async followNavigations(): Promise<void> {
    const { session } = this;
    const [{ frameTree }] = await Promise.all([
      session.send('Page.getFrameTree'),
      session.send('Page.enable'),
    ]);
    const progress = (frameId: string, loading: boolean): void => {
      if (frameId !== frameTree.frame.id) return;
      this.loading = loading;
      if (loading) this.navigationAskedAt = -Infinity;
    };
    session.on('Page.frameStartedLoading', ({ frameId }) => progress(frameId, true));
    session.on('Page.frameStoppedLoading', ({ frameId }) => progress(frameId, false));
    session.on('Page.navigatedWithinDocument', ({ frameId }) => {
      if (frameId === frameTree.frame.id) this.navigationAskedAt = -Infinity;
    });
    session.on('Page.frameRequestedNavigation', ({ frameId, disposition }) => {
      if (frameId === frameTree.frame.id && disposition === 'currentTab')
        this.navigationAskedAt = performance.now();
    });
  }
}

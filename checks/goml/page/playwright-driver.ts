// Drives Firefox and WebKit through Playwright's API alone, which cannot change every setting of a tab that is open.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { messageOf } from '../../../platform/errors.js';
import {
  type Answer,
  type Area,
  type Driver,
  type HistoryDirection,
  type MediaFeature,
  NAVIGATION_START_MS,
  type Screen,
  UnsupportedError,
} from './driver.js';

const PAGE_REPLACED = /context was destroyed|Cannot find context|navigat|no such frame|destroyed before/i;
const RETRY_MS = 5;

/** Only the page itself hears at once that it is being left. */
const UNLOADING_SINCE = `globalThis[Symbol.for('docproof.unloading')]`;
const WATCH_UNLOADING = `addEventListener('beforeunload', () => void (${UNLOADING_SINCE} = Date.now()))`;
const IS_UNLOADING = `(Date.now() - (${UNLOADING_SINCE} ?? 0) < ${NAVIGATION_START_MS})`;
/** Firefox's error pages never become complete. */
const IS_LOADING = `(document.readyState !== 'complete' && !document.documentURI.startsWith('about:'))`;

const MEDIA_OPTIONS: Readonly<Record<string, string>> = {
  'prefers-color-scheme': 'colorScheme',
  'prefers-contrast': 'contrast',
  'prefers-reduced-motion': 'reducedMotion',
  'forced-colors': 'forcedColors',
};

export class PlaywrightDriver implements Driver {
  readonly canBeReused = false;
  private blankPage = '';

  static async attach(page: Page): Promise<PlaywrightDriver> {
    await page.addInitScript(WATCH_UNLOADING);
    return new PlaywrightDriver(page);
  }

  private constructor(private readonly page: Page) {}

  async evaluate(expression: string): Promise<Answer | undefined> {
    const guarded = `(async () => {
      if (${IS_LOADING} || ${IS_UNLOADING}) return undefined;
      try {
        return { value: await (${expression}), isStale: ${IS_UNLOADING} };
      } catch (error) {
        return { exception: String(error), isStale: ${IS_UNLOADING} };
      }
    })()`;
    const answer = await this.page.evaluate<Answer | undefined>(guarded).catch((error: unknown) => {
      if (this.page.isClosed() || !PAGE_REPLACED.test(messageOf(error))) throw error;
      return undefined;
    });
    if (!answer) await sleep(RETRY_MS);
    return answer;
  }

  async loaded(): Promise<void> {
    // `evaluate` asks the page instead.
  }

  /** The tab is new, so there is only the blank page to remember. */
  async clear(): Promise<void> {
    this.blankPage = await this.url();
  }

  async url(): Promise<string> {
    return String(await this.valueOf('location.href'));
  }

  async hasHistory(direction: HistoryDirection): Promise<boolean> {
    const step = direction === 'goBack' ? -1 : 1;
    const url = await this.valueOf(
      `globalThis.navigation?.currentEntry ? navigation.entries()[navigation.currentEntry.index + ${step}]?.url ?? '' : null`,
    );
    // The Navigation API lists only pages of the same origin, and local files may have none.
    return url === null || (url !== '' && url !== this.blankPage);
  }

  /** Playwright runs the scripts in order, so the last one has the last word. */
  async setInitScript(source: string): Promise<void> {
    await this.page.addInitScript(source);
  }

  async intercept(patterns: readonly string[], isAllowed: (url: string) => boolean): Promise<void> {
    // Requests for local files cannot be intercepted.
    if (patterns.length > 0) throw new UnsupportedError();
    await this.page.route(/^https?:/, (route) =>
      isAllowed(route.request().url()) ? route.continue() : route.abort('blockedbyclient'),
    );
  }

  async setScreen({ width, height, deviceScaleFactor, mobile }: Screen): Promise<void> {
    if (deviceScaleFactor !== 1 || mobile) throw new UnsupportedError();
    await this.page.setViewportSize({ width, height });
  }

  enableJavaScript = unsupported;
  setFontSize = unsupported;
  emulateDevice = unsupported;

  /** What a browser can emulate depends on its build, so the page is asked whether it worked. */
  async emulateMedia(features: readonly MediaFeature[]): Promise<void> {
    const options = features.map(({ name, value }) => [MEDIA_OPTIONS[name] ?? name, value || null]);
    await this.page.emulateMedia(Object.fromEntries(options)).catch(() => undefined);
    for (const { name, value } of features) {
      if (value !== '' && !(await this.valueOf(`matchMedia('(${name}: ${value})').matches`)))
        throw new UnsupportedError();
    }
  }

  /** The clipboard's permissions are Chromium's own. */
  async grantPermissions(names: readonly string[]): Promise<void> {
    const others = names.filter((name) => !name.startsWith('clipboard-'));
    if (others.length > 0) await this.page.context().grantPermissions(others).catch(unsupported);
  }

  screenshot(clip?: Area): Promise<Buffer> {
    return this.page.screenshot({ clip, fullPage: clip !== undefined, caret: 'initial' });
  }

  private async valueOf(expression: string): Promise<unknown> {
    for (;;) {
      const answer = await this.evaluate(expression);
      if (answer && !answer.isStale) return answer.value;
    }
  }
}

function unsupported(): Promise<never> {
  return Promise.reject(new UnsupportedError());
}

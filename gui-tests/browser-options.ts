// Playwright's launch options for the browser that docproof finds.
import type { LaunchOptions } from '@playwright/test';
import { NO_BACK_FORWARD_CACHE, playwrightOptionsFor } from '../checks/browser/launch.js';
import type { BrowserName } from '../checks/browser/names.js';

export interface BrowserChoice {
  /** Give Playwright the same name as its `browserName`. Default: `chromium`. */
  readonly browser?: BrowserName;
  /** For Chromium. Playwright turns this cache off, and the faster headless shell does not have it. */
  readonly backForwardCache?: boolean;
}

export function browserOptions({ browser, backForwardCache }: BrowserChoice = {}): Promise<LaunchOptions> {
  const ignoreDefaultArgs = backForwardCache ? [NO_BACK_FORWARD_CACHE] : [];
  return playwrightOptionsFor({ browser, full: backForwardCache, ignoreDefaultArgs });
}

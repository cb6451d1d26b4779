// Playwright's launch options for the browser that docproof finds.
import type { LaunchOptions } from '@playwright/test';
import { requireBrowser } from '../checks/browser/find-browser.js';
import { NO_BACK_FORWARD_CACHE, OFFLINE_ARGS } from '../checks/browser/launch.js';

export interface BrowserChoice {
  /** Playwright turns this cache off, and the faster headless shell does not have it. */
  readonly backForwardCache?: boolean;
}

export async function browserOptions({ backForwardCache }: BrowserChoice = {}): Promise<LaunchOptions> {
  return {
    executablePath: await requireBrowser({ full: backForwardCache }),
    args: [...OFFLINE_ARGS],
    ignoreDefaultArgs: backForwardCache ? [NO_BACK_FORWARD_CACHE] : [],
  };
}

// Starts the browser, cut off from every host but loopback.
import type { Browser } from 'playwright-core';
import { messageOf, UsageError } from '../../platform/errors.js';
import { type BrowserNeeds, requireBrowser } from './find-browser.js';

export interface LaunchOptions extends BrowserNeeds {
  readonly args?: readonly string[];
  /** Flags that Playwright would pass, and should not. */
  readonly ignoreDefaultArgs?: readonly string[];
}

/** The caller closes it. Playwright ends it on Ctrl-C, and it ends by itself when this process is killed. */
export async function launchBrowser(options: LaunchOptions = {}): Promise<Browser> {
  const executablePath = await requireBrowser(options);
  const { chromium } = await import('playwright-core');
  try {
    return await chromium.launch({
      executablePath,
      args: [...OFFLINE_ARGS, ...(options.args ?? [])],
      ignoreDefaultArgs: [...(options.ignoreDefaultArgs ?? [])],
    });
  } catch (error) {
    const [reason] = messageOf(error).split('\n');
    throw new UsageError(
      `the browser ${executablePath} did not start: ${reason}\nSet DOCPROOF_BROWSER to a Chrome or Chromium that works.`,
    );
  }
}

/** No background traffic, and no host resolves but loopback. */
export const OFFLINE_ARGS: readonly string[] = [
  '--disable-background-networking',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

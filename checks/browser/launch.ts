// Starts the browser, cut off from every host but loopback.
import type { Browser } from 'playwright-core';
import { messageOf } from '../../platform/errors.js';
import { type BrowserNeeds, findBrowser, NoBrowserError, requireBrowser } from './find-browser.js';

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
    throw new NoBrowserError(
      `the browser ${executablePath} did not start: ${reason}\nSet DOCPROOF_BROWSER to a Chrome or Chromium that works.`,
    );
  }
}

/** With the back/forward cache on, unless the only browser here is the headless shell, which has none. */
export async function launchCachingBrowser(): Promise<Browser> {
  const full = (await findBrowser({ full: true })) !== undefined;
  return launchBrowser({ full, args: LEAN_ARGS, ignoreDefaultArgs: [NO_BACK_FORWARD_CACHE] });
}

/** Playwright passes this flag unless it is told not to. */
export const NO_BACK_FORWARD_CACHE = '--disable-back-forward-cache';

/** No background traffic, and no host resolves but loopback. */
export const OFFLINE_ARGS: readonly string[] = [
  '--disable-background-networking',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

// Chromium heeds only the last such list, so this one repeats what matters of Playwright's.
const DISABLED_FEATURES = [
  // A new frame and compositor for every page costs two fifths of a navigation.
  'RenderDocument',
  // Every window would load these two pages for an address bar that nobody sees.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'AimEnabled',
  'PaintHolding',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
  'ThirdPartyStoragePartitioning',
];

/** Turns off work that no page can observe. */
export const LEAN_ARGS: readonly string[] = [
  '--disable-gpu',
  '--disable-software-rasterizer',
  `--disable-features=${DISABLED_FEATURES.join(',')}`,
];

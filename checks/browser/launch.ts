// Starts the browser, cut off from every host but loopback.
import type { Browser, LaunchOptions as PlaywrightOptions } from 'playwright-core';
import { messageOf } from '../../platform/errors.js';
import { isFolder } from '../../platform/file-kind.js';
import { interruptsAreWatched } from '../../platform/interrupts.js';
import { scratchRoot } from '../../platform/scratch.js';
import {
  type BrowserNeeds,
  findBrowser,
  NoBrowserError,
  playwrightBuild,
  requireBrowser,
} from './find-browser.js';
import type { BrowserName } from './names.js';
import { refusingProxy } from './refusing-proxy.js';
import { adaptStockFirefox, isStockFirefox, STOCK_FIREFOX_CHANNEL } from './stock-firefox.js';

export interface LaunchOptions extends BrowserNeeds {
  /** For Chromium only. */
  readonly args?: readonly string[];
  /** Flags that Playwright would pass to Chromium, and should not. */
  readonly ignoreDefaultArgs?: readonly string[];
}

const IF_IT_DOES_NOT_START: Readonly<Record<BrowserName, string>> = {
  chromium: 'Set DOCPROOF_BROWSER to a Chrome or Chromium that works.',
  firefox:
    'Run `npx playwright-core install --with-deps firefox`, or set DOCPROOF_FIREFOX to Firefox 153 or later.',
  webkit: 'Run `npx playwright-core install --with-deps webkit`.',
};

/** The caller closes it. Playwright ends it when this process exits, and its own builds and Chromium also end when this process is killed. */
export async function launchBrowser(options: LaunchOptions = {}): Promise<Browser> {
  const { browser: name = 'chromium' } = options;
  const playwrightOptions = await playwrightOptionsFor(options);
  const playwright = await import('playwright-core');
  let browser: Browser | undefined;
  try {
    browser = await playwright[name].launch({ ...playwrightOptions, ...optionsForInterrupts() });
    adaptStockFirefox(browser);
    // A Firefox that is too old for Playwright starts, and fails at its first context.
    if (isStockFirefox(browser)) await (await browser.newContext()).close();
    return browser;
  } catch (error) {
    await browser?.close();
    const [reason] = messageOf(error).split('\n');
    throw new NoBrowserError(
      `the browser ${playwrightOptions.executablePath} did not start: ${reason}\n${IF_IT_DOES_NOT_START[name]}`,
    );
  }
}

/** Chromium puts a socket in a folder of its own below this one, and a socket's path may have about 100 bytes. */
const MAX_TEMPORARY_FOLDER_BYTES = 58;

/** On Ctrl-C the command kills the browser, which then cannot remove its temporary files. */
function optionsForInterrupts(): PlaywrightOptions {
  if (!interruptsAreWatched()) return {};
  const folder = scratchRoot();
  const fits = isFolder(folder) && Buffer.byteLength(folder) <= MAX_TEMPORARY_FOLDER_BYTES;
  return { handleSIGINT: false, env: fits ? { ...process.env, TMPDIR: folder } : undefined };
}

/** With the back/forward cache on, which only the full Chromium has under Playwright. */
export async function launchCachingBrowser(browser: BrowserName = 'chromium'): Promise<Browser> {
  const full = (await findBrowser({ browser, full: true })) !== undefined;
  return launchBrowser({ browser, full, args: LEAN_ARGS, ignoreDefaultArgs: [NO_BACK_FORWARD_CACHE] });
}

/** Throws a `UsageError` when the browser is not installed. */
export async function playwrightOptionsFor(options: LaunchOptions): Promise<PlaywrightOptions> {
  const { browser = 'chromium', args = [], ignoreDefaultArgs = [] } = options;
  const executablePath = await requireBrowser(options);
  if (browser === 'chromium')
    return { executablePath, args: [...OFFLINE_ARGS, ...args], ignoreDefaultArgs: [...ignoreDefaultArgs] };
  // Neither has a flag like Chromium's, so every other host is sent to a proxy that hangs up.
  const proxy = { server: await refusingProxy(), bypass: LOOPBACK_HOSTS };
  if (browser === 'webkit') return { executablePath, proxy };
  const channel = executablePath === (await playwrightBuild('firefox')) ? undefined : STOCK_FIREFOX_CHANNEL;
  return { executablePath, channel, proxy, firefoxUserPrefs: firefoxPreferences(new URL(proxy.server)) };
}

const LOOPBACK_HOSTS = '127.0.0.1,localhost';

function firefoxPreferences(proxy: URL): Record<string, string | number | boolean> {
  return {
    // Firefox is running for a moment before Playwright can give it the proxy.
    'network.proxy.type': 1,
    'network.proxy.http': proxy.hostname,
    'network.proxy.http_port': Number(proxy.port),
    'network.proxy.ssl': proxy.hostname,
    'network.proxy.ssl_port': Number(proxy.port),
    // Each of these would be a way round the proxy.
    'network.proxy.allow_hijacking_localhost': true,
    'network.proxy.allow_bypass': false,
    'network.proxy.failover_direct': false,
    'network.dns.disabled': true,
    'network.trr.mode': 5,
    'media.peerconnection.enabled': false,
    // Playwright loses track of a page that comes back from the back/forward cache.
    'browser.sessionhistory.max_total_viewers': 0,
    // The light scheme, a mouse and the clipboard, as in Chromium, whatever the desktop has.
    'layout.css.prefers-color-scheme.content-override': 1,
    'ui.primaryPointerCapabilities': FINE_POINTER_THAT_HOVERS,
    'ui.allPointerCapabilities': FINE_POINTER_THAT_HOVERS,
    'dom.events.testing.asyncClipboard': true,
  };
}

const FINE_POINTER_THAT_HOVERS = 0b110;

/** Playwright passes this flag unless it is told not to. */
export const NO_BACK_FORWARD_CACHE = '--disable-back-forward-cache';

/** No background traffic, and no host resolves but loopback. */
const OFFLINE_ARGS: readonly string[] = [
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
  // Each context would start a second renderer process, in case one is needed.
  'SpareRendererForSitePerProcess',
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

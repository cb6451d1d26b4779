// Finds a browser to drive: the one that a variable names, then Playwright's own install, then the PATH.
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UsageError } from '../../platform/errors.js';
import { isFolder } from '../../platform/file-kind.js';
import { findProgram, isExecutable } from '../../platform/processes.js';
import type { BrowserName } from './names.js';

/** There is no browser, or it does not start. */
export class NoBrowserError extends UsageError {}

export interface BrowserNeeds {
  /** Default: `chromium`. */
  readonly browser?: BrowserName;
  /** Rules out Chromium's headless shell, which is twice as fast but has no back/forward cache and no window. */
  readonly full?: boolean;
}

const HOW_TO_INSTALL: Readonly<Record<BrowserName, readonly string[]>> = {
  chromium: [
    'no browser was found. Do one of these:',
    '  - run `npx playwright-core install chromium`',
    '  - install Chrome or Chromium (on Debian: `apt-get install chromium`)',
    '  - set DOCPROOF_BROWSER to the path of one',
  ],
  firefox: [
    'Firefox was not found. Do one of these:',
    '  - run `npx playwright-core install firefox`',
    '  - install Firefox (on Debian: `apt-get install firefox-esr`)',
    '  - set DOCPROOF_FIREFOX to its path',
  ],
  webkit: [
    "WebKit was not found. Only Playwright's build can be driven, and Safari cannot:",
    '  run `npx playwright-core install --with-deps webkit`',
  ],
};

/** The path of the browser. Throws a `UsageError` that says how to get one. */
export async function requireBrowser(needs: BrowserNeeds = {}): Promise<string> {
  const found = await findBrowser(needs);
  if (found) return found;
  throw new NoBrowserError(HOW_TO_INSTALL[needs.browser ?? 'chromium'].join('\n'));
}

export async function findBrowser({ browser = 'chromium', full }: BrowserNeeds = {}): Promise<
  string | undefined
> {
  switch (browser) {
    case 'chromium':
      return (
        namedBy('DOCPROOF_BROWSER') ??
        (await installedByPlaywright({ full })) ??
        onPath(full ? FULL_NAMES : [...SHELL_NAMES, ...FULL_NAMES]) ??
        desktopInstalls().find(isExecutable)
      );
    case 'firefox':
      return (
        namedBy('DOCPROOF_FIREFOX') ??
        (await playwrightBuild('firefox')) ??
        onPath(['firefox-esr', 'firefox']) ??
        desktopFirefox()
      );
    case 'webkit':
      return playwrightBuild('webkit');
  }
}

/** The path of Playwright's own build, if it is installed. */
export async function playwrightBuild(browser: BrowserName): Promise<string | undefined> {
  const path = (await import('playwright-core'))[browser].executablePath();
  return isExecutable(path) ? path : undefined;
}

function namedBy(variable: string): string | undefined {
  const chosen = process.env[variable];
  if (!chosen) return undefined;
  const found = findProgram(chosen);
  if (found) return found;
  throw new NoBrowserError(`${variable} is "${chosen}", which is not a program. Correct it or unset it.`);
}

function onPath(names: readonly string[]): string | undefined {
  return names.map((name) => findProgram(name)).find(Boolean);
}

const SHELL_NAMES = ['chromium-headless-shell', 'chrome-headless-shell'];
const FULL_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const SUFFIX = process.platform === 'win32' ? '.exe' : '';

async function installedByPlaywright(needs: BrowserNeeds): Promise<string | undefined> {
  const { chromium } = await import('playwright-core');
  const full = chromium.executablePath();
  return [...(needs.full ? [] : shellsBeside(full)), full].find(isExecutable);
}

/** Playwright keeps `chromium_headless_shell-N/` beside `chromium-N/`, but only tells the path of the latter. */
function shellsBeside(full: string): string[] {
  let install = full;
  while (!/^chromium-\d+$/.test(basename(install))) {
    if (dirname(install) === install) return [];
    install = dirname(install);
  }
  const folder = join(dirname(install), basename(install).replace('-', '_headless_shell-'));
  if (!isFolder(folder)) return [];
  return readdirSync(folder).flatMap((platform) =>
    ['chrome-headless-shell', 'headless_shell'].map((name) => join(folder, platform, name + SUFFIX)),
  );
}

/** On macOS and Windows, Chrome's installer does not put it on the PATH. */
function desktopInstalls(): string[] {
  if (process.platform === 'darwin') {
    return ['Google Chrome', 'Chromium'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
  }
  const { PROGRAMFILES, LOCALAPPDATA } = process.env;
  return [PROGRAMFILES, LOCALAPPDATA].flatMap((folder) =>
    folder ? [join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')] : [],
  );
}

function desktopFirefox(): string | undefined {
  const path =
    process.platform === 'darwin'
      ? '/Applications/Firefox.app/Contents/MacOS/firefox'
      : process.env.PROGRAMFILES && join(process.env.PROGRAMFILES, 'Mozilla Firefox', 'firefox.exe');
  return path && isExecutable(path) ? path : undefined;
}

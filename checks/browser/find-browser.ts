// Finds a Chromium to drive: `DOCPROOF_BROWSER`, then Playwright's own install, then the PATH.
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UsageError } from '../../platform/errors.js';
import { isFolder } from '../../platform/file-kind.js';
import { findProgram, isExecutable } from '../../platform/processes.js';

/** There is no browser, or it does not start. */
export class NoBrowserError extends UsageError {}

export interface BrowserNeeds {
  /** Rules out the headless shell, which is twice as fast but has no back/forward cache and no window. */
  readonly full?: boolean;
}

/** The path of the browser. Throws a `UsageError` that says how to get one. */
export async function requireBrowser(needs: BrowserNeeds = {}): Promise<string> {
  const found = await findBrowser(needs);
  if (found) return found;
  throw new NoBrowserError(
    [
      'no browser was found. Do one of these:',
      '  - run `npx playwright-core install chromium`',
      '  - install Chrome or Chromium (on Debian: `apt-get install chromium`)',
      '  - set DOCPROOF_BROWSER to the path of one',
    ].join('\n'),
  );
}

export async function findBrowser(needs: BrowserNeeds = {}): Promise<string | undefined> {
  const chosen = process.env.DOCPROOF_BROWSER;
  if (chosen) {
    const found = findProgram(chosen);
    if (found) return found;
    throw new NoBrowserError(
      `DOCPROOF_BROWSER is "${chosen}", which is not a program. Correct it or unset it.`,
    );
  }
  const names = needs.full ? FULL_NAMES : [...SHELL_NAMES, ...FULL_NAMES];
  return (
    (await installedByPlaywright(needs)) ??
    names.map((name) => findProgram(name)).find(Boolean) ??
    desktopInstalls().find(isExecutable)
  );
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

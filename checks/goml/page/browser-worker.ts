// One job's browser. Scripts that run at the same time never share one, because it has a single clipboard.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { scratchFolder } from '../../../platform/scratch.js';
import { NO_SERVICE_WORKERS } from '../../browser/confine.js';
import { launchBrowser, LEAN_ARGS } from '../../browser/launch.js';
import type { BrowserName } from '../../browser/names.js';
import { Tab } from './tab.js';

const CLIPBOARD_PERMISSIONS: Readonly<Record<BrowserName, string[]>> = {
  chromium: ['clipboard-read', 'clipboard-write'],
  firefox: [],
  webkit: ['clipboard-read'],
};

const CHROMIUM_ARGS = [
  '--allow-file-access-from-files',
  // Text then has the same size on every machine.
  '--font-render-hinting=none',
  ...LEAN_ARGS,
];

export class BrowserWorker {
  private browser: Promise<Browser> | undefined;
  private tab: Tab | undefined;

  constructor(private readonly name: BrowserName) {}

  /** A tab with nothing left of an earlier script. */
  async freshTab(): Promise<Tab> {
    const used = this.tab;
    if (used?.reusable && (await succeeds(used.reset()))) return used;
    if (used && !(await succeeds(used.page.context().close()))) await this.close();
    if (this.browser && !(await this.browser).isConnected()) await this.close();
    this.browser ??= launchBrowser({ browser: this.name, args: CHROMIUM_ARGS });
    const context = await (
      await this.browser
    ).newContext({
      ...NO_SERVICE_WORKERS,
      viewport: null,
      permissions: CLIPBOARD_PERMISSIONS[this.name],
      acceptDownloads: false,
    });
    this.tab = await Tab.open(context, this.name, blankPage());
    return this.tab;
  }

  /** Ends the browser, and with it whatever waits on it. The next tab starts another. */
  async close(): Promise<void> {
    const { browser } = this;
    this.browser = this.tab = undefined;
    if (browser) await succeeds(browser.then((running) => running.close()));
  }
}

function blankPage(): string {
  const file = join(scratchFolder('goml'), 'blank.html');
  writeFileSync(file, '<!doctype html>');
  return pathToFileURL(file).href;
}

function succeeds(work: Promise<unknown>): Promise<boolean> {
  return work.then(
    () => true,
    () => false,
  );
}

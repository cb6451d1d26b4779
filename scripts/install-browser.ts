// Gets the checkout a browser when it has none. The installed package never does this.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { findBrowser, requireBrowser } from '../checks/browser/find-browser.js';
import { messageOf } from '../platform/errors.js';

/** Output goes to standard error, because standard output may be a JSON report. */
function run(program: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(program, args, { stdio: ['ignore', 2, 2], env }).status === 0;
}

function installWithApt(): boolean {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return false;
  const install = (name: string): boolean => run('apt-get', 'install', '-y', '--no-install-recommends', name);
  run('apt-get', 'update');
  if (!install('chromium')) return false;
  // The headless shell only makes runs faster, and older releases do not package it.
  install('chromium-headless-shell');
  return true;
}

function installWithPlaywright(): void {
  const playwright = dirname(createRequire(import.meta.url).resolve('playwright-core/package.json'));
  run(process.execPath, join(playwright, 'cli.js'), 'install', 'chromium');
}

try {
  if (!(await findBrowser())) {
    console.error('No browser was found, so Chromium is being installed.');
    if (!installWithApt()) installWithPlaywright();
    await requireBrowser();
  }
} catch (error) {
  console.error(`error: ${messageOf(error)}`);
  process.exitCode = 2;
}

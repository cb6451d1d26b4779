// Gets the checkout a browser when it has none. The installed package never does this.
import { spawnSync } from 'node:child_process';
import { findBrowser, requireBrowser } from '../checks/browser/find-browser.js';
import { messageOf } from '../platform/errors.js';
import { findProgram } from '../platform/processes.js';

/** Through a shell, which Windows needs for npx. Output goes to standard error: standard output may be a JSON report. */
function run(line: string): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(line, { shell: true, stdio: ['ignore', 2, 2], env }).status === 0;
}

function installWithApt(): void {
  const install = (name: string): boolean => run(`apt-get install -y --no-install-recommends ${name}`);
  run('apt-get update');
  // The headless shell only makes runs faster, and older releases do not package it.
  if (install('chromium')) install('chromium-headless-shell');
}

try {
  if (!(await findBrowser())) {
    console.error('No browser was found, so Chromium is being installed.');
    if (process.getuid?.() === 0 && findProgram('apt-get')) installWithApt();
    // apt-get can succeed and leave no browser, as with a package that only points to a snap.
    if (!(await findBrowser())) run('npx --no -- playwright-core install chromium');
    await requireBrowser();
  }
} catch (error) {
  console.error(`error: ${messageOf(error)}`);
  process.exitCode = 2;
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test, vi } from 'vitest';
import { packageFile } from '../../platform/package-files.js';
import { isRunning, notingBrowser } from '../browser/processes.testing.js';
import { folderSite } from '../site.js';
import { OPEN, SITE_FOLDER, writeProject } from './scripts.testing.js';

const WAITING = `${OPEN}screenshot: ("ready", "#a")\nexpect-failure: true\nwait-for: "#never"`;
const PATIENTLY = { timeout: 60_000, interval: 50 };

/** Starts `docproof test` with a browser that notes its process id. */
async function start(files: Record<string, string>, ...args: string[]) {
  const cwd = writeProject({ ...files, browser: await notingBrowser() });
  chmodSync(join(cwd, 'browser'), 0o755);
  const command = [
    packageFile('dist', 'docproof.js'),
    'test',
    '.',
    '--filter',
    '.goml',
    '-j1',
    '--reporter',
    'json',
  ];
  const env = { ...process.env, DOCPROOF_BROWSER: join(cwd, 'browser'), TMPDIR: writeProject({}) };
  const child = spawn(process.execPath, [...command, ...args], { cwd, env });
  const browsers = () => readFileSync(join(cwd, 'browsers'), 'utf8').trim().split('\n').map(Number);
  return {
    child,
    browsers,
    ended: Promise.all([once(child, 'exit'), text(child.stdout)]).then(([[code], output]) => ({
      code,
      output,
    })),
    waiting: () => vi.waitFor(() => expect(folderSite(cwd).files().join()).toContain('ready.png'), PATIENTLY),
    browsersGone: () => vi.waitFor(() => expect(browsers().filter(isRunning)).toEqual([]), PATIENTLY),
  };
}

const verdicts = (output: string) =>
  JSON.parse(output).tests.map(({ status, failures }) => failures[0]?.message ?? status);

describe.skipIf(process.platform !== 'linux')('docproof test', () => {
  test.each(['SIGINT', 'SIGKILL'] as const)('%s leaves no browser and no pass', async (signal) => {
    const run = await start({ 'a.goml': WAITING }, '--site', SITE_FOLDER);
    await run.waiting();
    expect(run.browsers().filter(isRunning)).toHaveLength(1);
    run.child.kill(signal);
    const { code, output } = await run.ended;
    expect(code).toBe(signal === 'SIGINT' ? 130 : null);
    expect(output).not.toContain('passed');
    await run.browsersGone();
  });

  test('a crashed browser fails its script, and the next gets another', async () => {
    const run = await start({ 'a.goml': WAITING, 'b.goml': OPEN }, '--site', SITE_FOLDER);
    await run.waiting();
    process.kill(-run.browsers()[0]!, 'SIGKILL');
    const { code, output } = await run.ended;
    expect([code, verdicts(output)]).toEqual([1, ['the browser crashed or was closed', 'passed']]);
    await run.browsersGone();
  });

  test('a page that hangs is stopped at the time limit', async () => {
    const script = 'go-to: "file://" + |DOC_PATH| + "/stuck.html" click: "button"';
    const run = await start({ 'a.goml': script }, '--site', SITE_FOLDER, '--timeout', '3');
    const { code, output } = await run.ended;
    expect([code, verdicts(output)]).toEqual([1, ['the script ran past the limit of 3 s']]);
    await run.browsersGone();
  });

  test('without --site, the packages in src/ are documented with their flags', async () => {
    const run = await start({
      'src/one/Cargo.toml': '[package]\nname = "one"\nversion = "0.1.0"\n[lib]\npath = "lib.rs"',
      'src/one/lib.rs': '//@ compile-flags: --document-private-items\nstruct Private;',
      'a.goml':
        'go-to: "file://" + |DOC_PATH| + "/one/struct.Private.html" assert-text: ("h1", "Private", CONTAINS)',
      'library.goml': 'define-function: ("f", [], block {})',
    });
    const { code, output } = await run.ended;
    expect([code, verdicts(output)]).toEqual([0, ['passed']]);
  });
});

// `docproof diff`, broken off while it renders a page that never ends.
import { existsSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { temporaryProject } from '../../../cli/project.testing.js';
import { isRunning, notingBrowser, processesOf } from '../../browser/processes.testing.js';

const PATIENTLY = { timeout: 60_000, interval: 50 };

describe.skipIf(process.platform !== 'linux')('no browser, no pass and no earlier report is left by', () => {
  test.each([
    ['Ctrl-C', 130],
    ['a crashed browser', 1],
    ['a crashed page', 1],
  ])('%s', async (event, exitCode) => {
    const project = temporaryProject({
      'old/a.html': '<p>a</p>',
      'new/a.html': '<p>b</p><script>for (;;);</script>',
    });
    project.write('browser', await notingBrowser(), 0o755);
    expect(project.run(['diff', 'old', 'old', '-o', 'report']).status).toBe(0);
    const { child, exited, output } = project.start(['diff', 'old', 'new', '-o', 'report', '-j1'], {
      DOCPROOF_BROWSER: project.path('browser'),
    });
    const browser = () => Number(project.read('browsers'));
    const pages = () => processesOf(browser(), '--type=renderer');
    await vi.waitFor(() => expect(pages().length).toBeGreaterThan(1), PATIENTLY);

    if (event === 'Ctrl-C') child.kill('SIGINT');
    else if (event === 'a crashed browser') process.kill(-browser(), 'SIGKILL');
    else {
      // More than once, because the browser replaces a process that had no page yet.
      const crashPages = () => {
        for (const id of pages()) process.kill(id, 'SIGKILL');
        expect(child.exitCode).not.toBeNull();
      };
      await vi.waitFor(crashPages, { ...PATIENTLY, interval: 1000 });
    }

    expect(await exited, output()).toBe(exitCode);
    if (exitCode === 1) expect(output()).toMatch(/^error: a\.html: the browser could not render it.*\n$/);
    expect(existsSync(project.path('report/report.json'))).toBe(false);
    await vi.waitFor(() => expect(isRunning(browser())).toBe(false), PATIENTLY);
  });
});

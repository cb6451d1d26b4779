import { afterEach, expect, test, vi } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { confineToSites, isWithinSite, NO_SERVICE_WORKERS } from './confine.js';
import { findBrowser } from './find-browser.js';
import { launchBrowser } from './launch.js';
import { serveSite } from './static-server.js';

afterEach(() => vi.unstubAllEnvs());

test('DOCPROOF_BROWSER comes first, and must be a browser', async () => {
  vi.stubEnv('DOCPROOF_BROWSER', process.execPath);
  expect(await findBrowser()).toBe(process.execPath);
  await expect(launchBrowser()).rejects.toThrow('did not start');
  vi.stubEnv('DOCPROOF_BROWSER', 'no-such-browser');
  await expect(findBrowser()).rejects.toThrow('which is not a program');
});

test('a site ends at its folder and its port', () => {
  expect(isWithinSite('file:///doc/a/b.html?x#y', 'file:///doc')).toBe(true);
  expect(isWithinSite('file:///doc-old/b.html', 'file:///doc')).toBe(false);
  expect(isWithinSite('file:///doc/../b.html', 'file:///doc/')).toBe(false);
  expect(isWithinSite('http://127.0.0.1:81/', 'http://127.0.0.1:80/')).toBe(false);
});

test('a confined page cannot reach another server', async () => {
  const folder = temporaryProject({ 'index.html': '<p>Page</p>', 'worker.js': '' }).root;
  const reached = vi.fn(() => false);
  const [site, other] = [await serveSite(folder), await serveSite(folder, { intercept: reached })];
  const browser = await launchBrowser();
  try {
    const context = await browser.newContext(NO_SERVICE_WORKERS);
    const blocked: string[] = [];
    await confineToSites(context, [site.url], (url) => blocked.push(url));
    const page = await context.newPage();
    expect((await page.goto(site.url))?.status()).toBe(200);
    const socketUrl = other.url.replace('http', 'ws');
    await page.evaluate(
      (url) => new Promise((done) => (new WebSocket(url).onclose = () => done(0))),
      socketUrl,
    );
    expect(
      await page.evaluate(async () => Boolean(await navigator.serviceWorker.register('worker.js'))),
    ).toBe(false);
    await expect(page.goto(other.url)).rejects.toThrow('ERR_BLOCKED_BY_CLIENT');
    expect(blocked).toEqual([socketUrl, other.url]);
    expect(reached).not.toHaveBeenCalled();
  } finally {
    await Promise.all([browser.close(), site.close(), other.close()]);
  }
});

import { once } from 'node:events';
import { createServer } from 'node:http';
import type { Page } from 'playwright-core';
import { afterEach, expect, test, vi } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { Tab } from '../gui/driver/tab.js';
import { browserUnderTest } from './browser.testing.js';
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

test('a Firefox that is missing or does not start gets advice', async () => {
  vi.stubEnv('DOCPROOF_FIREFOX', process.execPath);
  await expect(launchBrowser({ browser: 'firefox' })).rejects.toThrow(
    /did not start[^]*install --with-deps firefox/,
  );
  vi.stubEnv('DOCPROOF_FIREFOX', 'no-such-browser');
  await expect(findBrowser({ browser: 'firefox' })).rejects.toThrow('DOCPROOF_FIREFOX is "no-such-browser"');
});

// Only Linux answers on every address of 127.0.0.0/8, one of which stands in for another host here.
test.runIf(process.platform === 'linux')(
  'a browser reaches no other host, and a tab of `docproof gui` no other port',
  async () => {
    const folder = temporaryProject({ 'index.html': '<p>Page</p>' }).root;
    const reached = vi.fn(() => false);
    const [site, otherPort] = [await serveSite(folder), await serveSite(folder, { intercept: reached })];
    const otherHost = createServer((_, response) => response.end(String(reached()))).listen(0, '127.0.0.2');
    await once(otherHost, 'listening');
    const browser = await launchBrowser({ browser: browserUnderTest() });
    const fetchFromSite = async (url: string, page: Page) => {
      await page.goto(site.url);
      return page.evaluate(
        (it) =>
          fetch(it, { mode: 'no-cors' }).then(
            () => 'reached',
            () => 'refused',
          ),
        url,
      );
    };
    try {
      const [plain, tab] = [await browser.newPage(), await Tab.open(browser, site.url)];
      expect(await fetchFromSite(`http://127.0.0.2:${Object(otherHost.address()).port}/`, plain)).toBe(
        'refused',
      );
      expect(await fetchFromSite(otherPort.url, tab.page)).toBe('refused');
      expect(reached).not.toHaveBeenCalled();
      expect(await fetchFromSite(otherPort.url, plain)).toBe('reached');
    } finally {
      otherHost.close();
      await Promise.all([browser.close(), site.close(), otherPort.close()]);
    }
  },
);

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

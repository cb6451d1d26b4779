// Playwright fixtures: the site under test, its page object, and a check for page errors that runs in every test.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test as base, type BrowserContext, expect } from '@playwright/test';
import {
  confineToSites,
  isScriptError,
  NO_SERVICE_WORKERS,
  wasCancelled,
} from '../checks/browser/confine.js';
import { serveSite } from '../checks/browser/static-server.js';
import { adaptStockFirefox } from '../checks/browser/stock-firefox.js';
import { checkSite, type GuiSettings } from '../checks/gui/check-site.js';
import { type GuiReport, hasFailed } from '../checks/gui/model/report.js';
import { asTestReport, guiText } from '../checks/gui/report-text.js';
import { DocsPage } from '../checks/gui/pages/docs-page.js';

export interface SiteOptions {
  /** The generated site, such as `target/doc`. */
  siteFolder: string;
  transport: 'http' | 'file';
  /** The defaults of `guiChecks`. */
  guiSettings?: GuiSettings;
}

export interface DocsFixtures {
  docs: DocsPage;
  /** Script errors and failed requests. Whatever is in it when the test ends fails the test. */
  pageProblems: string[];
  /** Runs the checks of `docproof gui`. A problem fails the test, and a site with nothing to try skips it. */
  guiChecks: (settings?: GuiSettings) => Promise<GuiReport>;
}

export const test = base.extend<DocsFixtures, SiteOptions & { siteUrl: string }>({
  ...NO_SERVICE_WORKERS,
  siteFolder: ['target/doc', { option: true, scope: 'worker' }],
  transport: ['http', { option: true, scope: 'worker' }],
  guiSettings: [{}, { option: true, scope: 'worker' }],

  browser: [
    ({ browser }, use) => {
      adaptStockFirefox(browser);
      return use(browser);
    },
    { scope: 'worker' },
  ],

  siteUrl: [
    async ({ siteFolder, transport }, use) => {
      const folder = resolve(siteFolder);
      if (!existsSync(folder))
        throw new Error(`There is no site in ${folder}. Generate it, or set siteFolder.`);
      if (transport === 'file') return use(`${pathToFileURL(folder).href}/`);
      const server = await serveSite(folder);
      await use(server.url);
      await server.close();
    },
    { scope: 'worker' },
  ],

  pageProblems: [
    async ({ context, siteUrl }, use) => {
      await confineToSites(context, [siteUrl]);
      const problems = watchForProblems(context, siteUrl);
      await use(problems);
      expect(problems, 'script errors and failed requests').toEqual([]);
    },
    { auto: true },
  ],

  docs: ({ page, siteUrl }, use) => use(new DocsPage(page, siteUrl)),

  guiChecks: ({ browser, siteFolder, transport, guiSettings }, use, testInfo) =>
    use(async (settings) => {
      // Playwright's own workers already use every core.
      const defaults = { transport, jobs: 1, out: testInfo.outputPath('gui') };
      const report = await checkSite(siteFolder, { ...defaults, ...guiSettings, ...settings, browser });
      const failures = asTestReport(report).tests.flatMap((area) => area.failures);
      for (const { name, path } of failures.flatMap(({ attachments = [] }) => attachments))
        await testInfo.attach(name, { path });
      for (const description of report.notes) testInfo.annotations.push({ type: 'not checked', description });
      if (hasFailed(report)) throw new Error(guiText(report));
      testInfo.skip(
        report.areas.every(({ status }) => status === 'skipped'),
        report.areas[0]?.skipReason,
      );
      return report;
    }),
});

function watchForProblems(context: BrowserContext, siteUrl: string): string[] {
  const problems: string[] = [];
  context.on('weberror', (error) => {
    if (isScriptError(error.error(), error.page())) problems.push(`script error: ${error.error().message}`);
  });
  context.on('response', (response) => {
    if (response.status() >= 400) problems.push(`${response.status()}: ${response.url()}`);
  });
  context.on('requestfailed', (request) => {
    const reason = request.failure()?.errorText ?? 'failed';
    if (wasCancelled(reason)) return;
    // Badges from other hosts are common in docs, and fail only because we block them.
    if (request.resourceType() === 'image' && isOnAnotherHost(request.url(), siteUrl)) return;
    problems.push(`${reason}: ${request.url()}`);
  });
  return problems;
}

function isOnAnotherHost(url: string, siteUrl: string): boolean {
  return new URL(url).host !== new URL(siteUrl).host;
}

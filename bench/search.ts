// Bytes fetched and time to the first results on std's docs, with a cold cache: ours beside rustdoc's.
//
//   npx tsx bench/search.ts [OUR_STD_SITE] [--runs N]
//
// Without a site, it first documents std from source, as bench/std-site.ts does.
// Each run opens `std/index.html?search=QUERY` in a new browser context, so the time includes loading the page, and the
// bytes include every script. The time stops at the first result. The byte target is on all that the query
// fetches, which goes on until every tab is filled; the bytes up to the first result are shown too.
import { parseArgs } from 'node:util';
import type { Browser, Page } from 'playwright-core';
import { launchBrowser } from '../checks/browser/launch.js';
import { serveSite } from '../checks/browser/static-server.js';
import { folderSite } from '../checks/site.js';
import { scratchFolder } from '../platform/scratch.js';
import { median } from './figures.js';
import { toolchainDocs } from './peers.js';
import { documentStd } from './std-setup.js';

const QUERIES = ['hashmap', 'vec::push', '&str -> string', 'option<T>, (T -> U) -> option<U>'];
const TARGET = { bytes: 1 / 4, time: 1 / 2 };
const PATIENCE_MILLISECONDS = 120_000;
const QUIET_MILLISECONDS = 3000;

interface Cost {
  readonly milliseconds: number;
  readonly bytes: number;
  readonly settledBytes: number;
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' } },
});
const ourSite = positionals[0] ?? documentStd(scratchFolder('std'));

const browser = await launchBrowser();
try {
  const rows: Record<string, object> = {};
  for (const query of QUERIES) {
    const { theirs, ours } = await medianCosts(browser, query);
    const bytes = ours.settledBytes / theirs.settledBytes;
    const time = ours.milliseconds / theirs.milliseconds;
    if (bytes > TARGET.bytes || time > TARGET.time) process.exitCode = 1;
    const both = (read: (cost: Cost) => number): string =>
      `${Math.round(read(ours))} / ${Math.round(read(theirs))}`;
    rows[query] = {
      'kB in all, ours / rustdoc': both((cost) => cost.settledBytes / 1000),
      'byte ratio': bytes.toFixed(2),
      'kB at first result': both((cost) => cost.bytes / 1000),
      ms: both((cost) => cost.milliseconds),
      'time ratio': time.toFixed(2),
    };
  }
  console.table(rows);
  console.log(`Target: a quarter of the bytes and half the time: ${process.exitCode ? 'missed' : 'met'}.`);
} finally {
  await browser.close();
}

/** The two sites take turns, so that a busy moment does not fall on one of them alone. */
async function medianCosts(browser: Browser, query: string): Promise<{ theirs: Cost; ours: Cost }> {
  const theirs: Cost[] = [];
  const ours: Cost[] = [];
  for (let run = 0; run < Number(flags.runs); run++) {
    theirs.push(await coldSearch(browser, toolchainDocs(), query));
    ours.push(await coldSearch(browser, ourSite, query));
  }
  const typical = (costs: Cost[]): Cost => median(costs, ({ milliseconds }) => milliseconds);
  return { theirs: typical(theirs), ours: typical(ours) };
}

async function coldSearch(browser: Browser, folder: string, query: string): Promise<Cost> {
  const site = folderSite(folder);
  const requests: { at: number; path: string }[] = [];
  const server = await serveSite(folder, {
    intercept({ url = '' }) {
      requests.push({ at: Date.now(), path: decodeURIComponent(url.slice(1).replace(/\?.*/, '')) });
      return false;
    },
  });
  const context = await browser.newContext();
  try {
    const page = await context.newPage();
    const { start, end } = await firstResult(
      page,
      `${server.url}std/index.html?search=${encodeURIComponent(query)}`,
    );
    while (Date.now() - Math.max(end, requests.at(-1)?.at ?? 0) < QUIET_MILLISECONDS)
      await page.waitForTimeout(200);
    const bytesUntil = (time: number): number =>
      requests
        .filter(({ at, path }) => at <= time && path.endsWith('.js') && site.hasFile(path))
        .reduce((sum, { path }) => sum + site.bytes(path).length, 0);
    return { milliseconds: end - start, bytes: bytesUntil(end), settledBytes: bytesUntil(Infinity) };
  } finally {
    await context.close();
    await server.close();
  }
}

/** By the page's clock: when its navigation began, and when the first result appeared. */
async function firstResult(page: Page, url: string): Promise<{ start: number; end: number }> {
  await page.addInitScript(`new MutationObserver((_, observer) => {
    if (!document.querySelector('.search-results a .result-name')) return;
    window.firstResult = { start: performance.timeOrigin, end: performance.timeOrigin + performance.now() };
    observer.disconnect();
  }).observe(document, { childList: true, subtree: true })`);
  await page.goto(url, { waitUntil: 'commit' });
  await page.waitForFunction('window.firstResult', null, { polling: 100, timeout: PATIENCE_MILLISECONDS });
  return page.evaluate('window.firstResult');
}

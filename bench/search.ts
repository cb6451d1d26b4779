// Bytes fetched and time to the first results on std's docs, with a cold cache: ours beside rustdoc's.
//
//   npx tsx bench/search.ts [OUR_STD_SITE] [--runs N]
//
// Without a site, it first documents std from source, as bench/std-site.ts does.
// Each run opens std's front page in a new browser context, and then types the query. The count starts there and takes
// in scripts. It stops when the first result is on the page; "settled" goes on until all three tabs are filled.
import { parseArgs } from 'node:util';
import type { Browser, Page } from 'playwright-core';
import { launchBrowser } from '../checks/browser/launch.js';
import { serveSite } from '../checks/browser/static-server.js';
import { folderSite } from '../checks/site.js';
import { scratchFolder } from './measure.js';
import { toolchainDocs } from './peers.js';
import { documentStd } from './std-setup.js';

const QUERIES = ['hashmap', 'vec::push', '&str -> string', 'option<T>, (T -> U) -> option<U>'];
const TARGET = { bytes: 1 / 4, time: 1 / 2 };
const QUIET_MILLISECONDS = 1500;

interface Cost {
  readonly milliseconds: number;
  readonly bytes: number;
  readonly settledBytes: number;
}

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { runs: { type: 'string', default: '3' } } });
const ourSite = positionals[0] ?? documentStd(scratchFolder('std'));

const browser = await launchBrowser();
try {
  const rows: Record<string, object> = {};
  for (const query of QUERIES) {
    const theirs = await medianCost(browser, toolchainDocs(), query);
    const ours = await medianCost(browser, ourSite, query);
    const bytes = Math.max(ours.bytes / theirs.bytes, ours.settledBytes / theirs.settledBytes);
    const time = ours.milliseconds / theirs.milliseconds;
    if (bytes > TARGET.bytes || time > TARGET.time) process.exitCode = 1;
    const both = (read: (cost: Cost) => number): string => `${Math.round(read(ours))} / ${Math.round(read(theirs))}`;
    rows[query] = {
      'kB, ours / rustdoc': both((cost) => cost.bytes / 1000),
      'kB settled': both((cost) => cost.settledBytes / 1000),
      'worse byte ratio': bytes.toFixed(2),
      ms: both((cost) => cost.milliseconds),
      'time ratio': time.toFixed(2),
    };
  }
  console.table(rows);
  console.log(`Target: a quarter of the bytes and half the time: ${process.exitCode ? 'missed' : 'met'}.`);
} finally {
  await browser.close();
}

async function medianCost(browser: Browser, folder: string, query: string): Promise<Cost> {
  const costs: Cost[] = [];
  for (let run = 0; run < Number(flags.runs); run++) costs.push(await coldSearch(browser, folder, query));
  const median = costs.sort((a, b) => a.milliseconds - b.milliseconds)[Math.floor(costs.length / 2)];
  if (!median) throw new Error('--runs must be 1 or more');
  return median;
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
    await page.goto(`${server.url}std/index.html`, { waitUntil: 'networkidle' });
    requests.length = 0;
    const { start, end } = await typeQuery(page, query);
    await page.waitForSelector('#search-tabs .count.loading', { state: 'detached', timeout: 300_000 });
    while (Date.now() - (requests.at(-1)?.at ?? 0) < QUIET_MILLISECONDS) await page.waitForTimeout(200);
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

/** Enter sends the query at once, so that neither site's pause after typing is timed. */
async function typeQuery(page: Page, query: string): Promise<{ start: number; end: number }> {
  const start = Date.now();
  await page.keyboard.press('s');
  await page.locator('.search-input').fill(query);
  await page.keyboard.press('Enter');
  const found = await page.waitForFunction("document.querySelector('.search-results a .result-name') && Date.now()", null, {
    polling: 5,
    timeout: 300_000,
  });
  return { start, end: Number(await found.jsonValue()) };
}

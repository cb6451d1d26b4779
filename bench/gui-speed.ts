// Times `docproof gui` on tokio's site against loading each of its pages once, which is scaled up from a sample.
// `npx tsx bench/gui-speed.ts [--sample N] [SITE...]`
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launchBrowser } from '../checks/browser/launch.js';
import { serveSite } from '../checks/browser/static-server.js';
import { openSite } from '../checks/site.js';
import { scratchFolder } from '../platform/scratch.js';
import { cargoDoc, docproofDoc, setUpCrate } from './crate-setup.js';
import { DOCPROOF, measure, succeeded } from './measure.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { sample: { type: 'string', default: '40' } },
});

for (const site of positionals.length > 0 ? positionals : tokioSites()) {
  const pages = openSite(site)
    .files()
    .filter((path) => path.endsWith('.html'));
  const step = Math.max(1, Math.floor(pages.length / Number(values.sample)));
  const sample = pages.filter((_, position) => position % step === 0);
  const loading = ((await secondsToLoad(site, sample)) / sample.length) * pages.length;
  const run = succeeded(measure([...DOCPROOF, 'gui', site], { cwd: scratchFolder('gui') }), 'docproof gui');
  console.log(site);
  console.log(`  loading ${pages.length} pages: ${loading.toFixed(0)} s, scaled up from ${sample.length}`);
  console.log(
    `  docproof gui: ${run.seconds.toFixed(1)} s, a ratio of ${(run.seconds / loading).toFixed(3)}`,
  );
}

/** One after another in one tab of Playwright's default browser set-up, with the cache on. The start is not counted. */
async function secondsToLoad(site: string, pages: readonly string[]): Promise<number> {
  const [server, browser] = await Promise.all([serveSite(site), launchBrowser()]);
  const page = await browser.newPage();
  await page.goto(`${server.url}help.html`);
  const start = performance.now();
  for (const path of pages) {
    await page.goto(server.url + path);
    // A redirect page is loaded once the page that it leads to is.
    await page.locator('#main-content').waitFor({ state: 'attached' });
    await page.waitForLoadState();
  }
  const seconds = (performance.now() - start) / 1000;
  await Promise.all([browser.close(), server.close()]);
  return seconds;
}

function tokioSites(): string[] {
  const crate = setUpCrate('tokio');
  const ours = scratchFolder('site');
  docproofDoc(crate, ours);
  cargoDoc(crate);
  return [ours, join(crate.folder, 'target', 'doc')];
}

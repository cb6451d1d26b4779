// The peer of gui-speed.ts: loads pages one after another in one tab, with the browser's cache on, and checks nothing.
// `npx tsx bench/load-pages.ts SITE [PAGE...]`
import { launchBrowser } from '../checks/browser/launch.js';
import { serveSite } from '../checks/browser/static-server.js';

const [site = '', ...pages] = process.argv.slice(2);
const server = await serveSite(site, {
  intercept: (_, response) => {
    response.setHeader('cache-control', 'max-age=3600');
    return false;
  },
});
const browser = await launchBrowser();
const page = await browser.newPage();
for (const path of ['help.html', ...pages]) {
  await page.goto(server.url + path);
  // A redirect is loaded once the page that it leads to is.
  await page.waitForFunction(
    "document.readyState === 'complete' && document.querySelector('#main-content') !== null",
  );
}
await Promise.all([browser.close(), server.close()]);

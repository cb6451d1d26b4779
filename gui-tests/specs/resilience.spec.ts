// The site without scripts and without storage, and the watch for errors that guards every other test.
import { isStockFirefox } from '../../checks/browser/stock-firefox.js';
import { expect, test } from '../index.js';

const SHIP = 'harbor/struct.Ship.html';

test.describe('without scripts @emulation', () => {
  test.use({ javaScriptEnabled: false });

  test('a page can be read and left, and offers no dead control @everywhere', async ({ docs, page }) => {
    await page.goto(docs.url(SHIP));
    await expect(docs.description).toBeVisible();
    await expect(docs.copyPathButton).toBeHidden();
    await expect(docs.search.button).toBeHidden();
    await docs.item('method.manifest').getByRole('link', { name: 'Manifest', exact: true }).click();
    await expect(docs.heading).toContainText('Struct Manifest');
  });

  test('the theme follows the system', async ({ docs, page }) => {
    await page.goto(docs.url(SHIP));
    await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(53, 53, 53)');
  });
});

test.describe('without storage', () => {
  test.beforeEach(async ({ docs, page }) => {
    await page.addInitScript(() => {
      Object.defineProperty(window, 'localStorage', {
        get() {
          throw new DOMException('Storage is blocked.', 'SecurityError');
        },
      });
    });
    await docs.open(SHIP);
  });

  test('the search works @file', async ({ docs }) => {
    await docs.search.run('Dock');
    await expect(docs.search.paths.first()).toHaveText('harbor::Dock');
  });

  test('settings hold for as long as the page is open @builtin-only', async ({ docs }) => {
    await docs.settings.chooseTheme('ayu');
    await docs.settings.set('hide-toc', true);
    await expect(docs.root).toHaveAttribute('data-theme', 'ayu');
    await expect(docs.sidebar.contents).toBeHidden();
  });
});

test('a script error and a missing file are both noticed @file', async ({
  browser,
  docs,
  page,
  pageProblems,
  transport,
}) => {
  test.skip(transport === 'file' && isStockFirefox(browser), 'it reports no request for a file: URL');
  await docs.open(SHIP);
  await page.addScriptTag({ content: 'throw new Error("adrift")' });
  await page.evaluate(() => (new Image().src = 'missing.png'));
  await expect.poll(() => pageProblems.length).toBe(2);
  expect(pageProblems.splice(0).join('\n')).toMatch(/adrift\n.*missing\.png/);
});

test('requests to another host are blocked, and only an image is excused', async ({
  docs,
  page,
  pageProblems,
}) => {
  await docs.open(SHIP);
  // The site's own server, under another name.
  const otherHost = new URL(docs.siteUrl).origin.replace('127.0.0.1', 'localhost');
  await page.evaluate(async (other) => {
    await Object.assign(new Image(), { src: `${other}/build.svg` })
      .decode()
      .catch(() => {});
    await fetch(`${other}/counts.json`).catch(() => {});
  }, otherHost);
  await expect.poll(() => pageProblems.join()).toContain('counts.json');
  expect(pageProblems.splice(0)).toEqual([expect.stringMatching(/BLOCKED|NS_ERROR_ABORT/)]);
});

// Themes: choosing one, following the system, and the flags that restyle a site.
import { boxOf, expect, test } from '../index.js';
import { THEMED } from '../sites/locations.js';

const BACKGROUND = { light: 'rgb(255, 255, 255)', dark: 'rgb(53, 53, 53)', ayu: 'rgb(15, 20, 25)' };
const SEPIA = 'rgb(244, 236, 216)';

const expectBackground = (page, colour) => expect(page.locator('body')).toHaveCSS('background-color', colour);

/** The background at the moment the body appears, which is before anything can be painted. */
async function firstBackground(docs, path) {
  await docs.page.addInitScript(() => {
    new MutationObserver((_, observer) => {
      if (!document.body) return;
      window.firstBackground = getComputedStyle(document.body).backgroundColor;
      observer.disconnect();
    }).observe(document, { childList: true, subtree: true });
  });
  await docs.open(path);
  return docs.page.evaluate(() => window.firstBackground);
}

test('the settings checks of `docproof gui` pass @file', async ({ guiChecks }) => {
  await guiChecks({ areas: ['settings'] });
});

test('by default the theme follows the system, through the preferred themes @emulation', async ({
  docs,
  page,
}) => {
  await docs.open('harbor/index.html');
  await expectBackground(page, BACKGROUND.light);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectBackground(page, BACKGROUND.dark);
  await docs.settings.preferTheme('dark', 'ayu');
  await expectBackground(page, BACKGROUND.ayu);
  await docs.settings.preferTheme('light', 'dark');
  await expectBackground(page, BACKGROUND.ayu);
  await page.emulateMedia({ colorScheme: 'light' });
  await expectBackground(page, BACKGROUND.dark);
});

test('a chosen theme overrides the system, and hides the preferred themes @emulation', async ({
  docs,
  page,
}) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await docs.open('harbor/index.html');
  await docs.settings.chooseTheme('light');
  await expectBackground(page, BACKGROUND.light);
  await expect(docs.settings.control('preferred-dark-theme')).toBeHidden();
  await docs.settings.chooseTheme('system-preference');
  await expectBackground(page, BACKGROUND.dark);
  await expect(docs.settings.control('preferred-dark-theme')).toBeVisible();
});

test('the stored theme is there before the first paint @file', async ({ docs }) => {
  await docs.settings.preset({ theme: 'ayu', 'use-system-theme': false });
  expect(await firstBackground(docs, 'harbor/index.html')).toBe(BACKGROUND.ayu);
});

test('a theme chosen in one tab reaches another @builtin-only', async ({ docs, page, context }) => {
  await docs.open('harbor/index.html');
  const other = await context.newPage();
  await other.goto(docs.url('settings.html'));
  await other.locator('#theme-dark').check();
  await expectBackground(page, BACKGROUND.dark);
});

test('a stored theme that this site lacks falls back to light @builtin-only', async ({ docs, page }) => {
  await docs.settings.preset({ theme: 'sepia', 'use-system-theme': false });
  await docs.open('harbor/index.html');
  await expect(docs.root).toHaveAttribute('data-theme', 'light');
  await expectBackground(page, BACKGROUND.light);
});

test.describe('flags', () => {
  const TOWER = `${THEMED}/lighthouse/struct.Tower.html`;

  test('--default-theme and --default-setting hold until the reader chooses', async ({ docs, page }) => {
    await docs.open(TOWER);
    await expectBackground(page, BACKGROUND.ayu);
    await expect(docs.examples.locator('[data-nosnippet]')).toHaveText(['1']);
    await docs.settings.chooseTheme('dark');
    await docs.settings.set('line-numbers', false);
    await page.reload();
    await expectBackground(page, BACKGROUND.dark);
    await expect(docs.examples.locator('[data-nosnippet]')).toBeHidden();
  });

  test('--theme adds a theme that can be chosen and left @file', async ({ docs, page }) => {
    await docs.open(TOWER);
    await docs.settings.chooseTheme('sepia');
    await expectBackground(page, SEPIA);
    await page.reload();
    await expectBackground(page, SEPIA);
    await docs.settings.chooseTheme('light');
    await expectBackground(page, BACKGROUND.light);
  });

  test('HTML before the content is a row above it @builtin-only', async ({ docs, page }) => {
    await docs.open(TOWER);
    await page.locator('#banner').evaluate((banner) => (banner.hidden = false));
    const [banner, sidebar] = [await boxOf(page.locator('#banner')), await boxOf(docs.sidebar.panel)];
    expect(banner.width).toBe(await page.evaluate(() => document.documentElement.clientWidth));
    expect(sidebar.top).toBe(banner.bottom);
    expect((await boxOf(page.locator('main'))).top).toBe(banner.bottom);
  });

  test('--extend-css and the --html flags reach the page', async ({ docs, page }) => {
    await docs.open(`${THEMED}/lighthouse/index.html`);
    await expect(page.locator('.beam')).toHaveCSS('color', 'rgb(200, 120, 0)');
    await expect(page.locator('head > meta[name=keeper]')).toHaveAttribute('content', 'on duty');
    await expect(page.locator('#banner ~ main ~ #colophon')).toHaveText('After the content');
  });
});

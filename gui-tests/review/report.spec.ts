// The report of `docproof diff`, opened from a file as a CI artifact is.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page, test } from '@playwright/test';
import { scratchFolder } from '../../platform/scratch.js';
import { HOSTILE_TEXT, writeApiReport, writeLargeReport, writeSmallReport } from './sample-report.testing.js';
import { recordViewerCoverage } from './viewer-coverage.testing.js';

test.describe.configure({ mode: 'default' });
recordViewerCoverage();

const urlOf = (folder: string) => pathToFileURL(join(folder, 'index.html')).href;
const title = (page: Page) => page.locator('main h2');
const rows = (page: Page) => page.locator('.changes a:visible');
let small: string;
let problems: string[];

test.beforeAll(() => writeSmallReport((small = scratchFolder('report'))));

test.beforeEach(async ({ page }) => {
  problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await page.goto(urlOf(small));
});

test.afterEach(() => expect(problems).toEqual([]));

test("opens on the summary, whose links lead to changes, and keeps a site's text as text", async ({
  page,
}) => {
  await expect(title(page)).toHaveText('3 changes to review');
  await expect(page.getByRole('region', { name: 'Items' })).toContainText(HOSTILE_TEXT);
  await page.getByRole('link', { name: 'a/fn.edited.html#lost' }).click();
  await expect(title(page)).toHaveText('a/fn.edited.html');
  await expect(page.locator('.diff .after')).toHaveText(HOSTILE_TEXT);
  await expect(page.locator('img[src=x]')).toHaveCount(0);
  await page.reload();
  await expect(title(page)).toHaveText('a/fn.edited.html');
  await page.goBack();
  await expect(title(page)).toHaveText('3 changes to review');
});

test('shows four views of the pictures', async ({ page }) => {
  const [before, after] = [page.getByAltText('before').first(), page.getByAltText('after').first()];
  await page.keyboard.press('j');
  await expect(after).toHaveJSProperty('naturalWidth', 640);
  expect((await after.boundingBox())!.x).toBeGreaterThan((await before.boundingBox())!.x);
  await page.getByRole('button', { name: 'Slider' }).click();
  expect(await after.boundingBox()).toEqual(await before.boundingBox());
  await page
    .locator('.slider')
    .first()
    .click({ position: { x: 160, y: 100 } });
  await expect(after).toHaveCSS('clip-path', 'inset(0px 0px 0px 25%)');
  await page.keyboard.press('3');
  await page.getByRole('slider').fill('80');
  await expect(after).toHaveCSS('opacity', '0.8');
  await page.keyboard.press('4');
  await expect(page.getByAltText('difference').first()).toHaveJSProperty('naturalWidth', 640);
  await page.keyboard.press('v');
  await expect(page.getByRole('combobox')).toHaveValue('dark, 640x480');
});

test('jumps to each region in turn', async ({ page }) => {
  await page.keyboard.press('j');
  for (const [key, position, status] of [
    ['n', 1, /added/],
    ['n', 2, /removed/],
    ['p', 1, /added/],
  ] as const) {
    await page.keyboard.press(key);
    await expect(page.locator('.position')).toHaveText(`Region ${position} of 2`);
    await expect(page.locator('.region.current').first()).toHaveClass(status);
    await expect(page.locator('.region.current').first()).toBeInViewport();
  }
});

test('filters, and turns accepted changes into a command', async ({ page }) => {
  await page.getByRole('button', { name: 'removed' }).click();
  await page.getByRole('button', { name: 'added' }).click();
  await expect(rows(page)).toHaveText([/fn.gone/, /fn.new/]);
  await page.keyboard.type('jaa');
  await expect(title(page)).toHaveText('a/fn.new.html');
  await expect(page.locator('footer code')).toHaveText(/^docproof review --accept \w{16} \w{16}$/);
  await page.keyboard.type('aka');
  await expect(page.locator('footer')).toBeHidden();
});

test('follows the dark mode, can leave it, and is accessible in both', async ({ page }) => {
  const violations = async () =>
    (await new AxeBuilder({ page }).setLegacyMode().withTags(['wcag2a', 'wcag2aa']).analyze()).violations;
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(18, 22, 28)');
  expect(await violations()).toEqual([]);
  await page.keyboard.type('tj');
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  expect(await violations()).toEqual([]);
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Next and previous region');
});

test('leads from an API entry to its pictures, without the sidebar and at their own size', async ({
  page,
}) => {
  const folder = scratchFolder('report');
  await writeApiReport(folder);
  await page.setViewportSize({ width: 1440, height: 900 });
  await page.goto(urlOf(folder));
  await page.getByRole('region', { name: 'Breaking changes' }).getByRole('link', { name: 'a::f' }).click();
  await expect(page.locator('.reason code')).toHaveText(HOSTILE_TEXT);
  const before = (await page.getByAltText('before').boundingBox())!;
  const after = (await page.getByAltText('after').boundingBox())!;
  expect(after.y).toBeGreaterThan(before.y);
  expect(after.width).toBeGreaterThan(0.95 * 1280);
  expect(after.x).toBeLessThan((await page.locator('.frame.after').boundingBox())!.x - 180);
});

test('stays usable with 1,000 changed pages', async ({ page }) => {
  const large = scratchFolder('report');
  await writeLargeReport(large, 1000);
  await page.goto(urlOf(large));
  await expect(title(page)).toHaveText('1000 changes to review');
  await expect(page.locator('main .rows > li')).toHaveCount(26);
  await page.keyboard.type('/item99\n');
  await expect(rows(page)).toHaveCount(11);
  await page.keyboard.press('j');
  await expect(title(page)).toHaveText('a/fn.item990.html');
  await expect(page.locator('.diff .after')).toHaveText('New 990');
});

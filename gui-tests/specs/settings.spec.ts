// The settings popover and page, and what each switch does.
import { boxOf, expect, test } from '../index.js';

const SHIP = 'harbor/struct.Ship.html';

test('the popover opens inside the window, and its button closes it @everywhere', async ({ docs, page }) => {
  await docs.open(SHIP);
  await docs.settings.open();
  const { left, right } = await boxOf(docs.settings.panel);
  expect(left).toBeGreaterThanOrEqual(0);
  expect(right).toBeLessThanOrEqual(page.viewportSize().width);
  await docs.settings.button.click();
  await expect(docs.settings.panel).toBeHidden();
  await expect(page).toHaveURL(docs.url(SHIP));
});

test('Escape closes the popover, and so does a click outside it', async ({ docs, page }) => {
  await docs.open(SHIP);
  for (const close of [() => page.keyboard.press('Escape'), () => docs.heading.getByText('Ship').click()]) {
    await docs.settings.open();
    await close();
    await expect(docs.settings.panel).toBeHidden();
  }
});

test('the settings page stores what the popover shows @everywhere', async ({ docs }) => {
  await docs.open('settings.html');
  await docs.settings.set('hide-toc', true);
  expect(await docs.settings.stored('hide-toc')).toBe('true');
  await docs.open(SHIP);
  await docs.settings.open();
  await expect(docs.settings.control('hide-toc')).toBeChecked();
  await expect(docs.settings.control('hide-modnav')).not.toBeChecked();
});

test('auto-hide-large-items is on by default, and collapses a long trait', async ({ docs, page }) => {
  await docs.open('harbor/trait.Watch.html');
  const lastMethod = page.locator('.item-decl').getByText('hour_13');
  await expect(lastMethod).toBeHidden();
  await docs.settings.set('auto-hide-large-items', false);
  await page.reload();
  await expect(lastMethod).toBeVisible();
});

for (const [setting, collapsed, untouched] of [
  ['auto-hide-method-docs', 'method.launch', 'impl-Vessel-for-Ship'],
  ['auto-hide-trait-implementations', 'impl-Vessel-for-Ship', 'method.launch'],
]) {
  test(`${setting} collapses ${collapsed} alone`, async ({ docs, page }) => {
    await docs.open(SHIP);
    await expect(docs.section(collapsed)).toHaveAttribute('open');
    await docs.settings.set(setting, true);
    await page.reload();
    await expect(docs.section(collapsed)).not.toHaveAttribute('open');
    await expect(docs.section(untouched)).toHaveAttribute('open');
    await expect(docs.section('impl-Ship')).toHaveAttribute('open');
  });
}

for (const [setting, part] of [
  ['hide-sidebar', (docs) => docs.sidebar.panel],
  ['hide-toc', (docs) => docs.sidebar.contents],
  ['hide-modnav', (docs) => docs.sidebar.moduleNavigation],
  ['hide-deprecated-items', (docs) => docs.item('method.semaphore')],
]) {
  test(`${setting} hides at once, persists, and can be undone`, async ({ docs, page }) => {
    await docs.open(SHIP);
    await expect(part(docs)).toBeVisible();
    await docs.settings.set(setting, true);
    await expect(part(docs)).toBeHidden();
    await page.reload();
    await expect(part(docs)).toBeHidden();
    await docs.settings.set(setting, false);
    await expect(part(docs)).toBeVisible();
  });
}

test('hide-deprecated-items also hides rows of modules and of the search', async ({ docs, page }) => {
  await docs.settings.preset({ 'hide-deprecated-items': true });
  await docs.open('harbor/index.html');
  await expect(docs.listed('Ship')).toBeVisible();
  await expect(docs.listed('Clipper')).toBeHidden();
  await expect(page.getByText('A ship with sails.')).toBeHidden();
  await docs.search.run('"Clipper"');
  await expect(docs.search.rows).toBeHidden();
  await expect(page.getByText(/1 deprecated items? hidden/)).toBeVisible();
});

test('line-numbers numbers each line of an example', async ({ docs }) => {
  await docs.open(SHIP);
  const numbers = docs.examples.first().locator('[data-nosnippet]:visible');
  await expect(numbers).toHaveCount(0);
  await docs.settings.set('line-numbers', true);
  await expect(numbers).toHaveText(['1', '2', '3']);
  const [first, last] = [await boxOf(numbers.first()), await boxOf(numbers.last())];
  expect(last.left).toBe(first.left);
  expect(last.top).toBeGreaterThan(first.bottom);
  await docs.settings.set('line-numbers', false);
  await expect(numbers).toHaveCount(0);
});

test('disable-shortcuts leaves keys to the browser', async ({ docs, page }) => {
  await docs.open(SHIP);
  await docs.settings.set('disable-shortcuts', true);
  await page.reload();
  for (const key of ['-', '?', 's']) await page.keyboard.press(key);
  await expect(docs.description).toBeVisible();
  await expect(docs.help).toBeHidden();
  await expect(docs.search.input).toBeHidden();
});

test('sans-serif-fonts changes the font of prose', async ({ docs }) => {
  await docs.open(SHIP);
  await expect(docs.description).toHaveCSS('font-family', /, serif$/);
  await docs.settings.set('sans-serif-fonts', true);
  await expect(docs.description).toHaveCSS('font-family', /, sans-serif$/);
});

test('word-wrap-source-code fits a source page into the window', async ({ docs }) => {
  await docs.open('src/harbor/lib.rs.html');
  expect(await docs.overflow()).toBeGreaterThan(0);
  await docs.settings.set('word-wrap-source-code', true);
  await expect.poll(() => docs.overflow()).toBe(0);
});

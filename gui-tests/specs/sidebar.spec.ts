// The sidebar on a desktop and a phone.
import { boxOf, expect, test } from '../index.js';
import { tap } from './tap.js';

const SHIP = 'harbor/struct.Ship.html';

test('it lists the siblings of an item or module, and marks the current one @file', async ({
  docs,
  page,
}) => {
  await docs.open(SHIP);
  await expect(docs.sidebar.currentItem).toHaveText('Ship');
  await docs.sidebar.link('charts').click();
  await expect(docs.sidebar.currentItem).toHaveText('charts');
  await docs.sidebar.link('moor').click();
  await expect(page).toHaveURL(docs.url('harbor/fn.moor.html'));
});

test('on a crate it lists the crates of the site', async ({ docs }) => {
  await docs.open('harbor/index.html');
  await expect(docs.sidebar.currentItem).toHaveText('harbor');
  await docs.sidebar.link('tugboat').click();
  await expect(docs.heading).toContainText('Crate tugboat');
});

test('dragging resizes it up to a limit, and the width persists', async ({ docs, page }) => {
  await docs.open(SHIP);
  await docs.sidebar.dragEdgeTo(323);
  await expect.poll(() => docs.sidebar.width()).toBe(320);
  await page.reload();
  expect(await docs.sidebar.width()).toBe(320);
  await docs.sidebar.dragEdgeTo(900);
  await expect.poll(() => docs.sidebar.width()).toBe(500);
});

test('dragging it shut hides it, and a button brings it back', async ({ docs }) => {
  await docs.open(SHIP);
  await expect(docs.sidebar.showButton).toBeHidden();
  await docs.sidebar.dragEdgeTo(5);
  await expect(docs.sidebar.panel).toBeHidden();
  expect(await docs.settings.stored('hide-sidebar')).toBe('true');
  await docs.sidebar.showButton.click();
  await expect(docs.sidebar.panel).toBeVisible();
});

test.describe('on a phone @phone', () => {
  test.beforeEach(({ docs }) => docs.open(SHIP));

  test('the top bar opens and closes it', async ({ docs: { sidebar } }) => {
    await expect(sidebar.topBar).toContainText('Ship');
    await expect(sidebar.panel).not.toBeInViewport();
    await tap(sidebar.menuButton);
    await expect(sidebar.panel).toBeInViewport();
    await tap(sidebar.menuButton);
    await expect(sidebar.panel).not.toBeInViewport();
  });

  test('a link closes it, and its target lands just below the top bar', async ({ docs }) => {
    await tap(docs.sidebar.menuButton);
    await tap(docs.sidebar.link('manifest'));
    await expect(docs.sidebar.panel).not.toBeInViewport();
    const bar = await boxOf(docs.sidebar.topBar);
    expect(bar.top).toBe(0);
    expect(Math.abs((await boxOf(docs.item('method.manifest'))).top - bar.bottom)).toBeLessThanOrEqual(1);
  });

  test('it gives way to the settings', async ({ docs }) => {
    await tap(docs.sidebar.menuButton);
    await expect(docs.sidebar.panel).toBeInViewport();
    await docs.settings.open();
    await expect(docs.sidebar.panel).not.toBeInViewport();
  });
});

// Source pages: picked lines and the tree of files.
import { expect, test } from '../index.js';
import { tap } from './tap.js';

const BUOYS = 'src/harbor/charts/buoys.rs.html';

test('a Source link highlights its lines and scrolls to them @everywhere', async ({ docs }) => {
  await docs.open('harbor/fn.moor.html');
  await docs.content.getByRole('link', { name: 'Source' }).click();
  await expect(docs.source.highlightedLines).toHaveCount(3);
  await expect(docs.source.highlightedLines.first()).toBeInViewport();
});

test('a click picks a line, and a shift-click a range', async ({ docs, page }) => {
  await docs.open(BUOYS);
  await docs.source.lineNumber(6).click();
  await expect(page).toHaveURL(/#6$/);
  await expect(docs.source.highlightedLines).toHaveText(['6']);
  await docs.source.lineNumber(4).click({ modifiers: ['Shift'] });
  await expect(page).toHaveURL(/#4-6$/);
  await expect(docs.source.highlightedLines).toHaveText(['4', '5', '6']);
});

test('the tree works below a folder with a bare % in its name', async ({ docs, page }) => {
  await page.route(/\/100%\//, async (route) => {
    await route.fulfill({
      response: await route.fetch({ url: route.request().url().replace('/100%/', '/') }),
    });
  });
  await docs.open(`100%/${BUOYS}`);
  await docs.sidebar.showButton.click();
  await expect(docs.source.currentFile).toHaveText('buoys.rs');
});

test('the tree opens at the current file, and stays open on the next @file', async ({ docs, page }) => {
  await docs.open(BUOYS);
  await expect(docs.source.tree).toBeHidden();
  await docs.sidebar.showButton.click();
  await expect(docs.source.currentFile).toHaveText('buoys.rs');
  await expect(docs.source.file('lib.rs')).toHaveCount(1);
  await docs.source.folder('tugboat').click();
  await docs.source.file('lib.rs').last().click();
  await expect(page).toHaveURL(docs.url('src/tugboat/lib.rs.html'));
  await expect(docs.source.currentFile).toBeVisible();
});

test('on a phone, choosing a file closes the tree @phone', async ({ docs, page }) => {
  await docs.open(BUOYS);
  await tap(docs.sidebar.showButton);
  await tap(docs.source.file('mod.rs'));
  await expect(page).toHaveURL(/charts\/mod\.rs\.html$/);
  await expect(docs.source.tree).not.toBeInViewport();
});

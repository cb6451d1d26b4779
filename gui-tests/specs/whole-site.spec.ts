// Walks every page that a reader can reach.
import { expect, test } from '../index.js';

async function walk(docs, check) {
  test.slow();
  const pages = new Set(['harbor/index.html', 'settings.html', 'help.html'].map((path) => docs.url(path)));
  for (const url of pages) {
    await docs.page.goto(url);
    await expect(docs.heading, url).toBeVisible();
    await check?.(url);
    const links = await docs.page.locator('a[href]').evaluateAll((all) => all.map((link) => link.href));
    for (const link of links) if (link.startsWith(docs.siteUrl)) pages.add(link.replace(/[?#].*/, ''));
  }
  return [...pages].map((url) => url.slice(docs.siteUrl.length));
}

test('every page loads without an error or a missing file @builtin-only', async ({ docs }) => {
  expect(await walk(docs)).toEqual(
    expect.arrayContaining(['harbor/all.html', 'tugboat/struct.Tug.html', 'src/harbor/charts/buoys.rs.html']),
  );
});

test('no page is wider than a phone @phone @builtin-only', async ({ docs }) => {
  await walk(docs, async (url) => expect(await docs.overflow(), url).toBe(0));
});

// The browser's history: searches, Back and Forward, the back/forward cache, and fragments.
import { expect, test } from '../index.js';

const INDEX = 'harbor/index.html';
const SHIP = 'harbor/struct.Ship.html';
const DOCK = 'harbor/struct.Dock.html';

test('a search is in the URL, and its URL brings it back @everywhere', async ({ docs, page }) => {
  await docs.open(INDEX);
  await docs.search.run('&Ship -> f32');
  await expect(page).toHaveURL((url) => url.searchParams.get('search') === '&Ship -> f32');
  await page.reload();
  await expect(docs.search.input).toHaveValue('&Ship -> f32');
  await expect(docs.search.paths).toHaveText(['harbor::Ship::draught']);
  await expect(docs.content).toBeHidden();
});

test('typing adds one entry, not one a key', async ({ docs, page }) => {
  await docs.open(INDEX);
  const entries = () => page.evaluate(() => history.length);
  const before = await entries();
  await docs.search.open();
  for (const typed of ['S', 'Sh', 'Shi']) {
    await docs.search.input.press(typed.at(-1));
    await docs.search.finished(typed);
  }
  expect(await entries()).toBe(before + 1);
});

test('the history checks of `docproof gui` pass @bfcache @file', async ({ guiChecks }) => {
  await guiChecks({ areas: ['history'] });
});

test('Back from a result restores the tab @builtin-only', async ({ docs, page }) => {
  await docs.open(INDEX);
  await docs.search.run('Ship');
  await docs.search.tab('In Return Types').click();
  await docs.search.rows.first().click();
  await expect(docs.heading).toContainText('Struct');
  await page.goBack();
  await docs.search.finished('Ship');
  await expect(docs.search.selectedTab).toContainText('In Return Types');
});

test('Escape leaves the search, and takes it out of the URL', async ({ docs, page }) => {
  await docs.open(SHIP);
  await docs.search.run('Dock');
  await page.keyboard.press('Escape');
  await expect(docs.content).toBeVisible();
  await expect(page).toHaveURL(docs.url(SHIP));
  await expect(page).toHaveTitle('Ship in harbor - Rust');
});

test('a page that opened with a search shows its content when the search is left @file', async ({
  docs,
  page,
}) => {
  await docs.open(`${INDEX}?search=Dock`);
  await expect(docs.search.paths.first()).toHaveText('harbor::Dock');
  await page.keyboard.press('Escape');
  await expect(docs.description).toBeVisible();
});

test('a sidebar link leaves the search for its target', async ({ docs }) => {
  await docs.open(SHIP);
  await docs.search.run('Dock');
  await docs.sidebar.link('draught').click();
  await expect(docs.item('method.draught')).toBeInViewport();
  await expect(docs.search.input).toBeHidden();
});

test('after going to the only result, Back does not bounce forward @file', async ({ docs, page }) => {
  await docs.settings.preset({ 'go-to-only-result': true });
  await docs.open(INDEX);
  await docs.search.open();
  await docs.search.input.fill('"draught"');
  await page.waitForURL(docs.url(`${SHIP}#method.draught`));
  await page.goBack();
  // rustdoc comes back to the page and we to the search; a search that has finished can no longer leave.
  if (page.url().includes('search=')) await docs.search.finished('"draught"');
  await page.waitForLoadState('networkidle');
  await expect(page).toHaveURL((url) => url.pathname.endsWith(INDEX));
});

test('the only result is not followed unless the setting is on', async ({ docs }) => {
  await docs.open(INDEX);
  await docs.search.run('"draught"');
  await docs.settings.open();
  await expect(docs.search.rows).toHaveCount(1);
});

test('go_to_first opens the best result', async ({ docs, page }) => {
  await page.goto(docs.url(`${INDEX}?search=Dock&go_to_first=true`), { waitUntil: 'commit' });
  await expect(page).toHaveURL(docs.url(DOCK));
});

test.describe('fragments', () => {
  test('#impl-…/method.name becomes the numbered anchor @file', async ({ docs, page }) => {
    await page.goto(docs.url(`${DOCK}#impl-Dock%3Cu64%3E/method.capacity`));
    await expect(page).toHaveURL(docs.url(`${DOCK}#method.capacity-1`));
    await expect(page.locator(':target')).toContainText('-> u64');
  });

  test('results for members of the same name open different impls', async ({ docs, page }) => {
    for (const type of ['u8', 'u64']) {
      await docs.open(INDEX);
      await docs.search.run(`Dock<${type}> -> ${type}`);
      await docs.search.rows.filter({ hasText: 'capacity' }).click();
      await page.waitForURL(/struct\.Dock\.html#method/);
      await expect(page.locator(':target')).toContainText(`-> ${type}`);
    }
  });

  test('a URL into a collapsed section opens it @everywhere', async ({ docs }) => {
    await docs.settings.preset({ 'auto-hide-trait-implementations': true, 'auto-hide-method-docs': true });
    await docs.open(`${SHIP}#method.tonnage`);
    await expect(docs.item('method.tonnage')).toBeInViewport();
    await expect(docs.section('method.tonnage')).toHaveAttribute('open');
  });

  test('a link into a collapsed section opens it, even when it is the current fragment', async ({ docs }) => {
    await docs.open(`${SHIP}#method.draught`);
    await docs.toggle('impl-Ship');
    await expect(docs.item('method.draught')).toBeHidden();
    await docs.sidebar.link('draught').click();
    await expect(docs.item('method.draught')).toBeInViewport();
  });
});

test.describe('the back/forward cache @bfcache', () => {
  /** Goes back, and proves that the page was not loaded again: only the cache keeps a listener alive. */
  async function leaveAndRestore(page, leave) {
    await page.evaluate(() => addEventListener('pageshow', (event) => (window.restored = event.persisted)));
    await leave();
    await page.evaluate(() => history.back());
    await expect.poll(() => page.evaluate(() => window.restored).catch(() => undefined)).toBe(true);
  }

  test('a theme changed on another page holds on the restored one', async ({ docs, page }) => {
    await docs.open(INDEX);
    await leaveAndRestore(page, async () => {
      await docs.listed('Ship').click();
      await page.waitForURL(docs.url(SHIP));
      await docs.settings.chooseTheme('ayu');
    });
    await expect(docs.root).toHaveAttribute('data-theme', 'ayu');
  });

  test('a restored search keeps its query, tab and title', async ({ docs, page }) => {
    await docs.open(INDEX);
    await docs.search.run('Ship');
    await docs.search.tab('In Return Types').click();
    await leaveAndRestore(page, async () => {
      await docs.search.rows.first().click();
      await page.waitForURL(/struct\.Ship\.html/);
    });
    await expect(docs.search.input).toHaveValue('Ship');
    await expect(docs.search.selectedTab).toContainText('In Return Types');
    await expect(page).toHaveTitle('"Ship" Search - Rust');
  });
});

// What search results show, how they are laid out, and how the keyboard moves through them.
import { boxOf, expect, test } from '../index.js';

test.beforeEach(({ docs }) => docs.open('harbor/index.html'));

test('a name has three tabs, each with the count of its rows @everywhere', async ({ docs: { search } }) => {
  await search.run('Ship');
  await expect(search.tabs).toContainText(['In Names', 'In Parameters', 'In Return Types']);
  const expected = { 'In Names': 'Ship', 'In Parameters': 'moor', 'In Return Types': 'Ship::launch' };
  for (const [title, path] of Object.entries(expected)) {
    await search.tab(title).click();
    await expect(search.paths.filter({ hasText: `harbor::${path}` }).first()).toBeVisible();
    await expect(search.rows).toHaveCount(await search.count(title));
  }
});

test('a row gives the kind in words, the path and the summary', async ({ docs: { search } }) => {
  for (const [name, kind, path, summary] of [
    ['moor', 'function', 'harbor::moor', 'Ties a ship up.'],
    ['charts', 'module', 'harbor::charts', 'Maps of the coast.'],
    ['Calm', 'enum variant', 'harbor::Swell::Calm', 'Flat water.'],
    ['Jetty', 'type alias', 'harbor::Jetty', 'A small dock.'],
  ]) {
    await search.run(name);
    await expect(search.kinds.first()).toHaveText(kind);
    await expect(search.paths.first()).toHaveText(path);
    await expect(search.summaries.first()).toHaveText(summary);
  }
});

test('an alias is shown with its item, and a summary keeps its code', async ({ docs: { search } }) => {
  await search.run('freighter');
  await expect(search.paths.first()).toHaveText('freighter - see harbor::Ship');
  await expect(search.summaries.first().locator('code')).toHaveText('Crate');
});

test('the search checks of `docproof gui` pass', async ({ guiChecks }) => {
  await guiChecks({ areas: ['search'] });
});

test('a long summary is cut to one line beside its path', async ({ docs, page }) => {
  await page.setViewportSize({ width: 900, height: 700 });
  await docs.search.run('"draught"');
  await expect(docs.search.summaries).toContainText('Measures');
  const [path, summary] = [await boxOf(docs.search.paths), await boxOf(docs.search.summaries)];
  expect(summary.height).toBeLessThan(path.height * 1.5);
  expect(Math.abs(summary.top - path.top)).toBeLessThanOrEqual(4);
  expect(await docs.overflow()).toBe(0);
});

test('on a phone the summary is stacked below the path @phone', async ({ docs }) => {
  await docs.search.run('"draught"');
  await expect(docs.search.summaries).toContainText('Measures');
  const [path, summary] = [await boxOf(docs.search.paths), await boxOf(docs.search.summaries)];
  expect(summary.top).toBeGreaterThanOrEqual(path.bottom);
  expect(await docs.overflow()).toBe(0);
});

test('a search by type shows signatures with the matches marked', async ({ docs: { search } }) => {
  await search.run('Ship -> f32');
  await expect(search.tabs).toHaveText([/In Function Signatures/]);
  await expect(search.signatures).toHaveText(['&Ship, u8 -> f32']);
  await expect(search.signatures.locator('strong')).toHaveText(['Ship', 'f32']);
  await search.run('-> Manifest');
  await expect(search.tabs).toHaveText([/In Function Return Types/]);
});

test('a misspelt type is corrected, and says so', async ({ docs: { search } }) => {
  await search.run('Manifesd');
  await expect(search.correction).toHaveCount(0);
  await search.tab('In Return Types').click();
  await expect(search.correction).toContainText(/"Manifesd" not found.*"Manifest"/);
  await expect(search.paths.filter({ hasText: 'Ship::manifest' })).toBeVisible();
});

test('a bad query gets an error, and a vain one says that nothing was found', async ({
  docs: { search },
}) => {
  await search.run('Dock<');
  await expect(search.error).toContainText('Query parser error');
  await expect(search.error.locator('code').first()).toHaveText('<');
  await search.run('zzyzzx');
  await expect(search.error).toHaveCount(0);
  await expect(search.noResults).toContainText('No results');
  expect(await search.count('In Names')).toBe(0);
});

test('markup in a query stays text', async ({ docs, page }) => {
  const query = '<img src=missing.png onerror="throw 1">';
  await docs.open(`harbor/index.html?search=${encodeURIComponent(query)}`);
  await docs.search.finished(query);
  await expect(docs.search.input).toHaveValue(query);
  await expect(page.locator('#search img')).toHaveCount(0);
});

test('the crate filter narrows the results, and is kept in the URL', async ({ docs: { search }, page }) => {
  await search.run('"launch"');
  await expect(search.paths).toHaveText(['harbor::Ship::launch', 'tugboat::Tug::launch']);
  await search.crateFilter.selectOption('tugboat');
  await expect(search.paths).toHaveText(['tugboat::Tug::launch']);
  await expect(page).toHaveURL(/filter-crate=tugboat/);
  await page.reload();
  await expect(search.crateFilter).toHaveValue('tugboat');
  await expect(search.paths).toHaveText(['tugboat::Tug::launch']);
});

test('nothing of the search is loaded until the reader searches', async ({ docs, page }) => {
  const requested = [];
  page.on('request', (request) => /search[-.]/.test(request.url()) && requested.push(request.url()));
  await docs.open('harbor/struct.Ship.html');
  expect(requested).toEqual([]);
  await docs.search.run('Dock');
  expect(requested).not.toEqual([]);
});

test('an index that cannot be loaded is reported @builtin-only', async ({ docs, page, pageProblems }) => {
  await page.route('**/search.index/**', (route) => route.abort());
  await docs.search.open();
  await docs.search.input.fill('Dock');
  await expect(page).toHaveTitle(/Dock/);
  await expect(page.locator('.search-form.loading')).toHaveCount(0);
  await expect(docs.search.error).toContainText('The search did not run');
  expect(pageProblems.splice(0).join()).toContain('search.index');
});

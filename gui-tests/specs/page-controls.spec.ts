// Collapsing, help, shortcuts, copy buttons, and the impls that scripts add to a page.
import { boxOf, expect, test } from '../index.js';

const SHIP = 'harbor/struct.Ship.html';
const EXAMPLE = `// Every ship needs a name.
let ship = harbor::Ship::launch("Petrel");
assert_eq!(ship.name, "Petrel");`;

test.describe('collapsing', () => {
  test.beforeEach(({ docs }) => docs.open(SHIP));

  test('the arrow toggles a method, and its signature does not', async ({ docs }) => {
    await docs.item('method.launch').click({ position: { x: 12, y: 12 } });
    await expect(docs.section('method.launch')).toHaveAttribute('open');
    await docs.toggle('method.launch');
    await expect(docs.section('method.launch')).not.toHaveAttribute('open');
    await docs.toggle('method.launch');
    await expect(docs.section('method.launch')).toHaveAttribute('open');
  });

  test('the arrow is a button that says whether its section is open @builtin-only', async ({ docs }) => {
    const arrow = docs.section('method.launch').getByRole('button', { name: 'Details' });
    await expect(arrow).toHaveAttribute('aria-expanded', 'true');
    await arrow.press('Enter');
    await expect(arrow).toHaveAttribute('aria-expanded', 'false');
    await expect(docs.section('method.launch')).not.toHaveAttribute('open');
  });

  test('Summary leaves a list of methods, and Show all undoes it @everywhere', async ({ docs }) => {
    await docs.collapseAllButton.click();
    await expect(docs.description).toBeHidden();
    await expect(docs.item('method.launch')).toBeVisible();
    await expect(docs.section('method.launch')).not.toHaveAttribute('open');
    await expect(docs.collapseAllButton).toHaveText('Show all');
    await docs.collapseAllButton.click();
    await expect(docs.description).toBeVisible();
    await expect(docs.collapseAllButton).toHaveText('Summary');
  });

  test('- collapses, _ collapses impl blocks too, and + expands', async ({ docs, page }) => {
    await page.keyboard.press('-');
    await expect(docs.description).toBeHidden();
    await expect(docs.item('method.launch')).toBeVisible();
    await page.keyboard.press('_');
    await expect(docs.item('method.launch')).toBeHidden();
    await page.keyboard.press('+');
    await expect(docs.description).toBeVisible();
    await expect(docs.item('method.launch')).toBeVisible();
  });
});

test.describe('help', () => {
  test('the popover fits the window, and gives way to the settings @everywhere', async ({ docs, page }) => {
    await docs.open(SHIP);
    await docs.helpButton.click();
    await expect(docs.help).toContainText('Keyboard Shortcuts');
    const { left, right } = await boxOf(docs.help);
    expect(left).toBeGreaterThanOrEqual(0);
    expect(right).toBeLessThanOrEqual(page.viewportSize().width);
    await docs.settings.open();
    await expect(docs.help).toBeHidden();
  });

  test('? opens it and Escape closes it', async ({ docs, page }) => {
    await docs.open(SHIP);
    await page.keyboard.press('?');
    await expect(docs.help).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(docs.help).toBeHidden();
  });

  test('it has a page of its own', async ({ docs }) => {
    await docs.open('help.html');
    await expect(docs.content.locator(docs.help)).toContainText('Keyboard Shortcuts');
  });
});

test('S and / go to the search, where keys are text again', async ({ docs, page }) => {
  for (const key of ['s', '/']) {
    await docs.open(SHIP);
    await page.keyboard.press(key);
    await expect(docs.search.input).toBeFocused();
    await page.keyboard.type('s-?');
    await expect(docs.search.input).toHaveValue('s-?');
  }
});

test('the first Tab offers to skip to the content', async ({ docs, page }) => {
  await docs.open(SHIP);
  await page.keyboard.press('Tab');
  await expect(page.locator(':focus')).toBeInViewport();
  await page.keyboard.press('Enter');
  await expect(docs.content).toBeFocused();
});

test.describe('copying', () => {
  test('the path of an item @file', async ({ docs }) => {
    await docs.open('harbor/charts/buoys/struct.Buoy.html');
    await docs.copyPathButton.click();
    await expect.poll(() => docs.clipboard()).toBe('harbor::charts::buoys::Buoy');
  });

  for (const [title, numbered] of [
    ['an example', false],
    ['an example, without its line numbers @builtin-only', true],
  ]) {
    test(title, async ({ docs }) => {
      await docs.settings.preset({ 'line-numbers': numbered });
      await docs.open(SHIP);
      await docs.examples.first().hover();
      await docs.examples.locator('.copy-button').click();
      await expect.poll(() => docs.clipboard()).toBe(EXAMPLE);
    });
  }

  test('where the browser has no clipboard API', async ({ docs, page }) => {
    await page.addInitScript(() => delete Navigator.prototype.clipboard);
    await docs.open(SHIP);
    await docs.copyPathButton.click();
    await expect.poll(() => docs.clipboard()).toBe('harbor::Ship');
  });
});

test('a trait lists the implementors of other crates, once each @file', async ({ docs, page }) => {
  await docs.open('harbor/trait.Vessel.html');
  const implementors = page.locator('#implementors-list .impl > .code-header');
  await expect(implementors).toHaveText(['impl Vessel for Ship', 'impl Vessel for Tug']);
  await implementors.getByRole('link', { name: 'Tug' }).click();
  await expect(page).toHaveURL(docs.url('tugboat/struct.Tug.html'));
});

test('a type alias shows the impls that apply to it @file', async ({ docs }) => {
  await docs.open('harbor/type.Jetty.html');
  await docs.sidebar.link('capacity').click();
  await expect(docs.section('method.capacity')).toContainText('The room in a small dock.');
  await expect(docs.content).not.toContainText('large dock');
});

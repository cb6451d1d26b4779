// Tooltips. The page's clock is stopped, so each delay is tested to the millisecond.
import { boxOf, expect, test } from '../index.js';

const SHIP = 'harbor/struct.Ship.html';
const MOOR = 'harbor/fn.moor.html';

test.describe('under the pointer', () => {
  test.beforeEach(async ({ docs }) => {
    await docs.tooltips.stopClock();
    await docs.open(SHIP);
    await docs.tooltips.notableTraitMark.hover();
  });

  test('it opens after 300 ms, with no fade in @file', async ({ docs: { tooltips } }) => {
    await tooltips.wait(299);
    await expect(tooltips.popover).toHaveCount(0);
    await tooltips.wait(1);
    const look = await tooltips.popover.evaluate((popover) => {
      const { opacity, animationName } = getComputedStyle(popover);
      return { opacity, animationName, animations: popover.getAnimations().length };
    });
    expect(look).toEqual({ opacity: '1', animationName: 'none', animations: 0 });
    await expect(tooltips.popover).toContainText('impl Iterator for Manifest');
  });

  test('a passing pointer opens nothing @builtin-only', async ({ docs: { tooltips } }) => {
    await tooltips.wait(200);
    await tooltips.movePointerAway();
    await tooltips.wait(150);
    await expect(tooltips.popover).toHaveCount(0);
  });

  test('it fades out for 450 ms', async ({ docs: { tooltips } }) => {
    await tooltips.wait(300);
    await tooltips.movePointerAway();
    await expect(tooltips.fading).toHaveCSS('transition-duration', '0.45s');
    await expect(tooltips.fading).toHaveCSS('opacity', '0');
    await tooltips.wait(449);
    await expect(tooltips.popover).toHaveCount(1);
    await tooltips.wait(1);
    await expect(tooltips.popover).toHaveCount(0);
  });

  test('the pointer can travel into it', async ({ docs: { tooltips } }) => {
    await tooltips.wait(300);
    await tooltips.popover.hover();
    await tooltips.wait(2000);
    await expect(tooltips.popover).toHaveCSS('opacity', '1');
  });

  test('coming back cancels the fade', async ({ docs: { tooltips } }) => {
    await tooltips.wait(300);
    await tooltips.movePointerAway();
    await tooltips.wait(400);
    await expect(tooltips.fading).toHaveCount(1);
    await tooltips.popover.hover();
    await tooltips.wait(2000);
    await expect(tooltips.fading).toHaveCount(0);
    await expect(tooltips.popover).toHaveCSS('opacity', '1');
  });

  test('a click pins it, and Escape closes it', async ({ docs, page }) => {
    const { tooltips } = docs;
    await tooltips.notableTraitMark.click();
    await tooltips.movePointerAway();
    await tooltips.wait(2000);
    await expect(tooltips.popover).toHaveCSS('opacity', '1');
    await page.keyboard.press('Escape');
    await expect(tooltips.popover).toHaveCount(0);
    await expect(page).toHaveURL(docs.url(SHIP));
  });
});

test('the tooltip checks of `docproof gui` pass', async ({ guiChecks }) => {
  await guiChecks({ areas: ['tooltips'] });
});

test('each marked example says why', async ({ docs }) => {
  await docs.open(MOOR);
  const reasons = { compile_fail: /fails to compile/, should_panic: /panics/, ignore: /not tested/ };
  for (const [kind, reason] of Object.entries(reasons)) {
    await docs.tooltips.exampleMark(kind).click();
    await expect(docs.tooltips.popover).toHaveText(reason);
    await docs.tooltips.exampleMark(kind).click();
    await expect(docs.tooltips.popover).toHaveCount(0);
  }
});

test('Enter opens it, Tab reaches its links, and leaving returns to the mark', async ({ docs, page }) => {
  const { popover, notableTraitMark } = docs.tooltips;
  await docs.open(SHIP);
  await notableTraitMark.press('Enter');
  for (const link of await popover.getByRole('link').all()) {
    await page.keyboard.press('Tab');
    await expect(link).toBeFocused();
  }
  await page.keyboard.press('Tab');
  await expect(notableTraitMark).toBeFocused();
  await notableTraitMark.press('Enter');
  await page.keyboard.press('Escape');
  await expect(popover).toHaveCount(0);
  await expect(notableTraitMark).toBeFocused();
});

test('a tap opens it, and a tap elsewhere closes it @phone @emulation', async ({ docs }) => {
  await docs.open(MOOR);
  await docs.tooltips.exampleMark('compile_fail').tap();
  await expect(docs.tooltips.popover).toBeVisible();
  await docs.heading.getByText('moor').tap();
  await expect(docs.tooltips.popover).toHaveCount(0);
});

test('it stays between the sides of the window, next to its mark', async ({ docs, page }) => {
  await docs.open('harbor/fn.unload_everything_aboard.html');
  // Where a long signature would end: the popover cannot start there and fit.
  await docs.tooltips.notableTraitMark.evaluate((mark) => (mark.style.float = 'right'));
  await docs.tooltips.notableTraitMark.click();
  const [mark, popover] = [await boxOf(docs.tooltips.notableTraitMark), await boxOf(docs.tooltips.popover)];
  expect(popover.left).toBeGreaterThanOrEqual(0);
  expect(popover.right).toBeLessThanOrEqual(page.viewportSize().width);
  expect(Math.abs(popover.top - mark.bottom)).toBeLessThanOrEqual(10);
});

test('at the bottom of the window it is still seen whole', async ({ docs, page }) => {
  await page.setViewportSize({ width: 1000, height: 300 });
  await docs.open(SHIP);
  await docs.tooltips.notableTraitMark.evaluate((mark) => mark.scrollIntoView({ block: 'end' }));
  await docs.tooltips.notableTraitMark.click();
  await expect(docs.tooltips.popover).toBeInViewport({ ratio: 1 });
});

// Local images and edit links, which rustdoc does not have.
import { boxOf, expect, test } from '../index.js';
import { THEMED } from '../sites/locations.js';

test.describe('@builtin-only @everywhere', () => {
  test('a local image is copied into the site, loads, and fits the column', async ({ docs }) => {
    await docs.open(`${THEMED}/lighthouse/view/index.html`);
    const image = docs.description.getByRole('img', { name: 'The tower at night' });
    await expect(image).toHaveAttribute('src', /^\.\.\/\.\.\/doc\.files\/tower-\w+\.svg$/);
    await expect(image).toHaveJSProperty('naturalWidth', 900);
    expect((await boxOf(image)).right).toBeLessThanOrEqual((await boxOf(docs.description)).right);
  });

  test('an Edit icon stands beside each source link', async ({ docs, page }) => {
    await docs.open(`${THEMED}/lighthouse/struct.Tower.html`);
    const linesOf = [
      [docs.content.locator('.main-heading'), 'L10-L10'],
      [docs.item('impl-Tower'), 'L12-L15'],
      [docs.item('method.light'), 'L14-L14'],
    ];
    for (const [header, lines] of linesOf) {
      const edit = header.getByRole('link', { name: 'Edit' });
      await expect(edit).toHaveAttribute('href', `https://example.com/edit/lib.rs#${lines}`);
      const [icon, source] = [await boxOf(edit), await boxOf(header.getByRole('link', { name: 'Source' }))];
      expect(icon.width).toBeGreaterThanOrEqual(24);
      expect(icon.right).toBeLessThanOrEqual(page.viewportSize().width);
      expect(icon.left - source.right).toBeGreaterThanOrEqual(0);
      expect(icon.left - source.right).toBeLessThanOrEqual(12);
      expect(Math.abs(icon.top - source.top)).toBeLessThanOrEqual(6);
    }
  });
});

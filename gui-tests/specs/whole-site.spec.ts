// The checks of `docproof gui` that look at pages one by one.
import { expect, test } from '../index.js';

test('every page loads without an error, and fits a desktop and a phone', async ({ guiChecks }) => {
  test.slow();
  const { pages } = await guiChecks({ areas: ['script', 'layout', 'contrast'], allPages: true });
  expect(pages).toEqual(
    expect.arrayContaining(['harbor/all.html', 'tugboat/struct.Tug.html', 'src/harbor/charts/buoys.rs.html']),
  );
});

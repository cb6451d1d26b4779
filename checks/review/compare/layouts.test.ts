import { expect, test } from 'vitest';
import { affectedLayouts, layoutsOf } from './layouts.js';

const PAGES: Record<string, string> = {
  plain: '<p>one</p>',
  twin: '<p>another</p>',
  code: '<p><code>x</code></p>',
  warning: '<p>x</p><div class="warning"></div>',
  both: '<p><code>x</code></p><div class="warning"></div>',
  folded: '<p>x</p><details><summary>x</summary><div class="warning"></div></details>',
};

async function search(differs: (page: string) => boolean) {
  const rendered: string[] = [];
  const layouts = layoutsOf(Object.keys(PAGES), (page) => PAGES[page]!);
  const affected = await affectedLayouts(layouts, async (page) => (rendered.push(page), differs(page)));
  return { rendered, affected: affected.flatMap(({ pages }) => pages).sort() };
}

test('a change that shows nowhere costs only the pages that cover every kind of element', async () => {
  expect(await search(() => false)).toEqual({ rendered: ['both', 'folded'], affected: [] });
});

test('a rule for one class reaches exactly the pages that show it', async () => {
  expect((await search((page) => ['warning', 'both'].includes(page))).affected).toEqual(['both', 'warning']);
});

test('a rule for every page reaches them all without rendering them all', async () => {
  const { rendered, affected } = await search(() => true);
  expect(affected).toEqual(Object.keys(PAGES).sort());
  expect(rendered).toEqual(['both', 'folded', 'plain']);
});

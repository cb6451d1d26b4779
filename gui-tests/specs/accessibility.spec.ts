// axe-core finds nothing serious, in any theme. rustdoc's own colours and markup do not pass.
import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from '../index.js';

const SCENES = {
  'a crate, with the settings': async (docs) => {
    await docs.open('harbor/index.html');
    await docs.settings.open();
  },
  'a struct, with a target and a tooltip': async (docs) => {
    await docs.open('harbor/struct.Ship.html#method.manifest');
    await docs.tooltips.notableTraitMark.click();
  },
  'examples, with the help': async (docs) => {
    await docs.open('harbor/fn.moor.html');
    await docs.helpButton.click();
  },
  'search results': async (docs) => {
    await docs.open('harbor/index.html');
    await docs.search.run('Manifesd');
    await docs.search.tab('In Return Types').click();
    await docs.search.rows.first().focus();
  },
  'source, with the file tree': async (docs) => {
    await docs.open('src/tugboat/lib.rs.html#3-8');
    await docs.sidebar.showButton.click();
  },
};

async function expectNothingSerious(docs) {
  test.slow();
  for (const [scene, arrange] of Object.entries(SCENES)) {
    await arrange(docs);
    const { violations } = await new AxeBuilder({ page: docs.page })
      .options({ resultTypes: ['violations'] })
      .setLegacyMode()
      .analyze();
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
    expect.soft(serious, scene).toEqual([]);
  }
}

test.describe('@builtin-only', () => {
  for (const theme of ['light', 'dark', 'ayu']) {
    test(`the ${theme} theme`, async ({ docs }) => {
      await docs.settings.preset({ theme, 'use-system-theme': false });
      await expectNothingSerious(docs);
    });
  }

  test('the phone layout @phone', ({ docs }) => expectNothingSerious(docs));
});

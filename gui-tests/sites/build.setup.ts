// The step that each generator's projects depend on, so that its sites are built once a run.
import { test } from '@playwright/test';
import { buildSites } from './build.js';

test('build the sites', async () => {
  test.slow();
  await buildSites(test.info().project.name.startsWith('rustdoc') ? 'rustdoc' : 'builtin');
});

// Under `npm run coverage`, saves what ran of the report's script beside Node's own results, in the same format.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from '@playwright/test';
import { writeAtomically } from '../../platform/atomic-write.js';
import { packageFile } from '../../platform/package-files.js';

const VIEWER = packageFile('dist', 'viewer', 'main.js');

/** Call it before any hook that opens a report. */
export function recordViewerCoverage() {
  const folder = process.env.NODE_V8_COVERAGE;
  if (!folder) return;
  test.beforeEach(({ page }) => page.coverage.startJSCoverage({ resetOnNavigation: false }));
  test.afterEach(async ({ page }) => {
    // The script is inside the report's page, so only its text identifies it.
    const viewer = readFileSync(VIEWER, 'utf8');
    const result = (await page.coverage.stopJSCoverage())
      .filter(({ source }) => source === viewer)
      .map(({ scriptId, functions }) => ({ scriptId, functions, url: pathToFileURL(VIEWER).href }));
    writeAtomically(join(folder, `viewer-${randomUUID()}.json`), JSON.stringify({ result }));
  });
}

// Finds the files that ship with the package.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This module runs from platform/ under test and from dist/ once bundled: both are one level down.
const PACKAGE_ROOT = fileURLToPath(new URL('..', import.meta.url));

/** `packageFile('dist', 'fixture.worker.js')`, `packageFile('data', 'std')`. */
export function packageFile(...segments: string[]): string {
  return join(PACKAGE_ROOT, ...segments);
}

// Builds the project's docs for `verify` and `gui` when they are given no site, with the settings that every command shares.
import { join } from 'node:path';
import { configuredBuild } from '../checks/config/build.js';
import type { Project } from '../checks/config/load.js';
import { buildSide } from '../checks/review/sources/build.js';
import { UsageError } from '../platform/errors.js';
import { isFile } from '../platform/file-kind.js';
import { exitOnTermination } from './interrupt.js';

/** Returns a temporary folder. */
export async function buildProjectSite(project: Project): Promise<string> {
  if (!isFile('Cargo.toml'))
    throw new UsageError('give a site, or run this in a Cargo package to build its docs first');
  exitOnTermination();
  const settings = {
    ...configuredBuild(project),
    cacheDir: join(project.stateDir, 'target'),
    needsApi: false,
  };
  const { site } = await buildSide({ kind: 'package', origin: { name: '.' } }, settings);
  return site.onDisk();
}

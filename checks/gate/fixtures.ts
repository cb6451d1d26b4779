// Runs a project's fixtures as a part of `docproof ci`, if it has any.
import { resolve } from 'node:path';
import { isFolder } from '../../platform/file-kind.js';
import { extensionOf } from '../../platform/paths.js';
import { counted } from '../../platform/plural.js';
import { readText } from '../../platform/text-file.js';
import { FileError } from '../../platform/errors.js';
import type { TestFile } from '../fixture/test-file.js';
import { countByStatus } from '../report/pretty.js';
import type { Report } from '../report/result.js';
import type { FailedFixture } from '../review/findings/failed-fixtures.js';
import { discoverTests } from '../runner/discover.js';
import { planRun } from '../runner/plan.js';
import { WorkerPool } from '../runner/pool.js';
import { type RunHooks, runPlan } from '../runner/run.js';
import { DEFAULT_PATHS, type RunSettings } from '../runner/settings.js';

export interface FixtureRun {
  /** Undefined for a project that has no fixtures. */
  readonly tests?: Report;
  readonly leftOut: readonly string[];
}

/** `noBrowser` is the reason why there is no browser, if there is none. */
export async function runProjectFixtures(
  settings: RunSettings,
  noBrowser: string | undefined,
  hooks: RunHooks,
): Promise<FixtureRun> {
  // A config may name the default folder before the project has one.
  const hasOwnPaths = settings.paths?.some(
    (path) => !DEFAULT_PATHS.some((usual) => resolve(usual) === resolve(path)),
  );
  if (!hasOwnPaths && !hasDefaultFixtures()) return { leftOut: [] };
  const plan = await planRun(settings);
  const runnable = plan.tests.filter(({ path }) => noBrowser === undefined || extensionOf(path) !== '.goml');
  const scripts = plan.tests.length - runnable.length;
  const leftOut = scripts > 0 ? [`${counted(scripts, '.goml script')}, because ${noBrowser}.`] : [];
  const pool = new WorkerPool();
  try {
    return { tests: await runPlan({ ...plan, tests: runnable }, pool, hooks), leftOut };
  } finally {
    await pool.stop();
  }
}

export function failedFixturesOf(report: Report | undefined): FailedFixture[] {
  return (report?.tests ?? []).flatMap(({ file, failures, rerun }) =>
    failures.map(({ line, message }) => ({ file, line, message, rerun })),
  );
}

/** Such as `Fixtures: 3 passed, 1 failed.` */
export function fixtureCounts(report: Report | undefined): string[] {
  const counts = Object.entries(report ? countByStatus(report) : {}).filter(([, count]) => count > 0);
  return counts.length > 0
    ? [`Fixtures: ${counts.map(([status, count]) => `${count} ${status}`).join(', ')}.`]
    : [];
}

/** Many projects have a `fixtures/` of input for their own tests. Ours has a directive, an annotation, a case or a script. */
function hasDefaultFixtures(): boolean {
  const folders = DEFAULT_PATHS.filter((path) => isFolder(path));
  return discoverTests(folders, undefined).tests.some(checksSomething);
}

function checksSomething({ path }: TestFile): boolean {
  try {
    return extensionOf(path) !== '.rs' || /^\s*\/\/\s?@|\/\/(?:\[.*\])?~/m.test(readText(path));
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}

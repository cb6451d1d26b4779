// The package's API. Each function loads its code when it is first called, so importing a config stays cheap.
import type { Problem, VerifyReport } from './checks/links/problem.js';
import type { VerifySettings } from './checks/verify/verify.js';
import type { Report } from './checks/report/result.js';
import type { DiffReport } from './checks/review/model/result.js';
import type { DiffSettings } from './checks/review/model/settings.js';
import type { RunHooks } from './checks/runner/run.js';
import type { TestSettings } from './checks/runner/settings.js';
import type { Site } from './checks/site.js';
import type { GenerateResult, GenerateSettings } from './generator/generate.js';

export { type Config, defineConfig, type TestConfig } from './checks/config/types.js';
export type { Failure, Report, TestResult } from './checks/report/result.js';
export { memorySite, openSite, type Site } from './checks/site.js';
export { FileError, UsageError } from './platform/errors.js';
export type { RunHooks, TestSettings };

/** Does what `docproof test` does, and prints nothing. A failed test is in the report; wrong use rejects. */
export async function runFixtures(settings?: TestSettings, hooks?: RunHooks): Promise<Report> {
  return (await import('./checks/runner/run.js')).runFixtures(settings, hooks);
}

export type { GenerateResult, GenerateSettings };

/** Does what `docproof doc` does, and prints nothing. Errors in the docs are in the result; wrong use rejects. */
export async function generate(settings?: GenerateSettings): Promise<GenerateResult> {
  return (await import('./generator/generate.js')).generate(settings);
}

export type { Problem, VerifyReport, VerifySettings };

/** Does what `docproof verify` does, and prints nothing. `site` is a site or its folder; wrong use rejects. */
export async function verifySite(site: Site | string, settings?: VerifySettings): Promise<VerifyReport> {
  return (await import('./checks/verify/verify.js')).verifySite(site, settings);
}

export type { DiffReport, DiffSettings };

/** Does what `docproof diff` does with two sites or their folders, and prints nothing. Wrong use rejects. */
export async function diffSites(
  base: Site | string,
  head: Site | string,
  settings?: DiffSettings,
): Promise<DiffReport> {
  return (await import('./checks/review/diff.js')).diffSites(base, head, settings);
}

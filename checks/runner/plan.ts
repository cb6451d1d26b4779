// Decides which tests a run holds, and refuses a run that could not test anything.
import { resolve } from 'node:path';
import { UsageError } from '../../platform/errors.js';
import { siblingOf } from '../../platform/file-kind.js';
import { shortHash } from '../../platform/hash.js';
import { displayPath, isInside } from '../../platform/paths.js';
import type { TestFile, TestOptions } from '../fixture/test-file.js';
import { type FlagSpellings, mayUseRenamedFlags } from '../generators/flag-spellings.js';
import { requireGenerator, spellingsOf } from '../generators/index.js';
import { packageUsesOf, textOrNothing } from '../kinds/package-uses.js';
import type { Report, TestResult } from '../report/result.js';
import { takeShard } from '../report/shards.js';
import { openSite } from '../site.js';
import { orphanedSnapshots } from '../snapshot/orphans.js';
import { discoverTests } from './discover.js';
import { ProjectDocs } from './project-docs.js';
import { DEFAULT_PATHS, type RunSettings, testOptionsOf, type TestSettings } from './settings.js';
import { unusedSettings } from './unused-settings.js';

export interface Plan {
  readonly settings: TestSettings;
  readonly options: TestOptions;
  readonly tests: readonly TestFile[];
  readonly projectDocs: ProjectDocs;
  /** Failures that are known before any test runs. */
  readonly orphans: readonly TestResult[];
  readonly folders: readonly string[];
  readonly warnings: readonly string[];
  readonly shard?: Report['shard'];
}

export async function planRun(settings: RunSettings): Promise<Plan> {
  const options = testOptionsOf(settings);
  const { filter = [], shard } = settings;
  const paths = settings.paths?.length ? settings.paths : DEFAULT_PATHS;
  for (const folder of [settings.site, settings.sites]) if (folder !== undefined) openSite(folder);
  await requireGenerator(options.generator);
  const { tests: found, folders } = discoverTests(paths, options.out ?? options.sites);
  const wanted = (file: string): boolean => filter.length === 0 || filter.some((part) => file.includes(part));
  const tests = found
    .filter((test) => wanted(test.file))
    .map((test) => ({ ...test, packageUses: packageUsesOf(test.path) }));
  if (found.length === 0)
    throw new UsageError(`no test was found in ${paths.join(', ')}; \`docproof new NAME\` starts one`);
  if (tests.length === 0)
    throw new UsageError(
      `no test's path contains ${filter.join(' or ')}, of the ${found.length} that were found`,
    );
  const isEmpty = (path: string): boolean => !found.some((test) => isInside(resolve(path), test.path));
  const warnings = [
    ...paths.filter(isEmpty).map((path) => `no test was found in ${path}`),
    ...unusedSettings(settings, found, tests),
  ];
  const checksOrphans = options.strict && (shard?.index ?? 1) === 1;
  const orphans = checksOrphans
    ? folders.flatMap(orphanedSnapshots).map(displayPath).filter(wanted).map(orphanResult)
    : [];
  const projectDocs = new ProjectDocs(settings.project ?? {}, options);
  const spellings = await spellingsFor(tests, options);
  const plan = {
    settings,
    options: { ...options, spellings },
    tests,
    projectDocs,
    orphans,
    folders,
    warnings,
  };
  if (!shard) return plan;
  const suite = shortHash(
    tests.map((test) => test.path.slice(test.suite.length).replaceAll('\\', '/')).join('\n'),
  );
  return { ...plan, tests: takeShard(tests, shard), shard: { ...shard, suite } };
}

/** Asked here, so that the generator is started once for the run and not by each worker. */
async function spellingsFor(
  tests: readonly TestFile[],
  { generator, sites }: TestOptions,
): Promise<FlagSpellings | undefined> {
  if (generator === 'builtin' || sites !== undefined) return undefined;
  const isNeeded = tests.some(({ path }) =>
    mayUseRenamedFlags(textOrNothing(siblingOf(path, '.rs') ?? path)),
  );
  return isNeeded ? spellingsOf(generator) : undefined;
}

function orphanResult(file: string): TestResult {
  return {
    file,
    status: 'failed',
    failures: [{ line: 1, message: 'no fixture uses this snapshot; delete it' }],
  };
}

// The whole of `docproof ci`: the base, both builds, the fixtures, the browser checks, the comparison and the verdict.
import { join } from 'node:path';
import { FileError, messageOf, UsageError } from '../../platform/errors.js';
import { NoBrowserError, requireBrowser } from '../browser/find-browser.js';
import type { GuiSettings } from '../gui/check-site.js';
import { readApprovals, withApprovals } from '../review/approvals.js';
import { compareSites, type ComparisonExtras } from '../review/diff.js';
import type { Category } from '../review/findings/kind.js';
import type { DiffReport } from '../review/model/result.js';
import type { DiffSettings } from '../review/model/settings.js';
import { RenderingBrowser } from '../review/pixels/browser.js';
import { withGate } from '../review/policy.js';
import { failureReport } from '../review/report/failure.js';
import { branchLines } from '../review/sources/branch-lines.js';
import { commitApprovals } from '../review/sources/commit-approvals.js';
import { startBrowserEarly } from '../review/sources/early-browser.js';
import { type Source, WORKING_TREE } from '../review/sources/find.js';
import { Repository } from '../review/sources/git.js';
import type { RunHooks } from '../runner/run.js';
import type { RunSettings } from '../runner/settings.js';
import type { VerifySettings } from '../verify/verify.js';
import { runBrowserChecks } from './browser-checks.js';
import { findBase } from './find-base.js';
import { failedFixturesOf, fixtureCounts, runProjectFixtures } from './fixtures.js';
import { buildBothSides, type BuiltSides, type SidesRequest } from './sides.js';

export interface GateSettings extends DiffSettings, SidesRequest, Pick<ComparisonExtras, 'onPage'> {
  readonly out: string;
  readonly base: string | undefined;
  readonly failOn: readonly Category[];
  readonly test: RunSettings;
  readonly verify: VerifySettings;
  readonly gui: GuiSettings;
  readonly onFixture?: RunHooks['onResult'];
}

interface Compared {
  readonly report: DiffReport;
  readonly checked: readonly string[];
  readonly leftOut: readonly string[];
}

/** The folder within the report for the screenshots and traces of the browser checks. */
export const EVIDENCE_FOLDER = 'gui';

/** A head that does not build gives a report that fails. Wrong use, or a base that cannot be had, throws a `UsageError`. */
export async function runGate(settings: GateSettings): Promise<DiffReport> {
  const { offline, failOn } = settings;
  const approvals = readApprovals(settings.approvals);
  const repository = await Repository.around('.');
  if (typeof repository === 'string')
    throw new UsageError(`\`ci\` compares a branch with its base, and needs a git repository: ${repository}`);
  const base = await findBase(repository, { given: settings.base, offline, env: process.env });
  const sources: [Source, Source] = [
    { kind: 'revision', origin: { name: base.name, commit: base.commit }, repository },
    {
      kind: 'working-tree',
      origin: { name: WORKING_TREE, commit: await repository.commitOf('HEAD') },
      repository,
    },
  ];

  const browser = new RenderingBrowser();
  startBrowserEarly(browser, sources, settings);
  const { report, checked, leftOut } = await buildAndCheck(sources, settings, browser).finally(() =>
    browser.close(),
  );
  const whole: DiffReport = {
    ...report,
    warnings: [...base.notes, ...report.warnings],
    approvedInCommits: await commitApprovals(sources),
  };
  const lines = await branchLines(sources, base.branchTip);
  return withGate(withApprovals(whole, approvals), { failOn, lines, checked, leftOut });
}

async function buildAndCheck(
  sources: readonly [Source, Source],
  settings: GateSettings,
  browser: RenderingBrowser,
): Promise<Compared> {
  let sides: BuiltSides;
  try {
    sides = await buildBothSides(sources, settings);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return {
      report: failureReport(sources[0].origin, sources[1].origin, error.message),
      checked: [],
      leftOut: [],
    };
  }
  const noBrowser = await whyNoBrowser();
  const { cargoFlags, docFlags, docsRs, frontEnd } = settings;
  const built = { site: sides.head.site.onDisk(), record: sides.head.build?.record };
  const test = {
    ...settings.test,
    shard: settings.shard,
    project: { cargoFlags, docFlags, docsRs, frontEnd, built },
  };
  const fixtures = await withOrWithoutBrowser(noBrowser, (reason) =>
    runProjectFixtures(test, reason, { onResult: settings.onFixture }),
  );
  const noRendering = settings.render === false ? 'rendering is turned off' : noBrowser;
  const { report, checked, leftOut } = await withOrWithoutBrowser(noRendering, (reason) =>
    compare(sides, settings, browser, reason),
  );
  const { tests } = fixtures;
  return {
    report: { ...report, tests, fixtures: failedFixturesOf(tests) },
    checked: [...fixtureCounts(tests), ...checked],
    leftOut: [...fixtures.leftOut, ...leftOut],
  };
}

/** A browser that is installed may still fail to start. The step then runs again without one. */
async function withOrWithoutBrowser<T>(
  noBrowser: string | undefined,
  step: (noBrowser: string | undefined) => Promise<T>,
): Promise<T> {
  try {
    return await step(noBrowser);
  } catch (error) {
    if (!(error instanceof NoBrowserError)) throw error;
    return step(reasonOf(error));
  }
}

async function compare(
  sides: BuiltSides,
  settings: GateSettings,
  renderingBrowser: RenderingBrowser,
  noBrowser: string | undefined,
): Promise<Compared> {
  const { out, shard, verify, onPage } = settings;
  const browser = await runBrowserChecks(
    sides,
    { ...settings.gui, shard, out: join(out, EVIDENCE_FOLDER) },
    noBrowser,
  );
  const report = await compareSites(
    sides.base,
    sides.head,
    { ...settings, render: noBrowser === undefined },
    { builds: { ...sides.findings, browser: browser.problems }, verify, onPage, browser: renderingBrowser },
  );
  const leftOut = [...browser.leftOut];
  if (noBrowser !== undefined && settings.render !== false)
    leftOut.push(`the pictures of changed pages, because ${noBrowser}.`);
  if (verify.manifest !== undefined)
    leftOut.push('the manifest, which describes a site that you build; check it with `docproof verify`.');
  return { report, checked: browser.checked, leftOut };
}

async function whyNoBrowser(): Promise<string | undefined> {
  try {
    await requireBrowser();
    return undefined;
  } catch (error) {
    if (!(error instanceof NoBrowserError)) throw error;
    return reasonOf(error);
  }
}

/** The first sentence. The others say how to get a browser. */
function reasonOf(error: NoBrowserError): string {
  return messageOf(error).split(/\.(?: |$)|\n/)[0] ?? '';
}

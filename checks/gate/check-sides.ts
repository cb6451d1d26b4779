// The steps of `docproof ci` that take time: both builds, the fixtures, the browser checks and the comparison.
import { join } from 'node:path';
import { FileError, messageOf } from '../../platform/errors.js';
import { NoBrowserError, requireBrowser } from '../browser/find-browser.js';
import { compareSites } from '../review/diff.js';
import { RenderingBrowser } from '../review/pixels/browser.js';
import { failureReport } from '../review/report/failure.js';
import type { BuiltSide } from '../review/sources/build.js';
import type { BranchChanges } from '../review/sources/changed-files.js';
import { startBrowserEarly } from '../review/sources/early-browser.js';
import type { Source } from '../review/sources/find.js';
import { rememberBase } from '../review/sources/unread-branch.js';
import { runBrowserChecks } from './browser-checks.js';
import { failedFixturesOf, fixtureCounts, type FixtureRun, runProjectFixtures } from './fixtures.js';
import { type Checked, EVIDENCE_FOLDER, type GateSettings, leftOutOfVerify } from './settings.js';
import { buildBothSides, type BuiltSides } from './sides.js';

export async function buildAndCheck(
  sources: readonly [Source, Source],
  changes: BranchChanges | undefined,
  settings: GateSettings,
): Promise<Checked> {
  const browser = new RenderingBrowser();
  startBrowserEarly(browser, sources, settings);
  return checkWith(browser, sources, changes, settings).finally(() => browser.close());
}

async function checkWith(
  browser: RenderingBrowser,
  sources: readonly [Source, Source],
  changes: BranchChanges | undefined,
  settings: GateSettings,
): Promise<Checked> {
  let sides: BuiltSides;
  try {
    sides = await buildBothSides(sources, changes, settings);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return {
      report: failureReport(sources[0].origin, sources[1].origin, error.message),
      checked: [],
      leftOut: [],
    };
  }
  const noBrowser = await whyNoBrowser();
  const fixtures = await runFixtures(settings, noBrowser, sides.head);
  const noRendering = settings.render === false ? 'rendering is turned off' : noBrowser;
  const compared = await withOrWithoutBrowser(noRendering, (reason) =>
    compare(sides, settings, browser, reason),
  );
  await rememberBase(sides.base, changes, settings);
  return withFixtures(compared, fixtures);
}

/** For a branch whose docs were not built. A fixture that reads them has them built for it. */
export async function addFixtures(compared: Checked, settings: GateSettings): Promise<Checked> {
  return withFixtures(compared, await runFixtures(settings, await whyNoBrowser()));
}

function runFixtures(
  settings: GateSettings,
  noBrowser: string | undefined,
  head?: BuiltSide,
): Promise<FixtureRun> {
  const { cargoFlags, docFlags, docsRs, frontEnd, shard } = settings;
  const built = head && { site: head.site.onDisk(), record: head.build?.record };
  const test = { ...settings.test, shard, project: { cargoFlags, docFlags, docsRs, frontEnd, built } };
  return withOrWithoutBrowser(noBrowser, (reason) =>
    runProjectFixtures(test, reason, { onResult: settings.onFixture }),
  );
}

function withFixtures({ report, checked, leftOut }: Checked, fixtures: FixtureRun): Checked {
  const { tests } = fixtures;
  return {
    report: { ...report, ...(tests && { tests }), fixtures: failedFixturesOf(tests) },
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
): Promise<Checked> {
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
  if (
    noBrowser !== undefined &&
    settings.render !== false &&
    report.pages.length + report.files.changes.length > 0
  )
    leftOut.push(`the pictures of changed pages, because ${noBrowser}.`);
  leftOut.push(...leftOutOfVerify(settings));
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

// `docproof gui`: learns what a site has to try, tries it in a browser, and sorts what went wrong.
import { availableParallelism } from 'node:os';
import type { Browser } from 'playwright-core';
import { UsageError } from '../../platform/errors.js';
import { shortHash } from '../../platform/hash.js';
import { WorkQueue } from '../../platform/work-queue.js';
import { Baseline } from '../baseline.js';
import { launchCachingBrowser } from '../browser/launch.js';
import type { BrowserName } from '../browser/names.js';
import { isStockFirefox } from '../browser/stock-firefox.js';
import { type Shard, takeShard } from '../report/shards.js';
import { type Plan, planChecks } from './areas/plan.js';
import { Attribution } from './attribution.js';
import type { Check } from './driver/check.js';
import { type CheckOutcome, CheckRunner } from './driver/runner.js';
import { removeEarlierEvidence, withEvidence } from './evidence.js';
import { type Finding, groupSightings, mergeBlocked, type Sighting, union } from './findings.js';
import { loadIgnoreList } from './ignore.js';
import { isClearlyWorse, type Observation, problemKey } from './model/observation.js';
import { type Area, type AreaResult, AREAS, type GuiReport } from './model/report.js';
import { openSiteUnderTest, type SiteUnderTest, type Transport } from './open-site.js';

export interface GuiSettings {
  /** All seven by default. */
  readonly areas?: readonly Area[];
  /** Runs `script`, `layout` and `contrast` on every page. */
  readonly allPages?: boolean;
  /** How the browser reaches a folder. The default is `http`. */
  readonly transport?: Transport;
  /** The default is `chromium`. */
  readonly browser?: BrowserName;
  /** Entries of the form `AREA [PAGE [MESSAGE]]`. */
  readonly ignore?: readonly string[];
  readonly ignoreFile?: string;
  readonly baseline?: string;
  /** The folder for screenshots and traces. Without it, none are made. */
  readonly out?: string;
  /** How many tabs work at once. */
  readonly jobs?: number;
  /** Also fails on the faults of the generator's plain output. */
  readonly strict?: boolean;
}

export interface GuiOptions extends Omit<GuiSettings, 'browser'> {
  readonly bless?: boolean;
  readonly shard?: Shard;
  /** Another site, whose problems do not count. */
  readonly base?: string;
  /** The name of one to start, or the caller's own, which stays open. */
  readonly browser?: BrowserName | Browser;
  readonly onProgress?: (done: number, total: number, title: string) => void;
}

interface CheckResult extends CheckOutcome {
  readonly check: Check;
  readonly upstream: ReadonlySet<Observation>;
}

/** `address` is a folder or a URL on loopback. Throws a `UsageError` when there is no site, or no browser. */
export async function checkSite(address: string, options: GuiOptions = {}): Promise<GuiReport> {
  const start = performance.now();
  const { shard, bless = false, out } = options;
  const areas = AREAS.filter((area) => options.areas?.includes(area) ?? true);
  const isWhole = areas.length === AREAS.length;
  if (bless && (shard || !isWhole))
    throw new UsageError('--bless needs a whole run: a part of one would drop the rest of the baseline');
  const ignoreList = loadIgnoreList(options.ignore ?? [], options.ignoreFile);
  const baseline = options.baseline === undefined ? undefined : new Baseline(options.baseline, 'gui', bless);
  if (out !== undefined) removeEarlierEvidence(out);

  const run = await GuiRun.start(address, options);
  try {
    const plan = planChecks(run.target.survey, { areas, allPages: options.allPages });
    const results = await run.runChecks(shard ? takeShard(plan.checks, shard) : plan.checks);
    const sightingsOf = (isUpstream: boolean): Sighting[] =>
      results.flatMap(({ check, observations, upstream }) =>
        observations
          .filter(
            (observation) => areas.includes(observation.area) && upstream.has(observation) === isUpstream,
          )
          .map((observation) => ({ observation, check })),
      );

    const own = sightingsOf(false);
    const unignored = groupSightings(
      own.filter(({ observation: it }) => !ignoreList.matches([it.area, it.page, it.message])),
    );
    const accepted = baseline?.apply(unignored, ({ problem: { area, id } }) => ({ area, id }));
    const failing = await run.withoutThoseOfBase(accepted?.remaining ?? unignored);
    const problems = await run.recordEvidence(failing);
    const suite = shortHash(plan.checks.map(({ title }) => title).join('\n'));
    return {
      version: 1,
      problems,
      upstream: groupSightings(sightingsOf(true)).map(({ problem }) => problem),
      blocked: mergeBlocked(results.flatMap(({ blocked }) => blocked)),
      areas: areas.map((area) => areaResult(area, plan, results, problems)),
      pages: union(results.map(({ visited }) => visited)).sort(),
      notes: union([...results.map(notesOf), areas.includes('script') ? run.unseenRequests() : []]),
      ignored: groupSightings(own).length - unignored.length,
      baselined: unignored.length - failing.length,
      unusedIgnores: isWhole ? ignoreList.unused().map(({ text, origin }) => `${origin}: ${text}`) : [],
      seconds: Math.round(performance.now() - start) / 1000,
      shard: shard && { ...shard, suite },
    };
  } finally {
    await run.close();
  }
}

/** The browser, the server and the tabs of one run. */
class GuiRun {
  private readonly runner: CheckRunner;
  private readonly attribution: Attribution;
  private readonly queue: WorkQueue;

  static async start(address: string, options: GuiOptions): Promise<GuiRun> {
    const target = await openSiteUnderTest(address, options.transport);
    try {
      const { browser } = options;
      return new GuiRun(
        target,
        typeof browser === 'object' ? browser : await launchCachingBrowser(browser),
        options,
      );
    } catch (error) {
      await target.close();
      throw error;
    }
  }

  private constructor(
    readonly target: SiteUnderTest,
    private readonly browser: Browser,
    private readonly options: GuiOptions,
  ) {
    this.runner = new CheckRunner(browser, target.url);
    this.attribution = new Attribution(browser, target.site, target.url);
    this.queue = new WorkQueue(options.jobs ?? Math.min(4, availableParallelism()));
  }

  async runChecks(checks: readonly Check[]): Promise<CheckResult[]> {
    const results: CheckResult[] = [];
    let done = 0;
    await this.queue.forEach(checks, async (check, index) => {
      const outcome = await this.runner.run(check);
      const upstream = this.options.strict
        ? new Set([])
        : await this.attribution.generatorsFaults(check, outcome);
      results[index] = { ...outcome, check, upstream };
      this.options.onProgress?.(++done, checks.length, check.title);
    });
    return results;
  }

  /** Runs only the areas that found something on the base, and there also on the pages that had a problem. */
  async withoutThoseOfBase(findings: readonly Finding[]): Promise<readonly Finding[]> {
    const { base, transport, allPages } = this.options;
    if (base === undefined || findings.length === 0) return findings;
    const target = await openSiteUnderTest(base, transport);
    const run = new GuiRun(target, this.browser, { ...this.options, browser: this.browser, strict: true });
    try {
      const areas = AREAS.filter((area) => findings.some(({ check }) => check.areas.includes(area)));
      const extraPages = findings.map(({ problem }) => problem.page);
      const results = await run.runChecks(planChecks(target.survey, { areas, allPages, extraPages }).checks);
      const known = results.flatMap(({ observations }) => observations);
      return findings.filter(
        ({ observation: fault }) =>
          !known.some((old) => problemKey(old) === problemKey(fault) && !isClearlyWorse(fault, old)),
      );
    } finally {
      await run.close();
    }
  }

  unseenRequests(): string[] {
    return isStockFirefox(this.browser) && this.target.url.startsWith('file:')
      ? ["script: failed requests, because the system's Firefox does not report those for `file:` URLs"]
      : [];
  }

  async recordEvidence(findings: readonly Finding[]): Promise<GuiReport['problems']> {
    const { out, onProgress } = this.options;
    if (out === undefined) return findings.map(({ problem }) => problem);
    let done = 0;
    const onRecorded = (total: number): void => onProgress?.(++done, total, 'recording traces');
    return withEvidence(findings, out, { runner: this.runner, queue: this.queue, onRecorded });
  }

  async close(): Promise<void> {
    if (this.options.browser === this.browser)
      await Promise.all([this.runner.close(), this.attribution.close()]);
    else await this.browser.close();
    await this.target.close();
  }
}

function areaResult(
  area: Area,
  plan: Plan,
  results: readonly CheckResult[],
  problems: GuiReport['problems'],
): AreaResult {
  const ofArea = results.filter(({ check }) => check.areas.includes(area));
  const checks = ofArea.filter((result) => !isStoppedByGenerator(result)).length;
  if (problems.some((problem) => problem.area === area)) return { area, status: 'failed', checks };
  if (checks > 0) return { area, status: 'passed', checks };
  const whyNone =
    ofArea.length > 0
      ? "its checks do not work on this generator's plain output"
      : 'its checks are in other shards';
  return { area, status: 'skipped', checks, skipReason: plan.skipReasons.get(area) ?? whyNone };
}

/** A step's failure may be ignored or in the baseline, and the report must still say what it kept from running. */
function notesOf({ check, notes, isComplete }: CheckResult): readonly string[] {
  return isComplete ? notes : [...notes, `${check.title}: the steps after the one that failed`];
}

function isStoppedByGenerator({ isComplete, upstream }: CheckResult): boolean {
  return !isComplete && [...upstream].some(({ isEssential, area }) => isEssential && area !== 'script');
}

// Decides which faults are the generator's: those that its plain output has too.
import type { Browser } from 'playwright-core';
import { lazy } from '../../platform/lazy.js';
import type { Site } from '../site.js';
import type { Check } from './driver/check.js';
import { type CheckOutcome, CheckRunner } from './driver/runner.js';
import { isClearlyWorse, type Observation } from './model/observation.js';
import { plainSite } from './site/plain-site.js';
import { surveySite } from './site/survey.js';

/** The releases of rustdoc on which every essential step is known to work. Others may have different markup. */
const TESTED_RUSTDOC = /^1\.9[5-7]\./;

export class Attribution {
  private readonly isTestedGenerator: boolean;
  private runner: CheckRunner | undefined;
  private readonly plain = lazy(() => plainSite(this.site));

  constructor(
    private readonly browser: Browser,
    private readonly site: Site,
    private readonly siteUrl: string,
  ) {
    const { name, version } = surveySite(site).generator;
    this.isTestedGenerator = name !== 'rustdoc' || TESTED_RUSTDOC.test(version);
  }

  /** Runs the check again on the plain site, unless that is the same as the site. */
  async generatorsFaults(check: Check, { observations, visited }: CheckOutcome): Promise<Set<Observation>> {
    const candidates = observations.filter(
      ({ isEssential, rule }) => !isEssential || (!this.isTestedGenerator && rule !== 'failed-request'),
    );
    if (candidates.length === 0) return new Set();
    const plain = await this.plain();
    const isBeyondMarkup = candidates.every((fault) => fault.isBeyondMarkup);
    const mayDiffer = isBeyondMarkup ? plain.differsBeyondMarkupOn(visited) : plain.differsOn(visited);
    if (!mayDiffer) return new Set(candidates);
    this.runner ??= new CheckRunner(this.browser, this.siteUrl, plain);
    const reference = (await this.runner.run(check)).observations;
    return new Set(candidates.filter((fault) => reference.some((other) => explains(other, fault))));
  }

  async close(): Promise<void> {
    await this.runner?.close();
  }
}

/** A project's own theme is not in the plain site, so any built-in theme can explain its faults. */
function explains(plain: Observation, fault: Observation): boolean {
  return (
    plain.rule === fault.rule &&
    (plain.element ?? plain.subject) === (fault.element ?? fault.subject) &&
    (fault.theme === undefined || plain.theme === fault.theme) &&
    !isClearlyWorse(fault, plain)
  );
}

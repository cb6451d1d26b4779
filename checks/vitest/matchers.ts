// Matchers for Vitest. Those about a site take its folder, or a `Site`.
//
// A matcher that could check nothing throws, because `.not` would turn a failed result into a pass.
import { resolve } from 'node:path';
import { isJsonFile } from '../../platform/json-file.js';
import { checkDirectives } from '../directives/check.js';
import type { Directive } from '../fixture/directive.js';
import { parseFixture } from '../directives/parse.js';
import { matchingPaths, missingPath } from '../html/pages.js';
import { siteAround } from '../json/documents.js';
import { emptySiteReason } from '../kinds/site-checks.js';
import { explanation, formatResult, formatSummary } from '../report/pretty.js';
import { type Failure, whyNothingRan } from '../report/result.js';
import { runFixtures } from '../runner/run.js';
import type { TestSettings } from '../runner/settings.js';
import { openSite, type Site } from '../site.js';

export interface DocproofMatchers {
  /** The site has this file. */
  toHavePage: (path: string) => void;
  /** As `//@ has PAGE SELECTOR TEXT`. With `.not`, a missing page still fails. */
  toHaveMatch: (page: string, selector: string, text?: string) => Promise<void>;
  /** Every `//@` line of `directives` holds for the site. */
  toSatisfyDirectives: (directives: string) => Promise<void>;
  /** `docproof test` passes on this path, or list of paths. */
  toPassFixtures: (settings?: Omit<TestSettings, 'paths'>) => Promise<void>;
}

interface MatcherResult {
  readonly pass: boolean;
  readonly message: () => string;
}

export const matchers = {
  toHavePage(received: string | Site, path: string): MatcherResult {
    const site = siteOf(received);
    if (matchingPaths(site, path, 'file').length > 0)
      return { pass: true, message: () => `the site has ${path}` };
    requireContent(site, []);
    const { message, detail } = missingPath(site, path, 'file');
    return { pass: false, message: () => `${message}\n${detail}` };
  },

  async toHaveMatch(
    this: { isNot?: boolean },
    received: string | Site,
    page: string,
    selector: string,
    text = '',
  ): Promise<MatcherResult> {
    const negated = this.isNot === true;
    const block = { line: 2, indent: '', lines: [] };
    const failures = await check(received, [
      { name: 'has', negated, args: [page, selector, text], line: 1, revisions: [], block },
    ]);
    return { pass: (failures.length === 0) !== negated, message: () => describe(failures) };
  },

  async toSatisfyDirectives(received: string | Site, text: string): Promise<MatcherResult> {
    const { directives, errors } = parseFixture(text);
    if (errors.length > 0) throw new Error(describe(errors));
    if (directives.length === 0) throw new Error('there is no directive to check; each starts with `//@ `');
    const failures = await check(received, directives);
    return { pass: failures.length === 0, message: () => describe(failures) || 'every directive holds' };
  },

  async toPassFixtures(
    received: string | readonly string[],
    settings: Omit<TestSettings, 'paths'> = {},
  ): Promise<MatcherResult> {
    const paths = [received].flat();
    if (paths.length === 0) throw new Error('the list of paths is empty, so there is no test to run');
    const report = await runFixtures({ ...settings, paths });
    const reason = report.shard ? undefined : whyNothingRan(report);
    if (reason !== undefined) throw new Error(reason);
    for (const warning of report.warnings ?? []) process.emitWarning(warning, 'docproof');
    const message = (): string =>
      report.tests.map((test) => formatResult(test)).join('') + formatSummary(report);
    return { pass: report.tests.every((test) => test.status !== 'failed'), message };
  },
};

function siteOf(received: string | Site): Site {
  return typeof received === 'string' ? openSite(received) : received;
}

function check(received: string | Site, directives: readonly Directive[]): Promise<Failure[]> {
  const isJson = typeof received === 'string' && isJsonFile(received);
  const { site, path: crateJson } = isJson
    ? siteAround(received)
    : { site: siteOf(received), path: undefined };
  requireContent(site, directives);
  return checkDirectives(directives, {
    site,
    crateJson,
    fixture: resolve('inline.rs'),
    strict: false,
    throwIfInvalid: true,
  });
}

function requireContent(site: Site, directives: readonly Directive[]): void {
  const reason = emptySiteReason(site, directives);
  if (reason !== undefined) throw new Error(reason);
}

function describe(failures: readonly Failure[]): string {
  return failures.map((failure) => `${failure.message}\n${explanation(failure)}`.trimEnd()).join('\n\n');
}

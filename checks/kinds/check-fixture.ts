// `docproof check`: runs a fixture's directives against a site that exists.
import { resolve } from 'node:path';
import { UsageError } from '../../platform/errors.js';
import { counted } from '../../platform/plural.js';
import { readText } from '../../platform/text-file.js';
import { parseFixture } from '../directives/parse.js';
import { besideFixture, type Fixture } from '../fixture/fixture.js';
import { hasHeader, inRevision } from '../fixture/headers.js';
import { didYouMean } from '../nearest.js';
import { type Outcome, outcomeOf } from '../report/result.js';
import type { Site } from '../site.js';
import { unusedSnapshots } from '../snapshot/orphans.js';
import { outputOf } from './json-fixture.js';
import { checkSite, missingOutput, type SiteChecks } from './site-checks.js';

export interface CheckOptions {
  readonly strict: boolean;
  readonly revision?: string;
  /** The file in the site that JSON directives read, in place of the one that is named after the crate. */
  readonly jsonFile?: string;
}

/** `file` is the fixture's path as the user gave it, which is also the value of `$FILE`. */
export async function checkFixture(site: Site, file: string, options: CheckOptions): Promise<Outcome> {
  const { strict, revision, jsonFile } = options;
  const path = resolve(file);
  const fixture = parseFixture(readText(path));
  if (revision !== undefined && !fixture.revisions.includes(revision)) {
    throw new UsageError(`${file} has no revision \`${revision}\`${didYouMean(revision, fixture.revisions)}`);
  }
  const headers = inRevision(fixture.headers, revision);
  const directives = inRevision(fixture.directives, revision);
  const output = outputOf(path, headers, directives);
  const checks: SiteChecks = {
    headers,
    directives,
    output: { ...output, crateJson: jsonFile ?? output.crateJson },
  };
  const warnings = whatIsNotChecked(file, fixture, revision);
  if (directives.length + fixture.errors.length === 0 && output.format === 'as-given') {
    const message =
      'the fixture has no directive to run, so nothing was checked; add one such as `//@ has PATH`';
    return { ...outcomeOf([{ line: 1, source: '', message }]), warnings };
  }
  const missing = missingOutput(site, checks);
  if (missing) return outcomeOf([missing, ...fixture.errors]);
  // Diagnostics are not checked here, so their snapshots are not judged either.
  const usedSnapshots = new Set(['stderr', 'stdout'].map((suffix) => besideFixture(path, suffix)));
  const result = await checkSite(checks, {
    site,
    fixture: path,
    fixtureAsGiven: file,
    strict,
    usedSnapshots,
  });
  const failures = [...fixture.errors, ...result.failures];
  if (strict && failures.length === 0 && fixture.revisions.length === 0)
    failures.push(...unusedSnapshots(path, fixture, usedSnapshots));
  if (result.warning !== undefined) warnings.push(result.warning);
  return {
    ...outcomeOf(failures.sort((a, b) => a.line - b.line)),
    warnings: warnings.length > 0 ? warnings : undefined,
  };
}

function whatIsNotChecked(file: string, fixture: Fixture, revision: string | undefined): string[] {
  const warnings: string[] = [];
  const marked = fixture.directives.filter(({ revisions }) => revisions.length > 0).length;
  if (revision === undefined && marked > 0) {
    const names = fixture.revisions.join(' or ');
    warnings.push(`${file}: skipped ${counted(marked, 'directive')} of a revision; give --revision ${names}`);
  }
  if (hasHeader(inRevision(fixture.headers, revision), 'should-fail'))
    warnings.push(`${file}: \`should-fail\` applies only to \`docproof test\``);
  if (fixture.lines.some((line) => /\/\/(\[[^\]]*\])?~/.test(line)))
    warnings.push(`${file}: \`//~\` annotations need a build, so only \`docproof test\` checks them`);
  return warnings;
}

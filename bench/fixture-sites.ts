// Real rustdoc's sites for the upstream fixtures, which the comparisons with other checkers share.
import { execFileSync } from 'node:child_process';
import { join, relative } from 'node:path';
import { parseFixture } from '../checks/directives/parse.js';
import { discoverTests } from '../checks/runner/discover.js';
import { readText } from '../platform/text-file.js';
import { DOCPROOF, measure, type Measurement } from './measure.js';
import { upstreamSuite } from './peers.js';

export interface FixtureSite {
  readonly fixture: string;
  /** Below the suite. */
  readonly name: string;
  readonly site: string;
}

export const HTML_SUITE = upstreamSuite('rustdoc-html');

/** htmldocck.py cannot start without being told where std's docs are. */
export function channelEnvironment(): Record<string, string> {
  const version = execFileSync('rustc', ['--version'], { encoding: 'utf8' }).split(' ')[1] ?? '';
  return {
    DOC_RUST_LANG_ORG_CHANNEL: `https://doc.rust-lang.org/${/nightly|beta/.exec(version)?.[0] ?? version}`,
  };
}

export function filterFlags(filter: string | undefined): string[] {
  return filter === undefined ? [] : ['--filter', filter];
}

export function buildSites(sites: string, filter: string | undefined, suite = HTML_SUITE): Measurement {
  return measure([
    ...DOCPROOF,
    'test',
    suite,
    '--generator',
    'rustdoc',
    '--out',
    sites,
    ...filterFlags(filter),
  ]);
}

/** The fixtures that have directives, each with its site. */
export function fixtureSites(sites: string, filter: string | undefined, suite = HTML_SUITE): FixtureSite[] {
  return discoverTests([suite], sites)
    .tests.filter(({ file }) => file.includes(filter ?? ''))
    .filter(({ path }) => parseFixture(readText(path)).directives.length > 0)
    .map(({ path }) => relative(suite, path))
    .map((name) => ({ name, fixture: join(suite, name), site: join(sites, name.replace(/\.rs$/, '')) }));
}

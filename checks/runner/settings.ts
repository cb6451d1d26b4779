// The settings of a test run, and their defaults.
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { UsageError } from '../../platform/errors.js';
import type { BrowserName } from '../browser/names.js';
import type { TestOptions } from '../fixture/test-file.js';
import type { Shard } from '../report/shards.js';
import type { ProjectSettings } from './project-docs.js';

/** The options of `docproof test`. Paths start at the working folder. */
export interface TestSettings {
  /** Files and folders. Default: `fixtures`. */
  readonly paths?: readonly string[];
  /** `builtin` (the default), `rustdoc`, or a command that takes rustdoc's flags. */
  readonly generator?: string;
  /** Keeps each fixture's site below this folder. */
  readonly out?: string;
  /** Checks the sites that an earlier `out` kept, without generating. */
  readonly sites?: string;
  /** A finished site for every test. Set in the config, it leaves fixtures that have code of their own to build it. */
  readonly site?: string;
  /** How the project's own docs are built for the tests that say `//@ package`. */
  readonly project?: ProjectSettings;
  readonly crateName?: string;
  /** For `.goml` scripts. Default: `chromium`. */
  readonly browser?: BrowserName;
  /** Runs only the tests whose path contains one of these. */
  readonly filter?: readonly string[];
  readonly shard?: Shard;
  readonly repeat?: number;
  readonly jobs?: number;
  /** In seconds, for each test. */
  readonly timeout?: number;
  readonly bless?: boolean;
  readonly strict?: boolean;
  readonly ignoreWording?: boolean;
  readonly variables?: Readonly<Record<string, string>>;
  /** Where pending snapshots and screenshots go. Default: `.docproof`. */
  readonly stateDir?: string;
}

export interface RunSettings extends TestSettings {
  /** The settings that no flag or argument gave, and so come from the config or are defaults. */
  readonly fromConfig?: readonly (keyof TestSettings)[];
}

export const DEFAULT_PATHS = ['fixtures'];
export const DEFAULT_TIMEOUT_SECONDS = 60;
/** `setTimeout` overflows above this, and fires immediately. */
const LONGEST_TIMER_SECONDS = 2_147_483;

export function siteAppliesToAllFixtures({ site, fromConfig = [] }: RunSettings): boolean {
  return site !== undefined && !fromConfig.includes('site');
}

export function testOptionsOf(settings: RunSettings): TestOptions {
  const absolute = (path: string | undefined): string | undefined =>
    path === undefined ? undefined : resolve(path);
  if (settings.out !== undefined && settings.sites !== undefined) {
    throw new UsageError('--out makes sites and --sites reads them; give only one');
  }
  for (const name of ['jobs', 'repeat', 'timeout'] as const) {
    if (!((settings[name] ?? 1) > 0)) throw new UsageError(`${name} must be above 0`);
  }
  return {
    generator: settings.generator ?? 'builtin',
    frontEnd: settings.project?.frontEnd,
    out: absolute(settings.out),
    sites: absolute(settings.sites),
    site: absolute(settings.site),
    siteAppliesToAllFixtures: siteAppliesToAllFixtures(settings),
    crateName: settings.crateName,
    browser: settings.browser,
    bless: settings.bless ?? false,
    strict: settings.strict ?? false,
    ignoreWording: settings.ignoreWording ?? false,
    jobs: settings.jobs ?? availableParallelism(),
    timeoutSeconds: Math.min(settings.timeout ?? DEFAULT_TIMEOUT_SECONDS, LONGEST_TIMER_SECONDS),
    variables: settings.variables ?? {},
    stateDir: resolve(settings.stateDir ?? '.docproof'),
  };
}

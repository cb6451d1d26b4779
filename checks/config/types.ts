// The type of `docproof.config.ts`, for editors. `ConfigSection` validates the real file as it is read.
import type { GuiSettings } from '../gui/check-site.js';
import type { VerifySettings } from '../verify/verify.js';
import type { Category } from '../review/findings/kind.js';
import type { BuildSettings, DiffSettings } from '../review/model/settings.js';
import type { TestSettings } from '../runner/settings.js';

/** Paths start at the config file's folder. A flag on the command line wins over its setting here. */
export interface Config extends Omit<BuildSettings, 'build'> {
  /** `builtin`, `rustdoc`, or a command that takes rustdoc's flags. */
  readonly generator?: string;
  /** Cargo features, for every command that builds the project's docs. */
  readonly features?: readonly string[];
  readonly allFeatures?: boolean;
  readonly noDefaultFeatures?: boolean;
  /** False turns the cache off, as `--no-cache` does. */
  readonly cache?: boolean;
  readonly test?: TestConfig;
  readonly verify?: Pick<VerifySettings, (typeof VERIFY_SETTINGS)[number]>;
  readonly gui?: Pick<GuiSettings, (typeof GUI_SETTINGS)[number]>;
  readonly diff?: Pick<DiffSettings & BuildSettings & PolicyConfig, (typeof DIFF_SETTINGS)[number]>;
  /** `ci` also reads every other section. */
  readonly ci?: PolicyConfig;
}

interface PolicyConfig {
  /** As for `--fail-on`. */
  readonly failOn?: readonly (Category | 'any')[];
}

export interface TestConfig extends Pick<TestSettings, Exclude<(typeof TEST_SETTINGS)[number], 'reporters'>> {
  /** Each as for `--reporter`. */
  readonly reporters?: readonly string[];
}

export const BUILD_SETTINGS = [
  'generator',
  'features',
  'allFeatures',
  'noDefaultFeatures',
  'cargoFlags',
  'docFlags',
  'docsRs',
  'frontEnd',
] as const;

export const TEST_SETTINGS = [
  'paths',
  'generator',
  'out',
  'site',
  'crateName',
  'browser',
  'jobs',
  'timeout',
  'strict',
  'ignoreWording',
  'variables',
  'reporters',
] as const;

export const VERIFY_SETTINGS = ['only', 'ignore', 'ignoreFile', 'manifest', 'baseline'] as const;

export const GUI_SETTINGS = [
  'areas',
  'allPages',
  'transport',
  'browser',
  'strict',
  'ignore',
  'ignoreFile',
  'baseline',
  'out',
  'jobs',
] as const;

export const DIFF_SETTINGS = [
  'out',
  'approvals',
  'failOn',
  'generator',
  'build',
  'cargoFlags',
  'docFlags',
  'docsRs',
  'frontEnd',
  'ignore',
  'themes',
  'viewports',
  'states',
  'threshold',
  'maxRendered',
  'render',
  'jobs',
] as const;

export const CI_SETTINGS = ['failOn'] as const;

export function defineConfig(config: Config): Config {
  return config;
}

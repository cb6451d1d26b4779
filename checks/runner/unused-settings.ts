// Finds the settings of a run that none of its tests would use, so that no flag is ignored in silence.
import { UsageError } from '../../platform/errors.js';
import { extensionOf } from '../../platform/paths.js';
import { counted } from '../../platform/plural.js';
import type { TestFile } from '../fixture/test-file.js';
import type { RunSettings, TestSettings } from './settings.js';

interface Rule {
  readonly name: keyof TestSettings;
  readonly flag: string;
  /** The extensions of the tests that use the setting. */
  readonly usedBy: (settings: TestSettings) => readonly string[];
}

/** With `--site`, search cases and scripts have no site of their own to build or keep. */
const withOwnSite = ({ site }: TestSettings): string[] =>
  site === undefined ? ['.rs', '.js', '.goml'] : ['.rs'];

const RULES: readonly Rule[] = [
  { name: 'generator', flag: '--generator', usedBy: withOwnSite },
  { name: 'out', flag: '--out', usedBy: withOwnSite },
  { name: 'sites', flag: '--sites', usedBy: withOwnSite },
  { name: 'site', flag: '--site', usedBy: () => ['.js', '.goml'] },
  { name: 'crateName', flag: '--crate-name', usedBy: () => ['.js'] },
  { name: 'variables', flag: '--variable', usedBy: () => ['.goml'] },
  { name: 'ignoreWording', flag: '--ignore-wording', usedBy: () => ['.rs'] },
  { name: 'bless', flag: '--bless', usedBy: () => ['.rs', '.goml'] },
];

/** Whether a test of this kind uses the setting. */
export function usesSetting(test: TestFile, name: keyof TestSettings, settings: TestSettings): boolean {
  const rule = RULES.find((it) => it.name === name);
  return rule === undefined || rule.usedBy(settings).includes(extensionOf(test.path));
}

/**
 * One warning for each setting without effect. `found` are the tests before filtering, and `tests` those after.
 * Throws a `UsageError` when the result would seem to be about a site that no test read.
 */
export function unusedSettings(
  settings: RunSettings,
  found: readonly TestFile[],
  tests: readonly TestFile[],
): string[] {
  const { fromConfig = [], filter = [] } = settings;
  // The config describes the whole suite, so a part of the suite need not use all of it.
  const isWholeSuite = fromConfig.includes('paths') && filter.length === 0;
  const warnings: string[] = [];
  for (const { name, flag, usedBy } of RULES) {
    const isConfigured = fromConfig.includes(name);
    if (!isSet(settings[name]) || (isConfigured && !isWholeSuite)) continue;
    if (tests.some((test) => usesSetting(test, name, settings))) continue;
    const label = isConfigured ? `the config's \`${name}\`` : flag;
    const because = usedBy === withOwnSite ? 'with --site, ' : '';
    warnings.push(
      `${label} has no effect: ${because}it applies only to ${usedBy(settings).join(' and ')} tests, and this run has none`,
    );
  }
  for (const part of filter) {
    if (!found.some((test) => test.file.includes(part))) warnings.push(`--filter ${part} matches no test`);
  }
  const fixtures = tests.filter((test) => extensionOf(test.path) === '.rs');
  if (settings.site !== undefined && !fromConfig.includes('site') && fixtures.length > 0) {
    const advice = 'to run directives on a site that exists, use `docproof check SITE FIXTURE`';
    if (!found.some((test) => usesSetting(test, 'site', settings)))
      throw new UsageError(
        `--site is for .js and .goml tests, and a .rs fixture builds its own site; ${advice}`,
      );
    warnings.push(
      `--site does not apply to the ${counted(fixtures.length, '.rs fixture')} of this run; ${advice}`,
    );
  }
  if (settings.ignoreWording && fixtures.length > 0) {
    if (settings.bless) warnings.push('with --ignore-wording, --bless does not update .stderr files');
    if (settings.sites !== undefined && !fromConfig.includes('ignoreWording'))
      warnings.push('--ignore-wording has no effect: --sites checks no diagnostics');
  }
  return warnings;
}

function isSet(value: unknown): boolean {
  return typeof value === 'object' && value !== null ? Object.keys(value).length > 0 : Boolean(value);
}

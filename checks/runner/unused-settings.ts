// Finds the settings of a run that none of its tests would use, so that no flag is ignored in silence.
import { extensionOf } from '../../platform/paths.js';
import type { TestFile } from '../fixture/test-file.js';
import { type RunSettings, siteAppliesToAllFixtures, type TestSettings } from './settings.js';

interface Rule {
  readonly name: keyof TestSettings;
  readonly flag: string;
  /** The extensions of the tests that use the setting. */
  readonly usedBy: (settings: RunSettings) => readonly string[];
}

const ALL_KINDS = ['.rs', '.js', '.goml'];

/** A test that reads a given site has none of its own to build or keep. */
function withOwnSite(settings: RunSettings): string[] {
  if (settings.site === undefined) return ALL_KINDS;
  return siteAppliesToAllFixtures(settings) ? [] : ['.rs'];
}

function withGivenSite(settings: RunSettings): string[] {
  return siteAppliesToAllFixtures(settings) ? ALL_KINDS : ['.js', '.goml'];
}

const RULES: readonly Rule[] = [
  { name: 'generator', flag: '--generator', usedBy: withOwnSite },
  { name: 'out', flag: '--out', usedBy: withOwnSite },
  { name: 'sites', flag: '--sites', usedBy: withOwnSite },
  { name: 'site', flag: '--site', usedBy: withGivenSite },
  {
    name: 'crateName',
    flag: '--crate-name',
    usedBy: (settings) => (siteAppliesToAllFixtures(settings) ? ['.rs', '.js'] : ['.js']),
  },
  { name: 'browser', flag: '--browser', usedBy: () => ['.goml'] },
  { name: 'variables', flag: '--variable', usedBy: () => ['.goml'] },
  { name: 'ignoreWording', flag: '--ignore-wording', usedBy: () => ['.rs'] },
  { name: 'bless', flag: '--bless', usedBy: () => ['.rs', '.goml'] },
];

/** Whether a test of this kind uses the setting. */
export function usesSetting(test: TestFile, name: keyof TestSettings, settings: RunSettings): boolean {
  if (test.packageUses?.length && (name === 'site' || name === 'crateName')) return true;
  const rule = RULES.find((it) => it.name === name);
  return rule === undefined || rule.usedBy(settings).includes(extensionOf(test.path));
}

/** One warning for each setting without effect. `found` are the tests before filtering, and `tests` those after. */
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
    const kinds = usedBy(settings).join(' and ');
    const condition = usedBy === withOwnSite ? 'with --site, ' : '';
    const reason =
      kinds === '' ? 'nothing is built' : `it applies only to ${kinds} tests, and this run has none`;
    warnings.push(`${label} has no effect: ${condition}${reason}`);
  }
  for (const part of filter) {
    if (!found.some((test) => test.file.includes(part))) warnings.push(`--filter ${part} matches no test`);
  }
  const fixtures = tests.filter((test) => extensionOf(test.path) === '.rs');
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

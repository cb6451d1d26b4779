// The command that runs one test again, the same way.
import { dirname } from 'node:path';
import { displayPath, extensionOf } from '../../platform/paths.js';
import { ownCommand } from '../../platform/shell-words.js';
import type { TestFile } from '../fixture/test-file.js';
import { mentions } from '../mentions.js';
import type { TestSettings } from './settings.js';
import { usesSetting } from './unused-settings.js';

export function rerunCommand(test: TestFile, settings: TestSettings): string {
  const uses = (name: keyof TestSettings): boolean => usesSetting(test, name, settings);
  const option = (
    flag: string,
    name: 'generator' | 'site' | 'sites' | 'crateName' | 'browser' | 'timeout',
  ): string[] => (settings[name] === undefined || !uses(name) ? [] : [flag, String(settings[name])]);
  const variables = uses('variables') ? Object.entries(settings.variables ?? {}) : [];
  const needsSuite =
    dirname(test.path) !== test.suite &&
    (settings.sites !== undefined || mentions(test.path, ['{{src-base}}']));
  const frontEnd = settings.project?.frontEnd;
  const readsPackage = Boolean(test.packageUses?.length) || extensionOf(test.path) === '.goml';
  const file = test.file.startsWith('-') ? `./${test.file}` : test.file;
  return ownCommand([
    'test',
    ...(needsSuite
      ? [displayPath(test.suite), '--filter', test.path.slice(test.suite.length + 1).replaceAll('\\', '/')]
      : [file]),
    ...option('--generator', 'generator'),
    ...(frontEnd && readsPackage ? ['--front-end', frontEnd] : []),
    ...option('--site', 'site'),
    ...option('--sites', 'sites'),
    ...option('--crate-name', 'crateName'),
    ...option('--browser', 'browser'),
    ...option('--timeout', 'timeout'),
    ...variables.flatMap((pair) => ['--variable', ...pair]),
    ...(settings.strict ? ['--strict'] : []),
    ...(settings.ignoreWording && uses('ignoreWording') ? ['--ignore-wording'] : []),
  ]);
}

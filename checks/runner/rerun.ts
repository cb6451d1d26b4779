// The command that runs one test again, the same way.
import { dirname } from 'node:path';
import { displayPath } from '../../platform/paths.js';
import { ownCommand } from '../../platform/shell-words.js';
import type { TestFile } from '../fixture/test-file.js';
import { mentions } from '../mentions.js';
import type { TestSettings } from './settings.js';

export function rerunCommand(test: TestFile, settings: TestSettings): string {
  const option = (name: string, value: string | number | undefined): string[] =>
    value === undefined ? [] : [name, String(value)];
  const needsSuite =
    dirname(test.path) !== test.suite &&
    (settings.sites !== undefined || mentions(test.path, ['{{src-base}}']));
  const file = test.file.startsWith('-') ? `./${test.file}` : test.file;
  return ownCommand([
    'test',
    ...(needsSuite
      ? [displayPath(test.suite), '--filter', test.path.slice(test.suite.length + 1).replaceAll('\\', '/')]
      : [file]),
    ...option('--generator', settings.generator),
    ...option('--site', settings.site),
    ...option('--sites', settings.sites),
    ...option('--crate-name', settings.crateName),
    ...option('--timeout', settings.timeout),
    ...Object.entries(settings.variables ?? {}).flatMap((pair) => ['--variable', ...pair]),
    ...(settings.strict ? ['--strict'] : []),
    ...(settings.ignoreWording ? ['--ignore-wording'] : []),
  ]);
}

import { expect, test } from 'vitest';
import { judgeVersion } from './version.js';

test.each([
  ['breaking', '1.2.3', '1.3.0', 'major', '2.0.0', false],
  ['breaking', '1.2.3', '2.0.0-rc.1', 'major', '2.0.0', true],
  ['breaking', '0.4.2', '0.4.3', 'minor', '0.5.0', false],
  ['breaking', '0.4.2', '0.5.0', 'minor', '0.5.0', true],
  ['breaking', '0.4.2', '1.0.0', 'minor', '0.5.0', true],
  ['breaking', '0.0.3', '0.0.4', 'patch', '0.0.4', true],
  ['breaking', '2.0.0', '1.9.0', 'major', '3.0.0', false],
  ['breaking', '2.0.0-rc.1', '2.0.0-rc.2', 'major', '2.0.0-rc.2', true],
  ['breaking', '2.0.0-rc.1', '2.0.0-rc.1', 'major', '2.0.0-rc.2', false],
  ['compatible', '1.2.3', '1.2.4', 'minor', '1.3.0', false],
  ['compatible', '0.4.2', '0.4.3', 'patch', '0.4.3', true],
  ['docs', '1.2.3', '1.2.3+build', 'patch', '1.2.4', false],
  [undefined, '1.2.3', '1.2.3', 'none', undefined, true],
])(
  '%s changes from %s to %s need the step %s',
  (impact, before, after, needed, lowestSufficient, isSufficient) => {
    const verdict = judgeVersion('k', impact, before, after);
    expect(verdict).toMatchObject({ needed, isSufficient });
    expect(verdict.lowestSufficient).toBe(lowestSufficient);
  },
);

test('the verdict is one sentence', () => {
  expect(judgeVersion('k', 'breaking', '0.4.2', '0.4.2').reason).toBe(
    '`k` has breaking changes, which need version 0.5.0 or later, and the version is still 0.4.2.',
  );
});

test('without two valid versions, nothing may break', () => {
  expect(judgeVersion('k', 'breaking', 'latest', '2.0.0')).toMatchObject({
    isSufficient: false,
    allowsBreaking: false,
  });
});

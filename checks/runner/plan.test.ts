import { expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { planRun } from './plan.js';
import { rerunCommand } from './rerun.js';
import type { RunSettings } from './settings.js';

function plan(paths: string[], settings: RunSettings = {}) {
  const { path } = temporaryProject({
    'rs/a.rs': '//@ has a/index.html',
    'js/input.rs': '',
    'js/input.js': 'const EXPECTED = [];',
    'both/builds.rs': '//@ check-pass',
    'both/builds.js': 'const EXPECTED = [];',
    'none/notes.txt': '',
  });
  return planRun({ ...settings, paths: paths.map(path) });
}

test.each<[string[], RunSettings, string]>([
  [['rs'], { crateName: 'a' }, '--crate-name has no effect'],
  [['rs'], { variables: { A: 'b' } }, '--variable has no effect'],
  [['js'], { ignoreWording: true }, '--ignore-wording has no effect'],
  [['js'], { bless: true }, '--bless has no effect'],
  [['js'], { site: '.', generator: 'builtin' }, '--generator has no effect: with --site'],
  [['js'], { site: '.', out: 'out' }, '--out has no effect'],
  [['rs'], { site: '.', generator: 'builtin' }, 'with --site, nothing is built'],
  [['rs'], { sites: '.', ignoreWording: true }, '--sites checks no diagnostics'],
  [['rs'], { bless: true, ignoreWording: true }, 'does not update .stderr'],
  [['rs'], { filter: ['a.rs', 'no such test'] }, '--filter no such test matches no test'],
  [['rs', 'none'], {}, 'no test was found in'],
  [['rs'], { site: '.', fromConfig: ['paths', 'site'] }, "the config's `site` has no effect"],
])('%j with %j warns', async (paths, settings, warning) => {
  expect((await plan(paths, settings)).warnings).toEqual([expect.stringContaining(warning)]);
});

test('a part of the suite need not use all of the config, and its rerun command leaves the rest out', async () => {
  const { warnings, tests, settings } = await plan(['rs'], { site: '.', strict: true, fromConfig: ['site'] });
  expect(warnings).toEqual([]);
  expect(rerunCommand(tests[0]!, settings)).toMatch(/a\.rs'? --strict$/);
});

test("a search case's input is a test too when it expects something of the build", async () => {
  expect((await plan(['js'])).tests).toHaveLength(1);
  expect((await plan(['both'])).tests).toHaveLength(2);
});

test('tests with the same name keep their sites apart under --out', async () => {
  const project = temporaryProject({ 'a/x.rs': '', 'b/x.rs': '', 'b/y.rs': '' });
  const { tests } = await planRun({ paths: ['a/x.rs', 'b'].map(project.path), out: project.path('D') });
  expect(tests.map(({ outDir }) => outDir)).toEqual(['D/a/x', 'D/b/x', 'D/y'].map(project.path));
});

// The `test` section of the config, which `test` and `ci` read.
import { BROWSER_NAMES, isBrowserName } from '../browser/names.js';
import type { RunSettings, TestSettings } from '../runner/settings.js';
import { configuredBuild } from './build.js';
import type { Project } from './load.js';
import { TEST_SETTINGS } from './types.js';

/** `flags` are the settings of the command line, which win. */
export function configuredTests(project: Project, flags: TestSettings): RunSettings {
  const { root, config, stateDir } = project;
  const section = config.section('test', TEST_SETTINGS);
  return {
    ...flags,
    fromConfig: TEST_SETTINGS.filter((name) => name !== 'reporters').filter(
      (name) => flags[name] === undefined,
    ),
    paths: flags.paths ?? section.paths('paths'),
    generator: flags.generator ?? section.string('generator') ?? config.string('generator'),
    out: flags.out ?? (flags.sites === undefined ? section.path('out') : undefined),
    site: flags.site ?? section.path('site'),
    project: { ...configuredBuild(project), folder: root, ...flags.project },
    crateName: flags.crateName ?? section.string('crateName'),
    browser: flags.browser ?? section.get('browser', `one of ${BROWSER_NAMES.join(', ')}`, isBrowserName),
    jobs: flags.jobs ?? section.number('jobs'),
    timeout: flags.timeout ?? section.number('timeout'),
    strict: flags.strict ?? section.boolean('strict'),
    ignoreWording: flags.ignoreWording ?? section.boolean('ignoreWording'),
    variables: { ...section.stringsByName('variables'), ...flags.variables },
    stateDir,
  };
}

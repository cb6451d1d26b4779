// The `diff` section of the config, which `diff`, `ci` and `review` read.
import { join } from 'node:path';
import { isRecord } from '../../platform/json.js';
import { displayPath } from '../../platform/paths.js';
import { buildSettingsIn, configuredBuild } from './build.js';
import type { Project } from './load.js';
import { CI_SETTINGS, DIFF_SETTINGS } from './types.js';
import { APPROVALS_FOLDER } from '../review/approval-files.js';
import type { Category } from '../review/findings/kind.js';
import { parsePolicy } from '../review/policy.js';
import type { BuildSettings, DiffSettings, State } from '../review/model/settings.js';

export type ConfiguredDiff = DiffSettings & BuildSettings & Required<Pick<DiffSettings, 'out' | 'approvals'>>;

/** `flags` are the build settings of the command line, which win. */
export function configuredDiff(project: Project, flags: BuildSettings = {}): ConfiguredDiff {
  const { config, root, stateDir } = project;
  const diff = config.section('diff', DIFF_SETTINGS);
  const own = buildSettingsIn(diff);
  return {
    out: diff.path('out') ?? displayPath(join(stateDir, 'diff')),
    approvals: diff.path('approvals') ?? displayPath(join(root, APPROVALS_FOLDER)),
    ...configuredBuild(project, {
      generator: flags.generator ?? own.generator,
      // A generator on the command line replaces the build command of the config.
      build: flags.build ?? (flags.generator === undefined ? diff.string('build') : undefined),
      cargoFlags: flags.cargoFlags ?? own.cargoFlags,
      docFlags: flags.docFlags ?? own.docFlags,
      docsRs: flags.docsRs ?? own.docsRs,
      frontEnd: flags.frontEnd ?? own.frontEnd,
    }),
    ignore: diff.strings('ignore'),
    themes: diff.strings('themes'),
    viewports: diff.strings('viewports'),
    states: diff.get(
      'states',
      'a list of names, or of objects with `name`, `shows`, and maybe `page`, `click` and `search`',
      isStateList,
    ),
    threshold: diff.number('threshold'),
    maxRendered: diff.number('maxRendered'),
    render: diff.boolean('render'),
    jobs: diff.number('jobs'),
  };
}

/** Each command has its own policy, because their defaults differ. */
export function configuredPolicy({ config }: Project, command: 'ci' | 'diff'): Category[] | undefined {
  const section = config.section(command, command === 'ci' ? CI_SETTINGS : DIFF_SETTINGS);
  const names = section.strings('failOn');
  return names && parsePolicy(names, section.placeOf('failOn'));
}

function isStateList(value: unknown): value is (string | State)[] {
  const isField = ([key, text]: [string, unknown]): boolean =>
    ['name', 'shows', 'page', 'click', 'search'].includes(key) && typeof text === 'string';
  const isState = (state: unknown): boolean =>
    isRecord(state) && 'name' in state && 'shows' in state && Object.entries(state).every(isField);
  return Array.isArray(value) && value.every((state) => typeof state === 'string' || isState(state));
}

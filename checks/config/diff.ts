// The `diff` section of the config, which `docproof diff` and `docproof review` both read.
import { join } from 'node:path';
import { isRecord } from '../../platform/json.js';
import { displayPath } from '../../platform/paths.js';
import { FRONT_ENDS, type FrontEnd } from '../generators/generator.js';
import type { Project } from './load.js';
import { DIFF_SETTINGS } from './types.js';
import { APPROVALS_FILE } from '../review/approvals.js';
import type { BuildSettings, DiffSettings, State } from '../review/model/settings.js';

export type ConfiguredDiff = DiffSettings & BuildSettings & Required<Pick<DiffSettings, 'out' | 'approvals'>>;

export function configuredDiff({ config, root, stateDir }: Project): ConfiguredDiff {
  const diff = config.section('diff', DIFF_SETTINGS);
  return {
    out: diff.path('out') ?? displayPath(join(stateDir, 'diff')),
    approvals: diff.path('approvals') ?? displayPath(join(root, APPROVALS_FILE)),
    generator: diff.string('generator') ?? config.string('generator'),
    build: diff.string('build'),
    cargoFlags: diff.strings('cargoFlags'),
    docFlags: diff.strings('docFlags'),
    docsRs: diff.boolean('docsRs'),
    frontEnd: diff.get('frontEnd', `one of ${FRONT_ENDS.join(', ')}`, isFrontEnd),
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

function isFrontEnd(value: unknown): value is FrontEnd {
  return FRONT_ENDS.some((name) => name === value);
}

function isStateList(value: unknown): value is (string | State)[] {
  const isField = ([key, text]: [string, unknown]): boolean =>
    ['name', 'shows', 'page', 'click', 'search'].includes(key) && typeof text === 'string';
  const isState = (state: unknown): boolean =>
    isRecord(state) && 'name' in state && 'shows' in state && Object.entries(state).every(isField);
  return Array.isArray(value) && value.every((state) => typeof state === 'string' || isState(state));
}

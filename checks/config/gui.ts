// Reads the `gui` section of the config.
import { BROWSER_NAMES, isBrowserName } from '../browser/names.js';
import type { GuiSettings } from '../gui/check-site.js';
import { type Area, AREAS, isArea } from '../gui/model/report.js';
import type { ConfigSection } from './section.js';
import { GUI_SETTINGS } from './types.js';

export function guiSettings(config: ConfigSection): GuiSettings {
  const section = config.section('gui', GUI_SETTINGS);
  const isAreaList = (value: unknown): value is Area[] =>
    Array.isArray(value) && value.length > 0 && value.every(isArea);
  const isCount = (value: unknown): value is number => Number.isInteger(value) && Number(value) > 0;
  return {
    areas: section.get('areas', `a list of areas, from ${AREAS.join(', ')}`, isAreaList),
    allPages: section.boolean('allPages'),
    transport: section.get('transport', '`http` or `file`', (value) => value === 'http' || value === 'file'),
    browser: section.get('browser', `one of ${BROWSER_NAMES.join(', ')}`, isBrowserName),
    strict: section.boolean('strict'),
    ignore: section.strings('ignore'),
    ignoreFile: section.path('ignoreFile'),
    baseline: section.path('baseline'),
    out: section.path('out'),
    jobs: section.get('jobs', 'a whole number above 0', isCount),
  };
}

// What `docproof ci` is asked to do, and what its steps give back.
import type { GuiSettings } from '../gui/check-site.js';
import type { ComparisonExtras } from '../review/diff.js';
import type { Category } from '../review/findings/kind.js';
import type { DiffReport } from '../review/model/result.js';
import type { RunHooks } from '../runner/run.js';
import type { RunSettings } from '../runner/settings.js';
import type { VerifySettings } from '../verify/verify.js';
import type { SidesRequest } from './sides.js';

export interface GateSettings extends SidesRequest, Pick<ComparisonExtras, 'onPage'> {
  readonly out: string;
  readonly base: string | undefined;
  readonly failOn: readonly Category[];
  readonly test: RunSettings;
  readonly verify: VerifySettings;
  readonly gui: GuiSettings;
  readonly onFixture?: RunHooks['onResult'];
}

export interface Checked {
  readonly report: DiffReport;
  readonly checked: readonly string[];
  readonly leftOut: readonly string[];
}

/** The folder within the report for the screenshots and traces of the browser checks. */
export const EVIDENCE_FOLDER = 'gui';

export function leftOutOfVerify({ verify }: GateSettings): string[] {
  if (verify.manifest === undefined) return [];
  return ['the manifest, which describes a site that you build; check it with `docproof verify`.'];
}

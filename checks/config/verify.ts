// The `verify` section of the config, which `verify`, `diff` and `ci` read.
import type { VerifySettings } from '../verify/verify.js';
import type { Project } from './load.js';
import { VERIFY_SETTINGS } from './types.js';

export function configuredVerify({ config }: Project): VerifySettings {
  const section = config.section('verify', VERIFY_SETTINGS);
  return {
    only: section.strings('only'),
    ignore: section.strings('ignore'),
    ignoreFile: section.path('ignoreFile'),
    manifest: section.path('manifest'),
    baseline: section.path('baseline'),
  };
}

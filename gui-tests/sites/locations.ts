// Where the sites that the specs run on are built.
import { join } from 'node:path';
import { packageFile } from '../../platform/package-files.js';

export type GeneratorName = 'builtin' | 'rustdoc';

/** The lighthouse crate has flags of its own, so it is a separate site, in this folder of the main one. */
export const THEMED = 'themed';

export function siteFolder(generator: GeneratorName): string {
  return join(process.env.DOCPROOF_GUI_SITES ?? packageFile('.docproof', 'gui-sites'), generator, 'doc');
}

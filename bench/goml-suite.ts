// rustdoc's GUI scripts, and the site that real rustdoc makes for them.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isLibrary } from '../checks/goml/library.js';
import { scratchFolder } from '../platform/scratch.js';
import { readText } from '../platform/text-file.js';
import { DOCPROOF, measure, succeeded } from './measure.js';
import { upstreamSuite } from './peers.js';

/** The paths of the scripts whose names match the regular expression `filter`. */
export function guiScripts(filter = ''): string[] {
  const suite = upstreamSuite('rustdoc-gui');
  return readdirSync(suite)
    .filter((name) => name.endsWith('.goml') && new RegExp(filter).test(name))
    .map((name) => join(suite, name))
    .filter((path) => !isLibrary(readText(path)));
}

/** `DOCPROOF_GUI_SITE` names one that is already built. */
export function guiSite(): string {
  if (process.env.DOCPROOF_GUI_SITE) return process.env.DOCPROOF_GUI_SITE;
  const out = scratchFolder('gui-site');
  const command = [...DOCPROOF, 'test', ...guiScripts().slice(0, 1), '--generator', 'rustdoc', '--out', out];
  succeeded(measure(command, { cwd: out }), 'making the site');
  return join(out, 'src');
}

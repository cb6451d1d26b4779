// Builds a side with the user's own command. Nothing tells what it reads, so it is neither cached nor run twice at once.
import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runInShell } from '../../../platform/processes.js';
import { scratchFolder } from '../../../platform/scratch.js';
import { shellCommand } from '../../../platform/shell-words.js';
import { folderSite } from '../../site.js';
import { checkBuild, type PlacedSide } from './placed-side.js';

/** Returns the site's folder. */
export async function runBuildCommand(command: string, side: PlacedSide): Promise<string> {
  const out = scratchFolder('site');
  const targetDir = side.checkout === undefined ? side.ownTarget : join(side.folder, 'target');
  const line = command.replaceAll('{out}', () => shellCommand([out]));
  const env = { DOCPROOF_OUT: out, DOCPROOF_CHECKOUT: process.cwd(), CARGO_TARGET_DIR: targetDir };
  checkBuild(await runInShell(line, { cwd: side.folder, env }), side.source, { build: command });
  const cargoDocs = join(targetDir, 'doc');
  if (folderSite(out).list('').length === 0 && existsSync(cargoDocs)) {
    rmSync(out, { recursive: true, force: true });
    renameSync(cargoDocs, out);
  }
  return out;
}

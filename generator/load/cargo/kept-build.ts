// Keeps a build folder correct when several checkouts of one project share it, as the two sides of a comparison do.
// Cargo identifies a package by its path within the workspace and compares only modification times, so it would reuse
// the build of another checkout whose files are newer.
import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../../platform/atomic-write.js';
import type { ProgramOutput } from '../../../platform/processes.js';
import type { Package } from './package.js';

/**
 * Cleans the packages that were last built from another checkout. Returns a function to call after the build, which
 * records this checkout as the last.
 */
export async function cleanOtherCheckouts(
  buildFolder: string,
  packages: readonly Package[],
  triple: string | undefined,
  runCargo: (args: readonly string[]) => Promise<ProgramOutput>,
): Promise<() => void> {
  const stamps = packages.map(({ name, folder }) => {
    // A folder that was deleted and written again is another checkout, although its path is the same.
    const { ino, birthtimeMs } = statSync(folder);
    const text = `${JSON.stringify({ version: 1, folder, ino, birthtimeMs, triple })}\n`;
    return { name, text, file: join(buildFolder, 'checkouts', name) };
  });
  const stale = stamps.filter(({ file, text }) => !existsSync(file) || readFileSync(file, 'utf8') !== text);
  if (stale.length > 0 && existsSync(buildFolder)) {
    for (const { file } of stale) rmSync(file, { force: true });
    const cleaned = await runCargo(['clean', ...stale.map(({ name }) => `--package=${name}`)]);
    if (cleaned.exitCode !== 0) rmSync(buildFolder, { recursive: true, force: true });
  }
  return () => {
    if (existsSync(buildFolder)) for (const { file, text } of stale) writeAtomically(file, text);
  };
}

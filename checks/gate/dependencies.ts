// Downloads the dependencies of one side, because the built-in generator reads them from cargo's cache.
import { join } from 'node:path';
import { isFile } from '../../platform/file-kind.js';
import { findProgram, runProgram } from '../../platform/processes.js';

/** Returns why they could not be fetched. The build then says which are missing, and whether that matters. */
export async function fetchDependencies(folder: string): Promise<string | undefined> {
  if (!isFile(join(folder, 'Cargo.toml'))) return undefined;
  const cargo = findProgram(process.env.CARGO ?? 'cargo');
  if (cargo === undefined) return 'cargo is not installed';
  const { exitCode, stderr } = await runProgram([cargo, 'fetch', '--color=never'], { cwd: folder });
  if (exitCode === 0) return undefined;
  return /^error: (.*)/m.exec(stderr)?.[1] ?? `cargo fetch exited with ${exitCode}`;
}

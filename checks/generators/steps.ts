// The steps that all generators share when they document a fixture.
import { join } from 'node:path';
import { type FlagSpellings, respelled } from './flag-spellings.js';
import type { Build, DocRun } from './generator.js';

export type StepResult = Omit<Build, 'site' | 'workingFolder'>;

/** The command lines of one run, in order. */
export function documentArguments(
  { crate, extraFlags }: DocRun,
  site: string,
  spellings: FlagSpellings,
): string[][] {
  const flags = ['-o', join(site, crate.siteFolder), ...crate.flags, ...crate.docFlags, ...extraFlags];
  return respelled(crate.root, flags, spellings);
}

/** The result of the last run, or of the first that fails. */
export async function runSequentially(
  runs: readonly DocRun[],
  make: (run: DocRun) => Promise<StepResult>,
): Promise<StepResult> {
  const inputFiles: string[] = [];
  for (const [index, run] of runs.entries()) {
    const result = await make(run);
    const isLast = index === runs.length - 1;
    inputFiles.push(...result.inputFiles);
    if (isLast || result.exitCode !== 0)
      return { ...result, inputFiles, complete: result.complete && isLast };
  }
  throw new Error('there is no crate to document');
}

// Runs the bundled program on a typical workload, and saves V8's bytecode for the functions that ran.
import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { bytecodeFile, loadProgram } from '../platform/program.js';
import { tuneForShortRuns } from '../platform/tuning.js';
import type * as rehearsal from './rehearsal.js';

export async function keepBytecode(folder: string): Promise<void> {
  const program = loadProgram<typeof rehearsal>(resolve(folder));
  await (await program.start('rehearsal')).rehearse();
  await writeFile(bytecodeFile(folder), program.script.createCachedData());
  // The flags do not change the bytecode, but V8 stamps it with them. Threads that start later need this copy.
  tuneForShortRuns();
  await writeFile(bytecodeFile(folder, true), program.script.createCachedData());
}

// Loads the bundled program with the V8 bytecode that the build cached, so that processes and threads skip parsing and
// compiling it. This saves 11% of the CPU time of `doc` on serde_json (bench/speed-tricks.ts). Node 20 can cache
// bytecode only for a script, which is why the program is not an ES module.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

export const PROGRAM_FILE = 'program.js';

/** The program is ASCII text: one function expression between these two, which gives its entry points by name. */
export const PROGRAM_OPENING = '(function (require, programUrl) { "use strict"; var module = {};';
export const PROGRAM_CLOSING = 'return module.exports.default; })';

export interface Program<Exports> {
  readonly script: Script;
  start(entry: string): Promise<Exports>;
}

/** `isTuned` is true once the flags of tuning.ts are set, which the first bytecode was not made with. */
export function loadProgram<Exports>(folder: string, isTuned = false): Program<Exports> {
  const file = join(folder, PROGRAM_FILE);
  const bytecode = bytecodeFile(folder, isTuned);
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const script = new Script(readFileSync(file, 'latin1'), { filename: file, cachedData });
  const entries: Record<string, (() => Promise<Exports>) | undefined> = script.runInThisContext()(
    createRequire(file),
    pathToFileURL(file).href,
  );
  return {
    script,
    start: (entry) => entries[entry]?.() ?? Promise.reject(new Error(`${file} has no entry point ${entry}`)),
  };
}

/** Bytecode is valid only for the exact build of Node that made it, and V8's own version check is too weak to ensure that. */
export function bytecodeFile(folder: string, isTuned = false): string {
  const name = isTuned ? 'program.tuned' : 'program';
  return join(folder, `${name}.${process.version}-${process.platform}-${process.arch}.bytecode`);
}

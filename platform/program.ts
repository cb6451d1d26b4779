// Loads the bundled program together with the bytecode that the build kept, which spares each process and thread
// parsing and compiling it. Node 20 can do this only for a script, which is why the program is no ES module.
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

export function loadProgram<Exports>(folder: string): Program<Exports> {
  const file = join(folder, PROGRAM_FILE);
  const bytecode = bytecodeFile(folder);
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

/** Bytecode holds only for the build of Node that made it, which V8's own check of its version cannot tell. */
export function bytecodeFile(folder: string): string {
  return join(folder, `program.${process.version}-${process.platform}-${process.arch}.bytecode`);
}

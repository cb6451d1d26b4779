// Settings of the JavaScript engine for the commands that generate docs.
import { setFlagsFromString } from 'node:v8';

/**
 * Generating runs a lot of code a few times each. Inlining it costs the optimising compiler a third of the process's
 * CPU time and makes nothing faster, and neither does optimising it as early as Node 20 would.
 *
 * Call this once the command's modules are loaded: bytecode, ours and Node's own, only holds for the flags that it was
 * made with.
 */
export function tuneForShortRuns(): void {
  setFlagsFromString('--no-turbo-inlining');
  // Later engines lack this flag, and would print an error.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=300000');
}

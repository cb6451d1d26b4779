// Settings of the JavaScript engine for the commands that generate docs.
import { setFlagsFromString } from 'node:v8';

/**
 * Generating runs a lot of code a few times each. Inlining it costs the optimising compiler a third of the process's
 * CPU time and makes nothing faster. Call this once the command's modules are loaded: Node's cache of its own
 * compiled modules only holds for the flags that it was made with.
 */
export function tuneForShortRuns(): void {
  setFlagsFromString('--no-turbo-inlining');
}

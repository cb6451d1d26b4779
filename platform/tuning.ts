// V8 flags for the commands that generate docs.
import { setFlagsFromString } from 'node:v8';

/**
 * Generating docs runs many functions a few times each, so the optimizing compiler's inlining costs more than it saves,
 * and so does optimizing as early as Node 20 would. These flags save 37% of the CPU time of `doc` on serde_json
 * (bench/speed-tricks.ts).
 *
 * Call this after the command's modules are loaded: cached bytecode, ours and Node's, is valid only for the flags that
 * it was made with.
 */
export function tuneForShortRuns(): void {
  setFlagsFromString('--no-turbo-inlining');
  // Later versions of V8 lack this flag, and would print an error.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=300000');
}

// V8 flags for the commands that generate docs.
import { setFlagsFromString } from 'node:v8';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

/** Node gives each new thread a copy of this entry. */
const IS_TUNED = 'docproof-tuned';

/**
 * Generating docs runs many functions a few times each. So the optimizing compiler's inlining costs more than it saves,
 * and so does optimizing as early as Node 20 would, while a function should leave the interpreter as soon as it is warm.
 * Most of what a run allocates stays alive, so the young generation should reach its full size at once.
 * bench/speed-tricks.ts measures what the flags save.
 *
 * Call this after the command's modules are loaded, and before it starts threads: cached bytecode, ours and Node's, is
 * valid only for the flags that it was made with.
 */
export function tuneForShortRuns(): void {
  setFlagsFromString('--no-turbo-inlining');
  // Later versions of V8 lack some of these flags, and would print an error.
  if (process.versions.v8.startsWith('11.3.')) {
    setFlagsFromString('--no-baseline-batch-compilation');
    setFlagsFromString('--semi-space-growth-factor=16');
    setFlagsFromString('--interrupt-budget=300000');
  }
  setEnvironmentData(IS_TUNED, true);
}

/** Whether `tuneForShortRuns` was called on this thread, or before this thread started. */
export function isTuned(): boolean {
  return getEnvironmentData(IS_TUNED) === true;
}

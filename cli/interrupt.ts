// Ends the command on Ctrl-C, whatever it is doing. Node runs a signal's listeners only between turns of the event loop,
// so a thread of its own, interrupt.worker.ts, waits for the signal and makes this thread exit where it stands.
import { randomBytes } from 'node:crypto';
import { closeSync, openSync, writeSync } from 'node:fs';
import { constants, devNull } from 'node:os';
import { isatty } from 'node:tty';
import { Worker } from 'node:worker_threads';
import { advanceTo, exitIfInterrupted, Phase, shareInterrupts } from '../platform/interrupts.js';
import { packageFile } from '../platform/package-files.js';
import '../platform/process-groups.js';
import { clearScratch, shareScratchRoot } from '../platform/scratch.js';
import { ERASE_LINE } from './progress.js';

const STANDARD_ERROR = 2;

/** The listeners of `exit` do the clean-up: they kill other programs, and remove locks and scratch folders. */
export function exitOnInterrupt(): void {
  // Without the inspector, the signal ends the process with no clean-up.
  if (!process.features.inspector) return;
  const workers = new Set<Worker>();
  shareScratchRoot(randomBytes(6).toString('hex'));
  shareInterrupts(() => exitInterrupted(workers));
  Object.assign(globalThis, { docproofInterrupted: exitIfInterrupted });
  const watcher = new Worker(packageFile('dist', 'interrupt.worker.js'), { execArgv: [] });
  watcher.once('error', listenOnThisThread).unref();
  process.on('worker', (worker) => {
    // The watcher stays to the end, so that a second Ctrl-C cannot cut the clean-up short.
    if (worker !== watcher) workers.add(worker.once('exit', () => workers.delete(worker)));
  });
}

/** For a command that starts programs or makes scratch folders. These signals wait for a turn of the event loop. */
export function exitOnTermination(): void {
  for (const name of ['SIGTERM', 'SIGHUP'] as const)
    process.on(name, () => process.exit(128 + constants.signals[name]));
}

function listenOnThisThread(): void {
  process.on('SIGINT', () => {
    advanceTo(Phase.interrupted);
    exitIfInterrupted();
  });
  advanceTo(Phase.watching);
}

function exitInterrupted(workers: ReadonlySet<Worker>): void {
  for (const worker of workers) void worker.terminate();
  if (isatty(STANDARD_ERROR)) writeSync(STANDARD_ERROR, `${ERASE_LINE}interrupted\n`);
  // Moved to the end, after the listener by which Playwright kills its browsers.
  process.off('exit', clearScratch).once('exit', clearScratch).once('exit', silenceStandardError);
  process.exit(128 + constants.signals.SIGINT);
}

/** Node would print "Waiting for the debugger to disconnect" about the watcher. */
function silenceStandardError(): void {
  closeSync(STANDARD_ERROR);
  openSync(devNull, 'w');
}

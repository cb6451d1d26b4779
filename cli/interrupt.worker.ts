// A thread that sleeps until Ctrl-C, and then has the main thread exit: see interrupt.ts.
import { Session } from 'node:inspector';
import { runInThisContext } from 'node:vm';
import { advanceTo, leavesPhase, Phase, waitForSteps } from '../platform/interrupts.js';
import { killAllGroups } from '../platform/process-groups.js';
import { clearScratch } from '../platform/scratch.js';

/** One key press can arrive several times, because npm and `timeout` pass the signal on to a process that already got it. */
const SIGNALS_CAUGHT = 8;
const ANSWER_MS = 400;
const MAX_WAITS = 12;
/** A process that used less CPU time than this during one wait is blocked, and not merely slow. */
const BLOCKED_MICROSECONDS = 2000;

catchSignals(SIGNALS_CAUGHT);
// The main thread is inside a call that runs no JavaScript, such as a read from the terminal.
waitForSteps();
killAllGroups();
clearScratch();
process.kill(process.pid, 'SIGINT');

/** Each signal ends the innermost of `count` nested waits. Returns when the main thread does not answer. */
function catchSignals(count: number): void {
  const wait = count > 1 ? (): void => catchSignals(count - 1) : sleep;
  if (!isInterrupted(wait)) return;
  advanceTo(Phase.interrupted);
  // The inspector is the one way to run code on a thread that is busy. The session opens no port.
  const session = new Session();
  session.connectToMainThread();
  session.post('Runtime.evaluate', { expression: 'docproofInterrupted()' });
  if (mainThreadAnswers()) sleep();
}

function mainThreadAnswers(): boolean {
  for (let waits = 0; waits < MAX_WAITS; waits++) {
    const before = process.cpuUsage();
    if (leavesPhase(Phase.interrupted, ANSWER_MS)) return true;
    const { user, system } = process.cpuUsage(before);
    if (user + system < BLOCKED_MICROSECONDS) break;
  }
  return false;
}

/** `breakOnSigint` is the one way for a worker thread to receive a signal. */
function isInterrupted(wait: () => void): boolean {
  Object.assign(globalThis, { wait });
  try {
    runInThisContext('wait()', { breakOnSigint: true });
    return false;
  } catch {
    return true;
  }
}

function sleep(): void {
  advanceTo(Phase.watching);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
}

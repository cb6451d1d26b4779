// What the threads of a command share so that Ctrl-C can end them anywhere, except in the middle of a write.
// cli/interrupt.ts catches the signal. In a program that imports docproof, nothing here has any effect.
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads';

/** Node gives each new thread a copy of this entry. */
const SHARED_STATE = 'docproof-interrupts';

// The indices of the shared state.
const PHASE = 0;
/** How many threads are inside `uninterrupted`. */
const BUSY_THREADS = 1;

export const Phase = {
  /** The signal cannot be caught yet, and would end the process with no clean-up. */
  starting: 0,
  watching: 1,
  interrupted: 2,
  /** The main thread has begun to clean up. */
  exiting: 3,
} as const;
export type Phase = (typeof Phase)[keyof typeof Phase];

const MAX_START_MS = 2000;
/** A worker that was terminated in the middle of a step never reports the end of that step. */
const MAX_STEP_MS = 300;

const inherited = getEnvironmentData(SHARED_STATE);
let state = inherited instanceof Int32Array ? inherited : undefined;
let exit: (() => void) | undefined;
let depth = 0;

/** Runs a short synchronous step that Ctrl-C must not cut in two, such as writing a file. Any thread may call it. */
export function uninterrupted<T>(step: () => T): T {
  if (state === undefined || depth > 0) return step();
  if (Atomics.load(state, PHASE) === Phase.starting && !leavesPhase(Phase.starting, MAX_START_MS))
    advanceTo(Phase.watching);
  exitIfInterrupted();
  depth++;
  Atomics.add(state, BUSY_THREADS, 1);
  if (!isMainThread && Atomics.load(state, PHASE) >= Phase.interrupted) {
    endStep(state);
    for (;;) Atomics.wait(state, PHASE, Atomics.load(state, PHASE));
  }
  try {
    return step();
  } finally {
    endStep(state);
    depth--;
    exitIfInterrupted();
  }
}

/** The main thread calls this before it starts any other. `onInterrupt` must end the process. */
export function shareInterrupts(onInterrupt: () => void): void {
  state = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  setEnvironmentData(SHARED_STATE, state);
  exit = onInterrupt;
  process.prependListener('exit', () => advanceTo(Phase.exiting));
}

/** When true, a listener for SIGINT must not be added, because it would take the signal from the watcher. */
export function interruptsAreWatched(): boolean {
  return state !== undefined;
}

/** Does nothing inside `uninterrupted`, which calls it again when its step ends. */
export function exitIfInterrupted(): void {
  if (!state || !exit || depth > 0 || Atomics.load(state, PHASE) !== Phase.interrupted) return;
  advanceTo(Phase.exiting);
  waitForSteps();
  exit();
}

export function waitForSteps(): void {
  if (state === undefined) return;
  const deadline = performance.now() + MAX_STEP_MS;
  for (let busy; (busy = Atomics.load(state, BUSY_THREADS)) > 0 && performance.now() < deadline;)
    Atomics.wait(state, BUSY_THREADS, busy, deadline - performance.now());
}

/** The phase never goes back. */
export function advanceTo(phase: Phase): void {
  if (state === undefined) return;
  for (let earlier = 0; earlier < phase; earlier++) Atomics.compareExchange(state, PHASE, earlier, phase);
  Atomics.notify(state, PHASE);
}

/** Blocks this thread while the phase is `phase`. Returns false when the time ran out first. */
export function leavesPhase(phase: Phase, timeoutMs = Infinity): boolean {
  return state === undefined || Atomics.wait(state, PHASE, phase, timeoutMs) !== 'timed-out';
}

function endStep(shared: Int32Array): void {
  Atomics.sub(shared, BUSY_THREADS, 1);
  Atomics.notify(shared, BUSY_THREADS);
}

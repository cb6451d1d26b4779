// Lets Ctrl-C stop a long computation. Node runs a signal's listeners only between turns of the event loop.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createContext, Script } from 'node:vm';
import { isMainThread } from 'node:worker_threads';
import { isRecord } from './json.js';
import { lazy } from './lazy.js';

const runner = lazy(() => ({ script: new Script('run()'), context: createContext() }));

/** `compute` is stopped wherever it is, without its `finally` blocks, so it must write no file. */
export async function interruptible<T>(compute: () => T): Promise<T> {
  if (!isMainThread) return compute();
  await deliverSignals();
  const { script, context } = runner();
  return new Promise((resolve, reject) => {
    context.run = (): void => resolve(compute());
    try {
      script.runInContext(context, { breakOnSigint: true, displayErrors: false });
    } catch (error) {
      const isInterrupt = isRecord(error) && error.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED';
      // Node took the signal in place of its listeners, so it is passed on to them.
      if (isInterrupt && !process.emit('SIGINT', 'SIGINT')) process.kill(process.pid, 'SIGINT');
      reject(error instanceof Error ? error : new Error('interrupted', { cause: error }));
    } finally {
      context.run = undefined;
    }
  });
}

/** Signals are read when the event loop polls, which a single turn that starts in that phase would not do. */
export async function deliverSignals(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

// Turns Ctrl-C, SIGTERM and SIGHUP into an abort signal, so that work can stop cleanly.
import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const GRACE_MS = 5000;

/** Exits through `process.exit`, whose listeners stop child processes and remove scratch folders. */
export function exitOnInterrupt(): void {
  for (const name of SIGNALS) process.on(name, () => process.exit(128 + constants.signals[name]));
}

/** After an interrupt the exit code is the shell's usual one for that signal. A second interrupt exits at once. */
export async function untilInterrupted(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  let exitCode = 0;
  const interrupt = (name: (typeof SIGNALS)[number]): void => {
    exitCode = 128 + constants.signals[name];
    if (controller.signal.aborted) process.exit(exitCode);
    controller.abort();
    setTimeout(() => process.exit(exitCode), GRACE_MS).unref();
  };
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    await work(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    process.stderr.write('interrupted\n');
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
    if (exitCode !== 0) process.exitCode = exitCode;
  }
}

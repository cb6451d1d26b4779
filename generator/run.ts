// Runs the generator as rustdoc would be run: from arguments to an exit code.
import type { RunHost, RunResult } from './host.js';

export function runRustdoc(_args: readonly string[], _host: RunHost): Promise<RunResult> {
  const stderr = 'error: the generator is not connected yet\n';
  return Promise.resolve({ exitCode: 2, stdout: '', stderr, inputFiles: [] });
}

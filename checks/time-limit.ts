// Puts a timeout on synchronous work, such as a regex with catastrophic backtracking.
import { createContext, Script } from 'node:vm';
import { isRecord } from '../platform/json.js';

const MATCH_TIME_LIMIT_SECONDS = 5;

let runner: { script: Script; context: { work?: () => void } } | undefined;

/** `what` names the work in the error, such as `the regex`. */
export function withinTimeLimit<T>(what: string, work: () => T, seconds = MATCH_TIME_LIMIT_SECONDS): T {
  const { script, context } = (runner ??= { script: new Script('work()'), context: createContext({}) });
  const results: T[] = [];
  context.work = () => results.push(work());
  try {
    script.runInContext(context, { timeout: Math.ceil(seconds * 1000) });
  } catch (error) {
    if (!isRecord(error) || error.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
  } finally {
    context.work = undefined;
  }
  for (const result of results) return result;
  throw new Error(`${what} was stopped at the time limit of ${seconds} s; make it simpler`);
}

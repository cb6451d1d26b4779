// Turns a statement's error into a test failure with a call stack.
import { dirname, relative } from 'node:path';
import { FileError, messageOf } from '../../platform/errors.js';
import type { Failure } from '../report/result.js';
import { shorten } from '../text.js';
import type { Statement } from './language/syntax.js';
import { Mismatch } from './language/values.js';

/** `stack` runs from a statement of `script` down to the one that failed. */
export function failureAt(
  script: string,
  stack: readonly Statement[],
  error: unknown,
  notes: string[] = [],
): Failure {
  const own = stack.findLast(({ file }) => file === script);
  const name = (file: string): string => relative(dirname(script), file);
  if (error instanceof FileError && error.file === script && !own) {
    return { line: error.line ?? 1, message: error.reason };
  }
  const message =
    error instanceof FileError
      ? new FileError(name(error.file), error.reason, error.line).message
      : messageOf(error);
  const calls = stack
    .toReversed()
    .map((call) => `at ${name(call.file)}:${call.line}: ${onOneLine(call.source)}`);
  const shown = calls.length > 12 ? [...calls.slice(0, 10), '…', ...calls.slice(-1)] : calls;
  const detail = [...(calls.length > 1 ? shown : []), ...notes].join('\n');
  return {
    line: own?.line ?? 1,
    message: message.replace(/\s*\n\s*/g, ' '),
    source: own && onOneLine(own.source),
    detail: detail || undefined,
    diff: error instanceof Mismatch ? error.diff : undefined,
  };
}

function onOneLine(source: string): string {
  return shorten(source.replace(/\s*\n\s*/g, ' '), 160);
}

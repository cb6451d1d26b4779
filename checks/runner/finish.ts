// The last steps of every test, whatever its kind: snapshot updates are blessed or saved, and each failure gets its source line.
import { FileError, messageOf } from '../../platform/errors.js';
import { displayPath } from '../../platform/paths.js';
import { readText } from '../../platform/text-file.js';
import { type Failure, type Outcome, outcomeOf } from '../report/result.js';
import { type UpdateOptions, handleSnapshotUpdates } from '../snapshot/updates.js';

export function finishTest(path: string, outcome: Outcome, options: UpdateOptions): Outcome {
  const quoted = { ...outcome, failures: withSources(path, outcome.failures) };
  try {
    return handleSnapshotUpdates(path, quoted, options);
  } catch (error) {
    return { ...quoted, ...outcomeOf([...quoted.failures, failureFrom(error, path)]) };
  }
}

/** Converts an exception that a test threw into a failure. */
export function failureFrom(error: unknown, path: string): Failure {
  if (!(error instanceof FileError)) {
    const detail = process.env.DOCPROOF_DEBUG && error instanceof Error ? error.stack : undefined;
    return { line: 1, source: '', message: messageOf(error), detail };
  }
  if (error.file === path)
    return { line: error.line ?? 1, source: error.line ? undefined : '', message: error.reason };
  return {
    line: 1,
    source: '',
    message: new FileError(displayPath(error.file), error.reason, error.line).message,
  };
}

function withSources(path: string, failures: readonly Failure[]): readonly Failure[] {
  if (failures.length === 0) return failures;
  try {
    const lines = readText(path).split('\n');
    return failures.map((failure) => ({
      ...failure,
      source: (failure.source ?? lines[failure.line - 1]?.trim()) || undefined,
    }));
  } catch {
    return failures;
  }
}

// Handles the updates of a test's failed snapshots: `--bless` applies them, and otherwise they are saved for review.
import { groupBy } from '../../platform/grouping.js';
import type { Failure, Outcome, SnapshotUpdate } from '../report/result.js';
import { applyChange, currentText, savePending, type SnapshotChange } from './pending.js';

export interface UpdateOptions {
  readonly bless: boolean;
  readonly stateDir: string;
}

/** `test` is an absolute path. Under `bless`, the failures that an update fixes are removed from the result. */
export function handleSnapshotUpdates(
  test: string,
  outcome: Outcome,
  { bless, stateDir }: UpdateOptions,
): Outcome {
  const { changes, conflicting } = mergeUpdates(outcome.failures.flatMap((failure) => failure.update ?? []));
  savePending(stateDir, test, bless ? [] : changes);
  if (!bless || changes.length + conflicting.size === 0) return outcome;
  changes.forEach(applyChange);
  const failures = outcome.failures.flatMap(({ update, ...failure }): Failure[] => {
    if (!update) return [failure];
    if (!conflicting.has(update.file)) return [];
    return [
      { ...failure, message: `${failure.message}, and cannot be blessed: two checks disagree about it` },
    ];
  });
  const blessed = changes.map((change) => change.target);
  return { ...outcome, status: failures.length > 0 ? 'failed' : 'passed', failures, blessed };
}

function mergeUpdates(updates: readonly SnapshotUpdate[]): {
  changes: SnapshotChange[];
  conflicting: Set<string>;
} {
  const changes: SnapshotChange[] = [];
  const conflicting = new Set<string>();
  const distinct = [...new Map(updates.map((update) => [JSON.stringify(update), update])).values()];
  for (const [target, edits] of groupBy(distinct, ({ file }) => file)) {
    edits.sort((a, b) => lineOf(b) - lineOf(a));
    if (new Set(edits.map(lineOf)).size < edits.length) {
      conflicting.add(target);
      continue;
    }
    const before = currentText(target);
    changes.push({ target, before, after: edits.reduce(applyUpdate, before) });
  }
  return { changes, conflicting };
}

function lineOf(update: SnapshotUpdate): number {
  return update.kind === 'lines' ? update.line : 0;
}

function applyUpdate(text: string | null, update: SnapshotUpdate): string | null {
  if (update.kind === 'file') return update.content;
  const lines = (text ?? '').split('\n');
  return [
    ...lines.slice(0, update.line - 1),
    ...update.lines,
    ...lines.slice(update.line - 1 + update.count),
  ].join('\n');
}

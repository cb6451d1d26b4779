// Snapshot changes that wait for review: `.docproof/pending/<hash of the test>/<hash of the target>.json`.
//
// A record is `{"version": 1, "test", "target", "before", "after"}`. Paths start at the folder that holds
// `.docproof`; `before` and `after` are the target's whole text, or null where there is no file.
import { existsSync, rmSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { writeAtomically } from '../../platform/atomic-write.js';
import { encodeText, PLAIN_FORMAT } from '../../platform/encoding.js';
import { FileError } from '../../platform/errors.js';
import { shortHash } from '../../platform/hash.js';
import { compareText } from '../../platform/order.js';
import { extensionOf, isInside, withSlashes } from '../../platform/paths.js';
import { readText, readTextFile } from '../../platform/text-file.js';
import { folderSite } from '../site.js';
import { readStored } from '../stored.js';

const VERSION = 1;

export interface SnapshotChange {
  /** Absolute. */
  readonly target: string;
  readonly before: string | null;
  readonly after: string | null;
}

export interface PendingSnapshot extends SnapshotChange {
  /** The absolute path of the test, or of whatever else produced the change. */
  readonly test: string;
  /** The record's own file. */
  readonly record: string;
}

export function listPending(stateDir: string): PendingSnapshot[] {
  const folder = join(stateDir, 'pending');
  const records = folderSite(folder)
    .files()
    .filter((name) => name.endsWith('.json'));
  return records
    .map((name) => readRecord(join(folder, name), dirname(resolve(stateDir))))
    .sort((a, b) => compareText(a.target, b.target));
}

/** Replaces the pending changes of `test`. */
export function savePending(stateDir: string, test: string, changes: readonly SnapshotChange[]): void {
  const portable = (path: string): string => withSlashes(relative(dirname(stateDir), path));
  const folder = join(stateDir, 'pending', shortHash(portable(test)));
  if (existsSync(folder)) rmSync(folder, { recursive: true, force: true });
  for (const { target, before, after } of changes) {
    const record = { version: VERSION, test: portable(test), target: portable(target), before, after };
    writeAtomically(join(folder, `${shortHash(record.target)}.json`), `${JSON.stringify(record, null, 2)}\n`);
  }
}

/** Throws a `FileError` when the target has changed since the record was made. */
export function acceptPending(pending: PendingSnapshot): void {
  const project = dirname(dirname(dirname(dirname(pending.record))));
  const besideItsTest =
    extensionOf(pending.test) === '.rs' && pending.target.startsWith(pending.test.slice(0, -'rs'.length));
  if (!isInside(project, pending.target) && !besideItsTest) {
    throw new FileError(pending.target, `this is outside ${project}; rerun the test with --bless instead`);
  }
  applyChange(pending);
  rejectPending(pending);
}

export function rejectPending(pending: PendingSnapshot): void {
  rmSync(pending.record, { force: true });
}

/** Writes atomically, and keeps the file's encoding and line endings. */
export function applyChange({ target, before, after }: SnapshotChange): void {
  const current = existsSync(target) ? readTextFile(target) : undefined;
  const text = current?.text ?? null;
  if (text === after) return;
  if (text !== before)
    throw new FileError(target, 'the file has changed since the test ran; run the test again');
  if (after === null) rmSync(target);
  else writeAtomically(target, encodeText(after, current?.format ?? PLAIN_FORMAT));
}

export function currentText(path: string): string | null {
  return existsSync(path) ? readText(path) : null;
}

function readRecord(record: string, project: string): PendingSnapshot {
  const { test, target, before, after } = readStored(record, 'pending snapshot', VERSION);
  if (typeof test !== 'string' || typeof target !== 'string' || !isContent(before) || !isContent(after)) {
    throw new FileError(record, 'this pending snapshot is damaged; delete it and run the test again');
  }
  return {
    record: resolve(record),
    test: resolve(project, test),
    target: resolve(project, target),
    before,
    after,
  };
}

function isContent(value: unknown): value is string | null {
  return value === null || typeof value === 'string';
}

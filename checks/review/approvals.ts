// Reads and writes `docproof.approvals.json`, the committed list of approved changes.
//
// It is `{"version": 1, "approved": {SUBJECT: FINGERPRINT}}`, sorted, with one entry on each line. A subject is a
// page's path or a name such as `search index`; its fingerprint is a hash of what changed in it.
import { existsSync } from 'node:fs';
import { writeAtomically } from '../../platform/atomic-write.js';
import { encodeText, PLAIN_FORMAT } from '../../platform/encoding.js';
import { FileError } from '../../platform/errors.js';
import { isRecord } from '../../platform/json.js';
import { compareText } from '../../platform/order.js';
import { readTextFile } from '../../platform/text-file.js';
import { readStored } from '../stored.js';
import type { DiffReport, Subject } from './model/result.js';

export const APPROVALS_FILE = 'docproof.approvals.json';
const VERSION = 1;

export type Approvals = ReadonlyMap<string, string>;

export function readApprovals(file: string | undefined): Map<string, string> {
  const approvals = new Map<string, string>();
  if (file === undefined || !existsSync(file)) return approvals;
  const { approved } = readStored(file, 'list of approvals', VERSION);
  if (!isRecord(approved)) throw new FileError(file, '`approved` must be an object');
  for (const [name, fingerprint] of Object.entries(approved)) {
    if (typeof fingerprint !== 'string')
      throw new FileError(file, `the approval of ${name} must be a string`);
    approvals.set(name, fingerprint);
  }
  return approvals;
}

export function withApprovals(report: DiffReport, approvals: Approvals): DiffReport {
  const changes = report.changes.map((change) => ({
    ...change,
    approved:
      change.subjects.length > 0 && change.subjects.every((subject) => isApproved(subject, approvals)),
  }));
  return { ...report, changes };
}

function isApproved({ name, fingerprint }: Subject, approvals: Approvals): boolean {
  return approvals.get(name) === fingerprint;
}

/** Gives or withdraws approvals, and keeps the file's encoding and line ends. */
export function setApproved(file: string, subjects: readonly Subject[], approved: boolean): void {
  const approvals = readApprovals(file);
  const changing = subjects.filter((subject) => isApproved(subject, approvals) !== approved);
  if (changing.length === 0) return;
  for (const { name, fingerprint } of changing) {
    if (approved) approvals.set(name, fingerprint);
    else approvals.delete(name);
  }
  const sorted = Object.fromEntries([...approvals].sort(([a], [b]) => compareText(a, b)));
  const text = `${JSON.stringify({ version: VERSION, approved: sorted }, null, 2)}\n`;
  writeAtomically(file, encodeText(text, existsSync(file) ? readTextFile(file).format : PLAIN_FORMAT));
}

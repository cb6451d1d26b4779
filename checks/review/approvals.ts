// Marks the changes of a report that are approved: by a committed file, or by a line in a commit message.
import { ApprovalFiles, approvalId } from './approval-files.js';
import { judged } from './model/gate.js';
import type { Change, DiffReport, Subject } from './model/result.js';

/** The `approvalId` of each approved subject. */
export type Approvals = ReadonlySet<string>;

/** A squash merge may indent the messages that it joins, or make a list of them. */
const APPROVAL_LINE = /^[ \t*-]*Docs-Approved:(.*)$/gim;

export function readApprovals(path: string | undefined): Approvals {
  return path === undefined ? new Set() : new ApprovalFiles(path).approved;
}

/** The ids on the `Docs-Approved:` lines of commit messages. */
export function approvalsInMessages(messages: string): string[] {
  const lines = Array.from(messages.matchAll(APPROVAL_LINE), ([, ids = '']) => ids.toLowerCase());
  return [...new Set(lines.flatMap((line) => line.match(/\b[0-9a-f]{16}\b/g) ?? []))];
}

export function withApprovals(report: DiffReport, approvals: Approvals): DiffReport {
  const inCommits = new Set(report.approvedInCommits);
  const areApproved = (subjects: readonly Subject[] = []): boolean =>
    subjects.length > 0 && subjects.every((subject) => approvals.has(approvalId(subject)));
  const isNamed = ({ id, subjects }: Pick<Change, 'id' | 'subjects'>): boolean =>
    subjects.length > 0 && (inCommits.has(id) || areApproved(subjects));
  // An approval that was given to pages also holds for the finding that they show.
  const isApproved = (change: Change): boolean =>
    isNamed(change) ||
    areApproved(change.shownOn) ||
    (change.alsoApprovedAs !== undefined && isNamed(change.alsoApprovedAs));
  const decided = report.changes.map((change) => ({ ...change, approved: isApproved(change) }));
  const follower = followingChange(report);
  const areOthersApproved = decided.every(({ id, approved }) => approved || id === follower?.id);
  const changes = decided.map((change) =>
    change.id === follower?.id && areOthersApproved ? { ...change, approved: true } : change,
  );
  return { ...report, changes, ...(report.gate && { gate: judged(report.gate, changes) }) };
}

/** Every subject whose approval counts for the change. */
export function approvableSubjects({ subjects, shownOn = [], alsoApprovedAs }: Change): Subject[] {
  return [...subjects, ...shownOn, ...(alsoApprovedAs?.subjects ?? [])];
}

/** The change of the search index, which is approved along with the others. When it is the only one, it stands alone. */
export function followingChange({ changes }: DiffReport): Change | undefined {
  return changes.length > 1 ? changes.find(({ kind }) => kind === 'search') : undefined;
}

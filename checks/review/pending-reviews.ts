// One interface for what `docproof review` decides: the changes of a diff report, and failed snapshots.
import type { Colors } from 'picocolors/types.js';
import { displayPath } from '../../platform/paths.js';
import { formatDiffLine } from '../report/pretty.js';
import { diffLines } from '../report/text-diff.js';
import { acceptPending, listPending, rejectPending } from '../snapshot/pending.js';
import { printable } from '../text.js';
import { matchesWildcards } from '../../platform/glob.js';
import type { ApprovalFiles } from './approval-files.js';
import { approvableSubjects, followingChange, withApprovals } from './approvals.js';
import { changeLine, changeText } from './report/terminal.js';
import { apiChangeName } from './findings/api-entries.js';
import { statusOf } from './findings/kind.js';
import { findingsByChange } from './model/change-findings.js';
import { blockingEntries } from './model/gate.js';
import type { Change, DiffReport } from './model/result.js';

export interface PendingReview {
  /** The id of a diff report's change. A snapshot has none. */
  readonly change?: string;
  /** Approved earlier, or in no need of approval. It can still be rejected. */
  readonly approved: boolean;
  heading(colors: Colors): string;
  body(colors: Colors): string;
  /** Accepts or rejects the subjects that match a pattern (all, by default). Returns whether any matched. */
  decide(accept: boolean, patterns?: readonly string[]): boolean;
  isNamed(pattern: string): boolean;
}

export function pendingChanges(report: DiffReport, approvals: ApprovalFiles): PendingReview[] {
  const sectionsOfChange = findingsByChange(report);
  const { changes, gate } = withApprovals(report, approvals.approved);
  const blocking = gate && new Set(blockingEntries(gate).map(({ id }) => id));
  const itemPaths = new Map(report.api?.map((entry) => [apiChangeName(entry), entry.title]));
  const follower = followingChange(report);
  const needsApproval = ({ id, subjects }: Change): boolean =>
    id !== follower?.id && (subjects.length === 0 || (blocking?.has(id) ?? true));
  return changes.map((change) => {
    const { subjects, shownOn = [], alsoApprovedAs } = change;
    // A change is also approved once every page that shows it is.
    const named = (patterns: readonly string[]): typeof subjects => {
      if (patterns.includes(change.id) || (change.kind === 'assets' && patterns.includes(change.title)))
        return subjects;
      // The summary names an API change by its item's path alone, so that is accepted too.
      const isMatch = ({ name }: { name: string }): boolean =>
        patterns.some((pattern) => matchesWildcards(name, pattern) || pattern === itemPaths.get(name));
      if (alsoApprovedAs?.subjects.some(isMatch)) return subjects;
      return (subjects.some(isMatch) ? subjects : shownOn).filter(isMatch);
    };
    return {
      change: change.id,
      approved: change.approved || !needsApproval(change),
      heading: (colors) => changeLine(change, colors),
      body: (colors) => changeText(change, sectionsOfChange(change), colors),
      isNamed: (pattern) => named([pattern]).length > 0,
      decide(accept, patterns = ['*']) {
        if (accept) approvals.approve(change.title, named(patterns));
        else if (named(patterns).length > 0)
          approvals.withdraw(
            (change.shownOn ?? alsoApprovedAs) ? approvableSubjects(change) : named(patterns),
          );
        return named(patterns).length > 0;
      },
    };
  });
}

/** HTML snapshots, index snapshots and manifests. */
export function pendingSnapshots(stateDir: string): PendingReview[] {
  return listPending(stateDir).map((pending) => {
    const { target, test, before, after } = pending;
    const status = statusOf(before !== null, after !== null);
    const isNamed = (pattern: string): boolean =>
      [target, test].some((path) => matchesWildcards(displayPath(path), pattern.replace(/^\.\//, '')));
    return {
      approved: false,
      heading: (colors) => `${colors.yellow(status.padEnd(8))}  ${printable(displayPath(target))}`,
      body: (colors) =>
        diffLines({ expected: before ?? '', actual: after ?? '' })
          .map((line) => formatDiffLine(line, colors))
          .join('\n'),
      isNamed,
      decide(accept, patterns = ['*']) {
        if (!patterns.some(isNamed)) return false;
        (accept ? acceptPending : rejectPending)(pending);
        return true;
      },
    };
  });
}

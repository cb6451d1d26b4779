// Everything that waits for a decision, in one form: the changes of a diff report, and failed snapshots.
import type { Colors } from 'picocolors/types.js';
import { displayPath } from '../../platform/paths.js';
import { formatDiffLine } from '../report/pretty.js';
import { diffLines } from '../report/text-diff.js';
import { acceptPending, listPending, rejectPending } from '../snapshot/pending.js';
import { printable } from '../text.js';
import { matchesWildcards } from '../../platform/glob.js';
import { readApprovals, setApproved, withApprovals } from './approvals.js';
import { changeLine, changeText } from './report/terminal.js';
import { findingsByChange } from './model/change-findings.js';
import type { DiffReport } from './model/result.js';

export interface Waiting {
  /** The id of a diff report's change. A snapshot has none. */
  readonly change?: string;
  /** Approved earlier. It can still be rejected. */
  readonly approved: boolean;
  heading(colors: Colors): string;
  body(colors: Colors): string;
  /** Decides the part that the patterns name, by id, path or name; all of it without any. Says whether one did. */
  decide(accept: boolean, patterns?: readonly string[]): boolean;
  isNamed(pattern: string): boolean;
}

export function waitingChanges(report: DiffReport, approvalsFile: string): Waiting[] {
  const sectionsOfChange = findingsByChange(report);
  return withApprovals(report, readApprovals(approvalsFile)).changes.map((change) => {
    const named = (patterns: readonly string[]): typeof change.subjects =>
      patterns.includes(change.id) || (change.kind === 'assets' && patterns.includes(change.title))
        ? change.subjects
        : change.subjects.filter(({ name }) => patterns.some((pattern) => matchesWildcards(name, pattern)));
    return {
      change: change.id,
      approved: change.approved,
      heading: (colors) => changeLine(change, colors),
      body: (colors) => changeText(change, sectionsOfChange(change), colors),
      isNamed: (pattern) => named([pattern]).length > 0,
      decide(accept, patterns = ['*']) {
        setApproved(approvalsFile, named(patterns), accept);
        return named(patterns).length > 0;
      },
    };
  });
}

/** HTML snapshots, index snapshots and manifests. */
export function waitingSnapshots(stateDir: string): Waiting[] {
  return listPending(stateDir).map((pending) => {
    const { target, test, before, after } = pending;
    const status = before === null ? 'added' : after === null ? 'removed' : 'changed';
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

// The verdict of `docproof ci`, and of `diff --fail-on`: which findings of a report fail the run.
import type { Category, Location } from '../findings/kind.js';

/** From the most to the least important. */
export const CATEGORIES: readonly Category[] = [
  'breaking',
  'problems',
  'unchecked',
  'compatible',
  'docs',
  'visual',
];

export interface Gate {
  readonly passed: boolean;
  readonly failOn: readonly Category[];
  /** The findings that the policy fails on, the most important first. */
  readonly entries: readonly GateEntry[];
  /** One sentence for each check that ran beside the comparison. */
  readonly checked: readonly string[];
  /** One sentence for each check that could not run, with the reason. */
  readonly leftOut: readonly string[];
}

export interface GateEntry {
  /** `failure`: the run could not finish. Neither that nor a failed fixture can be approved. */
  readonly category: Category | 'fixtures' | 'failure';
  /** `allowed`: a breaking change for which the branch raises the version enough. */
  readonly status: 'blocking' | 'approved' | 'allowed';
  /** The id of its change, which approves it. One change can have several entries. */
  readonly id?: string;
  /** A path, a page or a file. */
  readonly title: string;
  /** Code stands between backticks. */
  readonly message: string;
  /** What to do about it, other than to approve it. */
  readonly advice: string;
  /** Its line in the branch. */
  readonly location?: Location;
}

/** Brings a verdict up to date with the approvals of the report's changes. */
export function judged(
  gate: Gate,
  changes: readonly { readonly id: string; readonly approved: boolean }[],
): Gate {
  const approved = new Set(changes.filter((change) => change.approved).map(({ id }) => id));
  const entries = gate.entries.map((entry): GateEntry => {
    if (entry.status === 'allowed' || entry.id === undefined) return entry;
    return { ...entry, status: approved.has(entry.id) ? 'approved' : 'blocking' };
  });
  return { ...gate, entries, passed: blockingEntries({ entries }).length === 0 };
}

export function blockingEntries({ entries }: Pick<Gate, 'entries'>): GateEntry[] {
  return entries.filter(({ status }) => status === 'blocking');
}

export function byImportance(entries: readonly GateEntry[]): GateEntry[] {
  const order = ['failure', 'fixtures', ...CATEGORIES];
  return entries.toSorted((a, b) => order.indexOf(a.category) - order.indexOf(b.category));
}

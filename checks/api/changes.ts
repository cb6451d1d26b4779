// Collects what the rules find, folds the repeats of one fact, and makes the entries.
import { isAbsolute, posix } from 'node:path';
import { groupBy } from '../../platform/grouping.js';
import { shortHash } from '../../platform/hash.js';
import { compareText } from '../../platform/order.js';
import { withSlashes } from '../../platform/paths.js';
import type { ApiEntry, ApiMember, Impact, ItemState, SourcePlace, Status } from './model/entry.js';
import type { ApiItem } from './model/items.js';
import { onType } from './rules/paths.js';
import type { Pair } from './rules/rule.js';
import type { Finding } from './rules/table.js';
import type { Side, Sides } from './types/side.js';
import { printSignature } from './types/signatures.js';

export interface Change {
  readonly finding: Finding;
  readonly status: Status;
  readonly before?: ApiItem;
  readonly after?: ApiItem;
  /** For a member or an impl: its type or trait. */
  readonly owner?: Pair;
  readonly members: ApiMember[];
  /** The paths of what was folded in from elsewhere. */
  readonly foldedPaths: string[];
}

/** Fewer members than this keep an entry each, where their type has no entry to fold them under. */
const FEWEST_TO_FOLD = 3;

export const IMPACTS: readonly Impact[] = ['breaking', 'compatible', 'docs'];

export class Changes {
  private readonly changes: Change[] = [];

  constructor(readonly sides: Sides) {}

  add(finding: Finding, status: Status, subject: Pick<Change, 'before' | 'after' | 'owner'>): Change {
    const { before, after, owner } = subject;
    const change = {
      finding,
      status,
      before,
      after,
      owner,
      members: [...(finding.members ?? [])],
      foldedPaths: [],
    };
    this.changes.push(change);
    return change;
  }

  entries(): ApiEntry[] {
    const folded = this.foldSiblings(this.foldIntoParents(this.foldIntoDefaults(this.changes)));
    return folded.map((change) => this.entry(change));
  }

  /** The new default of a type's parameter shows again in each member that names the default's type. */
  private foldIntoDefaults(changes: readonly Change[]): Change[] {
    const byType = new Map(
      changes
        .filter(({ finding }) => finding.replacedDefaults)
        .map((change) => [titleOf(subjectOf(change)), change]),
    );
    const foldedItems = new Set<ApiItem>();
    return changes.filter((change) => {
      const { replacedUnseen = [] } = change.finding;
      const cause = change.owner && byType.get(titleOf(change.owner.before));
      if (!cause || replacedUnseen.length === 0) return true;
      if (!replacedUnseen.every((key) => cause.finding.replacedDefaults?.includes(key))) return true;
      if (!foldedItems.has(subjectOf(change))) this.fold(change, cause);
      foldedItems.add(subjectOf(change));
      return false;
    });
  }

  /** A bound on a type is repeated by its impls, and a deprecation is inherited by all that the item holds. */
  private foldIntoParents(changes: readonly Change[]): Change[] {
    const isRepeated = ({ finding }: Change): boolean =>
      finding.plural !== undefined || finding.rule.endsWith('deprecated');
    const keyAt = (path: string | undefined, { finding }: Change): string =>
      `${path ?? ''} ${finding.reason}`;
    const byPath = new Map(
      changes.filter(isRepeated).map((change) => [keyAt(titleOf(subjectOf(change)), change), change]),
    );
    const parentOf = (change: Change): Change | undefined => {
      const parent = byPath.get(keyAt(change.owner?.before.paths[0] ?? subjectOf(change).module, change));
      return parent === change ? undefined : parent && (parentOf(parent) ?? parent);
    };
    return changes.filter((change) => {
      const parent = isRepeated(change) ? parentOf(change) : undefined;
      if (parent) this.fold(change, parent);
      return !parent;
    });
  }

  /** A bound on an impl block shows on each of its methods. */
  private foldSiblings(changes: readonly Change[]): Change[] {
    const groups = groupBy(changes, (change) =>
      change.owner && change.finding.plural
        ? `${titleOf(change.owner.before)} ${change.finding.plural}`
        : change,
    );
    return [...groups.values()].flatMap((group) => {
      const [first] = group;
      if (!first?.owner || group.length < FEWEST_TO_FOLD) return group;
      const kinds = new Set(group.map((change) => `${subjectOf(change).kind}s`));
      const reason = `${group.length} of its ${[...kinds].sort().reverse().join(' and ')} ${first.finding.plural ?? ''}.`;
      const { before, after } = first.owner;
      const lead: Change = {
        finding: { ...first.finding, reason },
        status: 'changed',
        before,
        after,
        members: [],
        foldedPaths: [],
      };
      for (const change of group) this.fold(change, lead);
      return [lead];
    });
  }

  private fold(change: Change, into: Change): void {
    if (change.after) into.members.push(memberOf(this.sides.after, change.after));
    for (const path of subjectOf(change).paths) into.foldedPaths.push(path);
  }

  private entry(change: Change): ApiEntry {
    const { finding, status, before, after } = change;
    const subject = subjectOf(change);
    const present = status === 'changed' ? [before, after] : [subject];
    const side = subject === before ? this.sides.before : this.sides.after;
    const details = {
      title: titleOf(subject),
      paths: [...new Set([...present.flatMap((item) => item?.paths ?? []), ...change.foldedPaths])],
      kind: subject.kind,
      status,
      module: subject.module,
      crates: [...subject.crates].sort(),
      members: change.members.sort(compareMembers),
      before: before && stateOf(this.sides.before, before),
      after: after && stateOf(this.sides.after, after),
    };
    return makeEntry(finding, details, onType(side, subject));
  }
}

type Details = Omit<ApiEntry, 'impact' | 'mayBreak' | 'reason' | 'rule' | 'fingerprint'>;

/**
 * The fingerprint covers the code in the reason and not its wording, so that approvals outlast a better sentence.
 * `distinction` tells apart items that have the same title.
 */
export function makeEntry(
  { impact, mayBreak = false, reason, rule, facts }: Finding,
  details: Details,
  distinction = '',
): ApiEntry {
  const { title, paths, status, before, after, members, ...rest } = details;
  const identity = [
    [rule, impact, title, paths[0], distinction, reason.match(/`[^`]*`/g), facts],
    status === 'added' && after?.signature,
    impact === 'docs' && [before?.docs, after?.docs],
    // A rebase can bring more members to a type that the branch removes, and that is still the same change.
    status !== 'removed' && members.map((member) => (status === 'added' ? member.signature : member.title)),
  ];
  const fingerprint = shortHash(JSON.stringify(identity));
  return {
    title,
    paths,
    impact,
    mayBreak,
    reason,
    rule,
    status,
    ...rest,
    members,
    before,
    after,
    fingerprint,
  };
}

/** Also makes the fingerprints unique. Two impls can have the same header, where two types have the same name. */
export function inOrder(entries: readonly ApiEntry[]): ApiEntry[] {
  const seen = new Map<string, number>();
  const sorted = [...entries].sort(
    (a, b) =>
      IMPACTS.indexOf(a.impact) - IMPACTS.indexOf(b.impact) ||
      compareText(a.module, b.module) ||
      compareText(a.paths[0] ?? '', b.paths[0] ?? '') ||
      Number(a.kind === 'impl') - Number(b.kind === 'impl') ||
      compareText(a.title, b.title) ||
      compareText(a.reason, b.reason),
  );
  return sorted.map((entry) => {
    const count = seen.get(entry.fingerprint) ?? 0;
    seen.set(entry.fingerprint, count + 1);
    return count === 0 ? entry : { ...entry, fingerprint: shortHash(`${entry.fingerprint} ${count}`) };
  });
}

export function memberOf(side: Side, item: ApiItem): ApiMember {
  return { title: titleOf(item), kind: item.kind, signature: printSignature(side, item) };
}

function subjectOf({ status, before, after }: Change): ApiItem {
  const subject = status === 'added' ? after : before;
  if (!subject) throw new Error(`a change that is ${status} has no item`);
  return subject;
}

function titleOf({ title, paths }: ApiItem): string {
  return title ?? paths[0] ?? '';
}

function compareMembers(a: ApiMember, b: ApiMember): number {
  return (
    Number(a.kind === 'impl') - Number(b.kind === 'impl') ||
    compareText(a.title, b.title) ||
    compareText(a.signature, b.signature)
  );
}

function stateOf(side: Side, item: ApiItem): ItemState {
  return { signature: printSignature(side, item), docs: item.docs, source: sourceOf(item) };
}

/** An auto-trait impl or a variant's field may have no span, and then stands at what holds it. */
function sourceOf({ item: { span }, crate, parent }: ApiItem): SourcePlace | undefined {
  if (!span) return parent && sourceOf(parent);
  const file = withSlashes(span.filename);
  const isRelative = crate.sourceRoot !== undefined && !isAbsolute(span.filename);
  return { file: isRelative ? posix.join(withSlashes(crate.sourceRoot), file) : file, line: span.begin[0] };
}

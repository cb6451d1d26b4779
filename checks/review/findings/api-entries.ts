// The finding for a change to the public API: one that breaks, one that is compatible, or an edit of an item's docs.
import type { ApiEntry, ItemKind } from '../../api/model/entry.js';
import { type DiffLine, diffLines } from '../../report/text-diff.js';
import { diffDocs } from './docs-diff.js';
import { codeSpan, markdownSentence, oneLine, sentenceParts } from './inline-text.js';
import type { FindingKind, Status, ViewerRow } from './kind.js';

/** A change to something that holds many items, or that most users name, comes before the others. */
const KIND_RANKS: Readonly<Record<ItemKind, number>> = {
  crate: 0,
  module: 0,
  struct: 1,
  enum: 1,
  union: 1,
  trait: 1,
  'trait alias': 1,
  macro: 1,
  'attribute macro': 1,
  'derive macro': 1,
  feature: 2,
  function: 3,
  'type alias': 3,
  type: 3,
  impl: 4,
  method: 4,
  variant: 4,
  field: 4,
  'associated type': 4,
  'associated constant': 4,
  static: 5,
  constant: 5,
};
/** Within a kind, removals come first. */
const CHANGED_RANK = 0.5;
const MAY_BREAK_RANK = 10;

export const apiEntries: FindingKind<ApiEntry> = {
  title: 'API',
  inSummary: true,
  belongsTo: { type: 'own', name: apiChangeName, identity: ({ fingerprint }) => fingerprint },
  category: ({ impact }) => impact,
  rank({ impact, kind, mayBreak, status }) {
    if (impact !== 'breaking') return 0;
    return KIND_RANKS[kind] + (mayBreak ? MAY_BREAK_RANK : 0) + (status === 'removed' ? 0 : CHANGED_RANK);
  },
  heading({ impact, status }) {
    if (impact === 'compatible') return status === 'added' ? ADDITIONS : 'Other compatible changes';
    return impact === 'breaking' ? 'Breaking changes' : 'Docs edits';
  },
  place: ({ module, kind, title, status }) => ({
    module,
    status,
    kind,
    name: title.startsWith(`${module}::`)
      ? title.slice(module.length + 2)
      : title.replace(/^feature "(.*)"$/, '$1'),
  }),
  terminal(entry, colors) {
    const title = colors.bold(oneLine(entry.title));
    return entry.impact === 'docs' ? title : `${title}  ${oneLine(entry.reason)}`;
  },
  markdown: ({ title, reason, impact }) =>
    impact === 'docs' ? codeSpan(title) : `${codeSpan(title)}: ${markdownSentence(reason)}`,
  viewer: (entry) => ({
    badge: badgeOf(entry),
    text: [{ code: entry.title }, ...(entry.impact === 'docs' ? [] : [': ', ...sentenceParts(entry.reason)])],
    diff: entry.impact === 'docs' ? diffDocs(entry.before?.docs ?? '', entry.after?.docs ?? '') : undefined,
    signature: entry.impact === 'docs' ? undefined : diffSignatures(entry),
    members: entry.members.map(({ signature, title }) => signature || title),
  }),
  location: ({ after }) => after?.source,
};

export const ADDITIONS = 'Additions';

/** One item can change in several ways, and each is approved by itself. */
export function apiChangeName({ title, rule }: ApiEntry): string {
  return `${title} (${rule})`;
}

function badgeOf({ impact, mayBreak, status }: ApiEntry): ViewerRow['badge'] {
  if (impact === 'breaking') return { text: mayBreak ? 'may break' : 'breaking', tone: 'removed' };
  const tone: Status = status === 'added' ? 'added' : 'changed';
  return { text: status === 'added' ? 'new' : impact, tone };
}

function diffSignatures({ before, after }: ApiEntry): DiffLine[] {
  const [expected, actual] = [before?.signature ?? '', after?.signature ?? ''];
  return expected === actual ? [] : diffLines({ expected, actual });
}

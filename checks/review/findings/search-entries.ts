// The finding for an entry of the search index that was added, removed or changed.
import type { DiffLine } from '../../report/text-diff.js';
import { changeLines, type EntryChange } from '../../search/entry-change.js';
import { codeSpan, oneLine } from './inline-text.js';
import type { FindingKind } from './kind.js';

export const searchEntries: FindingKind<EntryChange> = {
  title: 'Search index',
  inSummary: false,
  belongsTo: { type: 'own', name: () => 'search index', identity: (entry) => entry },
  category: () => 'docs',
  terminal: (entry) => changeLines(entry).map(oneLine).join('\n'),
  markdown: ({ status, entry }) => `${status}: ${codeSpan(entry)}`,
  viewer: ({ status, entry, fields }) => ({
    badge: { text: status, tone: status },
    text: [{ code: entry }],
    diff: fields.flatMap(({ name, before, after }) => [
      ...fieldLine('-', name, before),
      ...fieldLine('+', name, after),
    ]),
  }),
};

function fieldLine(sign: '-' | '+', name: string, value: unknown): DiffLine[] {
  return value === undefined
    ? []
    : [{ sign, parts: [{ text: `${name}: ${String(value)}`, changed: false }] }];
}

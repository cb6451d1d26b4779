// The finding for a change to the public API: one that breaks, one that is compatible, or an edit of an item's docs.
import type { ApiEntry } from '../../api/model/entry.js';
import { codeSpan, markdownSentence, oneLine, sentenceParts } from './inline-text.js';
import type { FindingKind } from './kind.js';

export const apiEntries: FindingKind<ApiEntry> = {
  title: 'API',
  inSummary: true,
  belongsTo: { type: 'own', name: apiChangeName, identity: ({ fingerprint }) => fingerprint },
  category: ({ impact }) => impact,
  terminal: ({ title, reason }, colors) => `${colors.bold(oneLine(title))}  ${oneLine(reason)}`,
  markdown: ({ title, reason }) => `${codeSpan(title)}: ${markdownSentence(reason)}`,
  viewer: ({ title, reason, impact, status }) => ({
    badge: { text: impact, tone: status },
    text: [{ code: title }, ': ', ...sentenceParts(reason)],
  }),
  location: ({ after }) => after?.source,
};

/** One item can change in several ways, and each is approved by itself. */
export function apiChangeName({ title, rule }: ApiEntry): string {
  return `${title} (${rule})`;
}

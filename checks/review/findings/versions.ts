// The finding that names the version step which a crate's changes need, and says whether the branch takes it.
import type { VersionVerdict } from '../../api/model/entry.js';
import { markdownSentence, oneLine, sentenceParts } from './inline-text.js';
import type { FindingKind } from './kind.js';

export const versions: FindingKind<VersionVerdict> = {
  title: 'Version',
  inSummary: true,
  belongsTo: { type: 'report' },
  isListed: ({ impact }) => impact !== undefined,
  category: ({ impact = 'docs' }) => impact,
  terminal: ({ reason }) => oneLine(reason),
  markdown: ({ reason }) => markdownSentence(reason),
  viewer: ({ reason, isSufficient }) => ({
    badge: { text: 'version', tone: isSufficient ? 'added' : 'changed' },
    text: sentenceParts(reason),
  }),
};

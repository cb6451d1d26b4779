// The finding for something that the branch touched and whose effect on the docs could not be seen.
import { printable } from '../../text.js';
import { codeSpan, markdownSentence, oneLine, sentenceParts } from './inline-text.js';
import type { FindingKind } from './kind.js';

export interface Unchecked {
  /** What changed and could not be seen, and how to check it. */
  readonly reason: string;
  /** Relative to the working folder. For a search index, it is a path within the site. */
  readonly file: string;
  readonly line?: number;
  /** A hash of what changed, before and after. An approval is tied to it. */
  readonly fingerprint: string;
}

export const unchecked: FindingKind<Unchecked> = {
  title: 'Not checked',
  inSummary: true,
  belongsTo: {
    type: 'own',
    name: ({ file }) => `unchecked ${file}`,
    identity: ({ fingerprint }) => fingerprint,
  },
  category: () => 'unchecked',
  terminal: (finding, colors) => `${colors.yellow(oneLine(placeOf(finding)))}: ${printable(finding.reason)}`,
  markdown: (finding) => `${codeSpan(placeOf(finding))}: ${markdownSentence(finding.reason)}`,
  viewer: (finding) => ({
    badge: { text: 'unchecked', tone: 'changed' },
    text: [{ code: placeOf(finding) }, ': ', ...sentenceParts(finding.reason)],
  }),
  location: ({ file, line = 1 }) => ({ file, line }),
};

function placeOf({ file, line }: Unchecked): string {
  return line === undefined ? file : `${file}:${line}`;
}

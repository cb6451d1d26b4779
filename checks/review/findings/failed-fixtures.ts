// The finding for a failure of one of the project's fixtures, which `docproof ci` runs.
import { codeSpan, markdownSentence, oneLine } from './inline-text.js';
import type { FindingKind } from './kind.js';

export interface FailedFixture {
  /** Relative to the working folder. */
  readonly file: string;
  readonly line: number;
  readonly message: string;
  /** A shell command that runs this fixture alone. */
  readonly rerun?: string;
}

export const failedFixtures: FindingKind<FailedFixture> = {
  title: 'Failed fixtures',
  // The verdict lists them, because each one fails the run.
  inSummary: false,
  belongsTo: { type: 'report' },
  category: () => 'problems',
  terminal: ({ file, line, message }) => oneLine(`${file}:${line}: ${message}`),
  markdown: ({ file, line, message }) => `${codeSpan(`${file}:${line}`)}: ${markdownSentence(message)}`,
  viewer: ({ file, line, message }) => ({
    badge: { text: 'failed', tone: 'removed' },
    text: [{ code: `${file}:${line}` }, `: ${message}`],
  }),
  location: ({ file, line }) => ({ file, line }),
};

// The finding for a problem that the browser checks see in the head and not in the base.
import type { GuiProblem } from '../../gui/model/report.js';
import { codeSpan, markdownSentence, oneLine } from './inline-text.js';
import type { FindingKind } from './kind.js';

export const browserProblems: FindingKind<GuiProblem> = {
  title: 'New problems in a browser',
  inSummary: true,
  belongsTo: { type: 'own', name: browserChangeName, identity: ({ id }) => id },
  category: () => 'problems',
  terminal: ({ area, page, message }) => oneLine(`${area}: ${page}: ${message}`),
  markdown: ({ area, page, message }) => `${area}: ${codeSpan(page)}: ${markdownSentence(message)}`,
  viewer: ({ area, page, message, expected, actual }) => ({
    badge: { text: area, tone: 'removed' },
    text: [{ code: page, page }, `: ${message} (expected: ${expected}; saw: ${actual})`],
  }),
};

export function browserChangeName({ area, id }: GuiProblem): string {
  return `${area} ${id}`;
}

// The finding for a problem that `verify` reports in the head and not in the base.
import { stableName } from '../../hashed-names.js';
import type { Problem } from '../../links/problem.js';
import { problemLine } from '../../links/report.js';
import { codeSpan, oneLine } from './inline-text.js';
import type { FindingKind } from './kind.js';

export const newProblems: FindingKind<Problem> = {
  title: 'New problems',
  inSummary: true,
  belongsTo: { type: 'own', name: () => 'new problems', identity: problemKey },
  category: () => 'problems',
  terminal: (problem) => oneLine(`${problem.page}: ${problemLine(problem)}`),
  markdown: (problem) => codeSpan(`${problem.page}: ${problemLine(problem)}`),
  viewer: ({ kind, page, target }) => ({
    badge: { text: kind, tone: 'removed' },
    text: [{ code: target }, ' in ', { code: page, page }],
  }),
};

/** Equal for the same problem in two builds. */
export function problemKey({ kind, page, target }: Problem): string {
  return [kind, stableName(page), stableName(target)].join(' ');
}

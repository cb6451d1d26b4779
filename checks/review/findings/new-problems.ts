// The finding for a problem that `verify` reports in the head and not in the base.
import { stableName } from '../../hashed-names.js';
import type { Problem } from '../../links/problem.js';
import { problemLine } from '../../links/report.js';
import { baselineEntry } from '../../verify/baseline-entry.js';
import { codeSpan, oneLine } from './inline-text.js';
import type { FindingKind } from './kind.js';

export const ALL_NEW_PROBLEMS = 'new problems';

export const newProblems: FindingKind<Problem> = {
  title: 'New problems',
  inSummary: true,
  belongsTo: {
    type: 'own',
    name: problemChangeName,
    identity: ({ kind }) => kind,
    set: { name: ALL_NEW_PROBLEMS, identity: problemKey },
  },
  category: () => 'problems',
  cause: ({ kind, docsOf, written, target, location }) =>
    docsOf === undefined ? undefined : [kind, docsOf, written ?? target, location?.line].join(' '),
  terminal: (problem) => oneLine(`${placeOf(problem)}: ${describe(problem)}`),
  markdown(problem) {
    const { kind, target, detail, docsOf, location } = problem;
    const remark = detail === undefined ? '' : ` (${codeSpan(detail)})`;
    const owner = location || docsOf === undefined ? '' : `, in the docs of ${codeSpan(docsOf)}`;
    return `${codeSpan(placeOf(problem))}: ${kind}: ${codeSpan(target)}${remark}${owner}`;
  },
  viewer: (problem) => ({
    badge: { text: problem.kind, tone: 'removed' },
    text: [{ code: problem.target }, ' in ', { code: placeOf(problem), page: problem.page }],
  }),
  location: ({ location }) => location,
};

/** The same on every page that repeats the problem, and wherever its line moves. */
export function problemChangeName(problem: Problem): string {
  const entry = baselineEntry(problem);
  return oneLine(`${entry.kind}: ${entry.target} in ${entry.in}`);
}

function placeOf({ location, page }: Problem): string {
  return location ? `${location.file}:${location.line}` : page;
}

/** With a line of source, the item and its page need not be named. */
function describe(problem: Problem): string {
  const { kind, target, detail, location } = problem;
  return problemLine(location ? { kind, page: problem.page, target, detail } : problem);
}

/** Equal for the same problem in two builds. */
export function problemKey({ kind, page, target }: Problem): string {
  return [kind, stableName(page), stableName(target)].join(' ');
}

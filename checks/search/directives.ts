// The `search` and `search-integrity` directives.
import type { DirectiveCheck } from '../fixture/directive.js';
import { compareBlockSnapshot } from '../snapshot/compare.js';
import { compareRanking } from './compare.js';
import { checkSearchIntegrity } from './integrity.js';
import { openSearch } from './open.js';
import { crateNameOf } from './check-cases.js';
import { fullName, TABS, type Answer, type Result } from './search.js';

/** A snapshot keeps the first results of each tab: about as many as fit on a screen. */
const SNAPSHOT_ROWS = 10;

/** With paths after the query, they must be found in that order. Without, the `//|` lines below hold the results. */
export const checkSearch: DirectiveCheck = async (directive, { site, fixture, crateName }) => {
  const {
    line,
    negated,
    args: [query = '', ...paths],
  } = directive;
  const answer = await (
    await openSearch(site)
  ).run(query, { currentCrate: crateName ?? crateNameOf(fixture) });
  if (!negated && paths.length === 0) return compareBlockSnapshot(fixture, directive, snapshotOf(answer));
  if (answer.error) return [{ line, message: `\`${query}\` is not a valid query: ${answer.error}` }];
  if (negated) {
    const found = answer.others.map(fullName).find((name) => paths.length === 0 || paths.includes(name));
    return found === undefined ? [] : [{ line, message: `\`${query}\` finds ${found}` }];
  }
  const expected = paths.map((path) => {
    const segments = path.split('::');
    return { name: segments.pop(), path: segments.join('::') };
  });
  const problem = compareRanking(expected, answer.others, 'others', { exact: false, ignoreOrder: false });
  return problem ? [{ ...problem, line, message: `\`${query}\`: ${problem.message}` }] : [];
};

export const checkIntegrity: DirectiveCheck = async ({ line }, { site }) =>
  (await checkSearchIntegrity(site)).map(({ message }) => ({ line, message }));

function snapshotOf(answer: Answer): string {
  if (answer.error) return `error: ${answer.error}`;
  const lines = TABS.flatMap((tab) =>
    answer[tab]
      .slice(0, SNAPSHOT_ROWS)
      .map((result) => (tab === 'others' ? '' : `${tab}: `) + resultLine(result)),
  );
  if (lines.length === 0) return 'no results';
  return [...(answer.correction ? [`correction: ${answer.correction}`] : []), ...lines].join('\n');
}

function resultLine(result: Result): string {
  return `${result.kind} ${fullName(result)}${result.alias === undefined ? '' : ` (alias ${result.alias})`}`;
}

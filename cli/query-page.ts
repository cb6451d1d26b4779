// What `docproof query` prints for an HTML page.
import { explainBrokenTags, explainNoMatch } from '../checks/html/explain.js';
import { ExplainedError, pageAt } from '../checks/html/pages.js';
import { type Match, parseSelector, selectAll, textOfMatch } from '../checks/html/selector.js';
import { serialize, startTag } from '../checks/html/serialize.js';
import { suggestDirective } from '../checks/html/suggest.js';
import { lineAndColumn, type Page } from '../checks/html/tree.js';
import type { Site } from '../checks/site.js';
import { foldSpaces, printable } from '../checks/text.js';
import { counted } from '../platform/plural.js';

export interface QueryFlags {
  readonly suggest?: boolean;
  readonly html?: boolean;
  readonly json?: boolean;
}

/** Throws an `ExplainedError` when nothing matches. */
export async function queryPage(site: Site, path: string, query: string, flags: QueryFlags): Promise<string> {
  const page = pageAt(site, path);
  if (flags.suggest) return `${await suggestDirective(path, page, query)}\n`;
  const selector = await parseSelector(query);
  const matches = selectAll(selector, page);
  if (matches.length === 0)
    throw new ExplainedError(
      'nothing matches',
      `${explainNoMatch(selector, page)}\n${explainBrokenTags(page)}`,
    );
  if (flags.json)
    return matchesAsJson(matches.map((match) => ({ text: textOfMatch(match), html: htmlOf(match) })));
  const lines = flags.html
    ? matches.map(htmlOf)
    : [...matches.map((match) => describeMatch(match, page)), counted(matches.length, 'match', 'matches')];
  return printable(`${lines.join('\n')}\n`);
}

/** The output of `--json`. */
export function matchesAsJson(matches: readonly object[]): string {
  return `${JSON.stringify({ version: 1, matches }, null, 2)}\n`;
}

function describeMatch(match: Match, page: Page): string {
  const text = foldSpaces(textOfMatch(match));
  if (!match.element) return text;
  return `${lineAndColumn(page, match.element.offset)} ${startTag(match.element)}\n  ${text}`.trimEnd();
}

function htmlOf({ element, value }: Match): string {
  return serialize(value ?? element ?? '');
}

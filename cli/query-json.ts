// What `docproof query` prints for a JSON file.
import { ExplainedError } from '../checks/html/pages.js';
import { formatLocation } from '../platform/json-location.js';
import { documentAt } from '../checks/json/documents.js';
import { describeLocation, explainNoMatch } from '../checks/json/explain.js';
import { type Node, parseJsonPath, select } from '../checks/json/json-path.js';
import { suggestJsonDirective } from '../checks/json/suggest.js';
import { ownMember } from '../checks/json/values.js';
import type { Site } from '../checks/site.js';
import { printable } from '../checks/text.js';
import { counted } from '../platform/plural.js';
import { matchesAsJson, type QueryFlags } from './query-page.js';

/** Throws an `ExplainedError` when nothing matches. */
export function queryJson(site: Site, path: string, query: string, flags: QueryFlags): string {
  if (flags.suggest) {
    const document = documentAt(site, path);
    const isCrateJson = ownMember(document, 'format_version') !== undefined;
    return `${suggestJsonDirective(isCrateJson ? undefined : path, document, query)}\n`;
  }
  const selection = select(parseJsonPath(query), documentAt(site, path));
  const { matches } = selection;
  if (matches.length === 0) throw new ExplainedError('nothing matches', explainNoMatch(selection));
  if (flags.json)
    return matchesAsJson(matches.map(({ location, value }) => ({ path: formatLocation(location), value })));
  const lines = [...matches.map(describeMatch), counted(matches.length, 'match', 'matches')];
  return printable(`${lines.join('\n')}\n`);
}

function describeMatch(match: Node): string {
  const value = JSON.stringify(match.value, null, 2).replace(/^/gm, '  ');
  return `${describeLocation(match)}\n${value}`;
}

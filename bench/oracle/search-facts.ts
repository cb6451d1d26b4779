// Reads the facts of a site's search: the entries of its index, and what some queries find.
import { decodeHTML } from 'entities';
import { openSearch } from '../../checks/search/open.js';
import { fullName, TABS } from '../../checks/search/search.js';
import { signatureText } from '../../checks/search/signature-text.js';
import type { Site } from '../../checks/site.js';
import { addFact, type Facts } from './facts.js';

/** The order of results is left out, because the generators break ties differently. */
export async function searchFacts(
  site: Site,
  crate: string,
  queries: readonly string[],
): Promise<Pick<Facts, 'search' | 'results'>> {
  const engine = await openSearch(site);
  const search: Facts['search'] = {};
  // rustdoc repeats a member for each copy of its parent, and its search shows the member once.
  const add = (key: string, text: string): void => {
    if (!search[key]?.split('\n').includes(text)) addFact(search, key, text);
  };
  for (const entry of await engine.entries()) {
    const key = `${entry.kind} ${fullName(entry)}`;
    // Whether a link names its impl depends on which other members are indexed, and both forms lead to the member.
    add(key, entry.href.replace(/#[^/]*\//, '#'));
    if (entry.signature) add(`${key} | signature`, signatureText(entry.signature));
    for (const alias of entry.aliases) add(`${key} | aliases`, alias);
    if (entry.summary !== '')
      add(`${key} | summary`, decodeHTML(entry.summary.replace(/<[^>]*>/g, '')).replace(/\s+/g, ' '));
  }
  const results: Facts['results'] = {};
  for (const query of queries) {
    const answer = await engine.run(query, { currentCrate: crate });
    for (const tab of TABS) {
      for (const found of answer[tab]) results[`${query} | ${tab} | ${found.kind} ${fullName(found)}`] = '';
    }
  }
  return { search, results };
}

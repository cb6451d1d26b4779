// What decides how a site looks and behaves, apart from its items and their text.
import { shortHash } from '../../../platform/hash.js';
import type { Site } from '../../site.js';
import { surveySite } from './survey.js';

/** Scripts that only hold a site's data, and change with its items. */
const DATA_SCRIPT =
  /^(?:search\.index|search\.desc|trait\.impl|type\.impl)\/|(?:^|\/)(?:sidebar-items|crates|src-files|search-index)[^/]*\.js$/;

/** One string for each stylesheet, script, addition to pages, and page with raw HTML. */
export function presentationOf(site: Site): Set<string> {
  const assets = site
    .files()
    .filter((path) => /\.(?:css|m?js)$/.test(path) && !DATA_SCRIPT.test(path))
    .map((path) => `${path} ${shortHash(site.bytes(path))}`);
  const markup = surveySite(site).pages.flatMap(({ path, additions, rawHtml }) =>
    rawHtml.length > 0 ? [...additions, `${path} ${rawHtml.join('')}`] : additions,
  );
  return new Set([...assets, ...markup]);
}

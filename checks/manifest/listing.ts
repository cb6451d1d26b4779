// A site's file list, in a form that stays the same from one build and release to the next.
import { compareText } from '../../platform/order.js';
import { maskHashes } from '../hashed-names.js';
import type { Problem } from '../links/problem.js';
import { isRedirect, REDIRECT_REACH } from '../redirect-page.js';
import type { Site } from '../site.js';
import { isBookkeeping, recordedFiles } from './recorded.js';

export const CATEGORIES: readonly string[] = [
  'page',
  'redirect',
  'source',
  'data',
  'image',
  'cross-crate',
  'search',
  'theme',
  'static',
];

/** From a path, with its hashes masked, to its category. */
export type Listing = ReadonlyMap<string, string>;

/** Uses the category that the generator recorded, or else infers one from the file's path and content. */
export function listSite(site: Site): Listing {
  const recorded = new Map(recordedFiles(site).files.map(({ path, category }) => [path, category]));
  const files = site.files().filter((path) => !isBookkeeping(path));
  const entries = files.map(
    (path) => [maskHashes(path), recorded.get(path) ?? categoryOf(path, site)] as const,
  );
  return new Map(entries.sort(([a], [b]) => compareText(a, b)));
}

function categoryOf(path: string, site: Site): string {
  const [first] = path.split('/', 1);
  if (first === 'static.files') return 'static';
  if (first === 'search.index') return 'search';
  if (first === 'doc.files') return 'image';
  if (first === 'src' && path.endsWith('.html')) return 'source';
  if (first === path) return path.endsWith('.css') ? 'theme' : 'cross-crate';
  if (first === 'trait.impl' || first === 'type.impl') return 'cross-crate';
  if (!path.endsWith('.html')) return 'data';
  return isRedirect(Buffer.from(site.bytes(path).subarray(0, REDIRECT_REACH)).toString())
    ? 'redirect'
    : 'page';
}

export function listingLines(listing: Listing): string[] {
  return [...listing].map(([path, category]) => `${category.padEnd(11)} ${path}`);
}

export function compareListings(expected: Listing, actual: Listing): Problem[] {
  return [...new Set([...expected.keys(), ...actual.keys()])].sort(compareText).flatMap((path): Problem[] => {
    const [listed, found] = [expected.get(path), actual.get(path)];
    const place = { page: path, target: path };
    if (listed === found) return [];
    if (found === undefined) return [{ kind: 'missing-file', ...place }];
    if (listed === undefined) return [{ kind: 'extra-file', ...place }];
    return [{ kind: 'wrong-category', ...place, detail: `listed as ${listed}, and is ${found}` }];
  });
}

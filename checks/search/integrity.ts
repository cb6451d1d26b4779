// Checks a site's search index against its pages: each entry's link resolves, and each documented item has an entry.
import { decodeHTML } from 'entities';
import { append } from '../../platform/grouping.js';
import { isRedirect } from '../redirect-page.js';
import type { Site } from '../site.js';
import { openSearch } from './open.js';
import { fullName, type IndexEntry } from './search.js';

export interface SearchProblem {
  readonly kind: 'broken-search-link' | 'missing-search-entry';
  /** The page that the entry leads to, or that documents the item. */
  readonly page: string;
  /** The entry's link, or the link that an entry should have. */
  readonly target: string;
  readonly message: string;
}

const ITEM_PAGE = /(?:^|\/)(?:index|([a-z]+)\.([^/.]+))\.html$/;
const OWN_MEMBER = /^(?:variant|tymethod|structfield)\.(\D[^.-]*)$/;
const INHERENT_MEMBER = /^(?:method|associatedconstant)\.([^.-]+)/;

/** Rejects with a `FileError` when the site has no index that we can read; see `hasSearchIndex`. */
export async function checkSearchIntegrity(site: Site): Promise<SearchProblem[]> {
  const entries = await (await openSearch(site)).entries();
  const byPage = new Map<string, IndexEntry[]>();
  const crates = new Set(entries.filter(({ path }) => path === '').map(({ name }) => name));
  for (const file of site.files()) {
    if (crates.has(file.split('/', 1)[0] ?? '') && ITEM_PAGE.test(file)) byPage.set(file, []);
  }
  for (const entry of entries) append(byPage, entry.href.split('#', 1)[0] ?? '', entry);
  // A re-exported item has several pages, and its members are listed for one of them.
  const members = new Set(entries.map(({ parent, name }) => `${parent}::${name}`));
  return [...byPage].flatMap(([page, pageEntries]) => {
    if (!site.hasFile(page))
      return pageEntries.map((entry) => broken(entry, page, 'a page that does not exist'));
    const html = site.text(page);
    if (isRedirect(html)) return [];
    return [...brokenAnchors(page, html, pageEntries), ...missingEntries(page, html, pageEntries, members)];
  });
}

function broken(entry: IndexEntry, page: string, what: string): SearchProblem {
  const message = `the search entry for ${fullName(entry)} leads to ${what}: ${entry.href}`;
  return { kind: 'broken-search-link', page, target: entry.href, message };
}

/** `#impl-Trait-for-Type/method.name` names an impl and its member, either of which may have `-1` after its id. */
function brokenAnchors(page: string, html: string, entries: readonly IndexEntry[]): SearchProblem[] {
  const ids = new Set(idsIn(html));
  return entries.flatMap((entry) => {
    const anchor = entry.href.slice(page.length + 1);
    const slash = anchor.lastIndexOf('/');
    const parts = slash < 0 ? [anchor] : [anchor.slice(0, slash), anchor.slice(slash + 1)];
    return anchor === '' || parts.every((id) => ids.has(id))
      ? []
      : [broken(entry, page, 'an anchor that does not exist')];
  });
}

function missingEntries(
  page: string,
  html: string,
  entries: readonly IndexEntry[],
  members: ReadonlySet<string>,
): SearchProblem[] {
  const missing = (target: string): SearchProblem => ({
    kind: 'missing-search-entry',
    page,
    target,
    message: `${target} is documented, but the search index has no entry for it`,
  });
  const own = entries.some(({ href }) => href === page) ? [] : [missing(page)];
  const [, kind, parent] = ITEM_PAGE.exec(page) ?? [];
  // An alias's page shows the members of the type behind it.
  if (parent === undefined || kind === 'type') return own;
  const inherent =
    /id="implementations-list"[^]*?(?=<h2 id="(?:deref-methods|[a-z-]*implement)[^"]*" class="section-header|$)/.exec(
      html,
    )?.[0] ?? '';
  // The impls of `Box<T>` and `Pin<T>` also appear on T's page.
  const isListed = (name = ''): boolean =>
    [parent, 'Box', 'Pin'].some((owner) => members.has(`${owner}::${name}`));
  const unlisted = (part: string, pattern: RegExp): string[] =>
    idsIn(part).filter((id) => pattern.test(id) && !isListed(pattern.exec(id)?.[1]));
  return [
    ...own,
    ...[...unlisted(html, OWN_MEMBER), ...unlisted(inherent, INHERENT_MEMBER)].map((id) =>
      missing(`${page}#${id}`),
    ),
  ];
}

function idsIn(html: string): string[] {
  return Array.from(html.matchAll(/ id="([^"]*)"/g), ([, id = '']) =>
    id.includes('&') ? decodeHTML(id) : id,
  );
}

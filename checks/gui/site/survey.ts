// Reads a site's pages, without a browser, to learn what there is to try.
import { posix } from 'node:path';
import { groupBy } from '../../../platform/grouping.js';
import { memoized } from '../../../platform/lazy.js';
import { isRedirect } from '../../redirect-page.js';
import type { Site } from '../../site.js';
import { pageVariable, splitPage } from './additions.js';

export interface PageFacts {
  readonly path: string;
  /** In characters. */
  readonly size: number;
  /** The body's classes after `rustdoc`, such as `struct`, `mod crate` or `src`. */
  readonly layout: string;
  /** What it shows that a style can reach: kinds of Markdown, badges, sections, and the project's additions. */
  readonly features: ReadonlySet<string>;
  readonly additions: readonly string[];
  readonly rawHtml: readonly string[];
}

export interface Survey {
  /** The smallest first. Redirects and foreign pages are left out. */
  readonly pages: readonly PageFacts[];
  /** `rustdoc` or `docproof`, and its version. */
  readonly generator: { readonly name: string; readonly version: string };
  /** Where pages load the generator's styles and scripts from, as one of them writes it. */
  readonly staticRoot: string;
}

export interface KnownItem {
  readonly name: string;
  readonly page: string;
}

/** The features that the checks of behaviour look for. */
export const NOTABLE_TRAIT = 'notable trait';
export const MARKED_EXAMPLE = 'marked example';
export const DOCUMENTED_METHOD = 'method-toggle';
export const EXAMPLE = 'pre';

/** The kinds of Markdown that have colours or a box of their own. */
const STYLED_TAGS = ['p', 'a', 'code', 'pre', 'li', 'h2', 'table', 'blockquote'];
const FEATURE_MARKER =
  /class="(?:stab (\w+)|(variant)"|(structfield) section-header|toggle (method-toggle))/g;
const TRAIT_IMPLS = /<h2 id="(?:trait|synthetic|blanket)-implementations"/;
const ITEM_PAGE = /^(?:struct|enum|union|trait|fn|type|macro|constant|static|attr|derive)\.(\w+)\.html$/;

export const surveySite = memoized((site: Site): Survey => {
  const pages = site
    .files()
    .filter((path) => path.endsWith('.html'))
    .flatMap((path) => factsOf(path, pageText(site, path)) ?? [])
    .sort((a, b) => a.size - b.size);
  const sample = pages[0] ? pageText(site, pages[0].path) : '';
  return {
    pages,
    generator: {
      name: /<meta name="generator" content="([^"]*)"/.exec(sample)?.[1] ?? '',
      version: pageVariable(sample, 'rustdoc-version') ?? '',
    },
    staticRoot: pageVariable(sample, 'static-root-path') ?? '',
  };
});

/** As the browser reads it: bytes that are not UTF-8 are replaced, and fail nothing. */
export function pageText(site: Site, path: string): string {
  return new TextDecoder().decode(site.bytes(path));
}

/** One page of each layout, and then as few more as it takes to show every feature. */
export function representativePages({ pages }: Survey): PageFacts[] {
  const unseen = new Set(pages.flatMap(({ features }) => [...features]));
  const chosen: PageFacts[] = [];
  const choose = (candidates: readonly PageFacts[]): void => {
    const gains = candidates.map((page) => {
      const added = [...page.features].filter((feature) => unseen.has(feature)).length;
      return { page, gain: added / (COST_OF_OPENING + page.size) };
    });
    const { page } = gains.reduce((best, next) => (next.gain > best.gain ? next : best));
    chosen.push(page);
    for (const feature of page.features) unseen.delete(feature);
  };
  for (const alike of groupBy(pages, ({ layout }) => layout).values()) choose(alike);
  while (unseen.size > 0) choose(pages);
  return chosen;
}

/** Opening a page takes about as long as rendering this many characters of HTML. */
const COST_OF_OPENING = 50_000;

/**
 * An item that any search must find. It is taken from the pages and not from the index, so that a bad index fails.
 * Its name is unique, because the search shows only one path of an item that has several.
 */
export function knownItem({ pages }: Survey): KnownItem | undefined {
  const items = pages.flatMap((page) => {
    const name = ITEM_PAGE.exec(posix.basename(page.path))?.[1];
    return name === undefined || page.layout === 'src' ? [] : { name, page: page.path, facts: page };
  });
  const unique = [...groupBy(items, ({ name }) => name.toLowerCase()).values()]
    .filter((alike) => alike.length === 1)
    .flat()
    .filter(
      ({ name, facts }) =>
        /^[a-z]\w\w/i.test(name) && /^[\w/.]+$/.test(facts.path) && !facts.features.has('deprecated'),
    );
  // A type with methods also fills the tabs of parameters and return types.
  const best = unique.find(({ facts }) => facts.layout === 'struct' && facts.features.has(DOCUMENTED_METHOD));
  const item = best ?? unique[0];
  if (item) return { name: item.name, page: item.page };
  const crate = pages.find(({ layout }) => layout === 'mod crate');
  return crate && { name: posix.dirname(crate.path), page: crate.path };
}

function factsOf(path: string, html: string): PageFacts | undefined {
  const parts = isRedirect(html) || !belongsToSite(path, html) ? undefined : splitPage(html);
  if (!parts) return undefined;
  const { additions, rawHtml, markdownTags } = parts;
  const layout = /<body class="rustdoc ?([^"]*)"/.exec(html)?.[1] ?? '';
  const features = new Set([...STYLED_TAGS.filter((tag) => markdownTags.has(tag)), ...additions]);
  if (layout !== 'src') {
    // The impls of traits are nearly the same on every page, and many of them start collapsed.
    const [own = ''] = html.split(TRAIT_IMPLS, 1);
    for (const [, ...groups] of own.matchAll(FEATURE_MARKER)) features.add(groups.find(Boolean) ?? '');
    if (own.includes('data-notable-ty=')) features.add(NOTABLE_TRAIT);
    if (/class="example-wrap [^"]*"><a href="#" class="tooltip"/.test(own)) features.add(MARKED_EXAMPLE);
  }
  // Each of the pages at the root, such as the settings, is the only one of its kind.
  const isSingular = !path.includes('/') || posix.basename(path) === 'all.html';
  return {
    path,
    size: html.length,
    layout: isSingular ? posix.basename(path) : layout,
    features,
    additions,
    rawHtml,
  };
}

/** A folder may hold further sites, each with a root of its own. Those are checked by naming them. */
function belongsToSite(path: string, html: string): boolean {
  return posix.join(posix.dirname(path), pageVariable(html, 'root-path') ?? '', '.') === '.';
}

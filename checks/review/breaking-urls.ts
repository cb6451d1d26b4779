// Picks the lost URLs that count as breaking changes of their own.
import { itemPathOf } from './causes/entry-index.js';
import type { BrokenUrl } from './findings/broken-urls.js';
import type { DiffReport } from './model/result.js';

const MEMBER_ANCHOR = /^(?:method|tymethod|variant|structfield|associatedtype|associatedconstant)\.[^-]+$/;

/**
 * The page of an item counts, unless a breaking API entry already says that the item is gone. These do not: source
 * pages, the redirects that follow private modules, and the anchors of headings and impls, which all change with
 * edits that break nobody's code. A member's anchor counts only where the APIs were not compared.
 */
export function urlsThatBreak({ broken, api }: DiffReport): BrokenUrl[] {
  const brokenPaths = new Set(
    api
      ?.filter(({ impact }) => impact === 'breaking')
      .flatMap(({ paths, kind }) => (kind === 'impl' || kind === 'feature' ? [] : paths)),
  );
  return broken.filter(({ page, anchor, wasRedirect, explained }) => {
    if (wasRedirect || explained || page.startsWith('src/')) return false;
    if (anchor !== undefined) return api === undefined && MEMBER_ANCHOR.test(anchor);
    const names = (itemPathOf(page) ?? crateOfPage(page)).split('::');
    return !names.some((_, at) => brokenPaths.has(names.slice(0, at + 1).join('::')));
  });
}

export function crateOfPage(page: string): string {
  return page.split('/')[0] ?? '';
}

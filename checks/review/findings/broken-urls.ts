// The finding for a page or an anchor that the base has and the head lacks.
import { codeSpan, oneLine } from './inline-text.js';
import type { FindingKind } from './kind.js';

export interface BrokenUrl {
  readonly page: string;
  /** Absent when the page itself is gone. */
  readonly anchor?: string;
  /** Set when the page only redirected in the base, as the page of an item in a private module does. */
  readonly wasRedirect?: true;
  /** True when another change accounts for it, such as a breaking API entry, so that summaries do not list it. */
  readonly explained?: boolean;
}

export const brokenUrls: FindingKind<BrokenUrl> = {
  title: 'URLs that no longer work',
  inSummary: true,
  belongsTo: {
    type: 'page',
    page: ({ page }) => page,
    remark: (url, colors) => colors.red(`no longer works: ${oneLine(urlText(url))}`),
  },
  isListed: ({ explained }) => !explained,
  category: () => 'breaking',
  terminal: (url, colors) => colors.red(oneLine(urlText(url))),
  markdown: (url) => codeSpan(urlText(url)),
  viewer: (url) => ({
    badge: { text: url.anchor === undefined ? 'page' : 'anchor', tone: 'removed' },
    text: [{ code: urlText(url), page: url.page }],
  }),
};

export function urlText({ page, anchor }: BrokenUrl): string {
  return anchor === undefined ? page : `${page}#${anchor}`;
}

// Separates what a project added to a page (a header, extra styles, raw HTML in docs) from what the generator wrote.
import { decodeHTMLAttribute } from 'entities/decode';
import { readDocs } from './raw-html.js';

export interface PageParts {
  /** The page as the generator would have written it with no additions. */
  readonly plain: string;
  /** What `--html-in-header`, `--extend-css`, `--theme` and the like put around the content. */
  readonly additions: readonly string[];
  /** The tags that authors wrote in doc comments. A script or a style comes with its content. */
  readonly rawHtml: readonly string[];
  /** The kinds of element that Markdown made, such as `table`. */
  readonly markdownTags: ReadonlySet<string>;
}

const BODY = /<body class="rustdoc[^>]*>(?:<a class="skip-main-content".*?<\/a>)?(?:<!--\[if .*?-->)?/;
const FRAME_START = /<rustdoc-topbar|<nav class="(?:sidebar|mobile-topbar)/;
const HEAD_NODE = /<(script|style|noscript|title)\b.*?<\/\1>|<!--.*?-->|<[^>]*>|[^<]+/gis;
/** The generator writes each of these once, so a second one is an addition. */
const ONCE_IN_HEAD =
  /^<(?:!doctype|html|\/?head>|title|meta charset|meta name="(?:viewport|generator|description|rustdoc-vars)")/i;
const FONT_PRELOADER = /^<script>if\(window\.location\.protocol!=="file:"\)[^\n]*"preload" as="font"/;
const ICON = /^<link rel="(?:alternate )?icon"/;
const DATA_SCRIPT = /(?:^|\/)(?:sidebar-items|crates|src-files)[^/]*\.js$/;
const HASHED_NAME = /-[0-9a-f]{8,}\.(?:css|js)$/;

/** Returns `undefined` for a page that is not rustdoc-shaped, such as a redirect. */
export function splitPage(html: string): PageParts | undefined {
  const body = BODY.exec(html);
  const staticRoot = pageVariable(html, 'static-root-path');
  if (!body || staticRoot === undefined) return undefined;
  const bodyStart = body.index + body[0].length;
  const frameStart = bodyStart + Math.max(0, html.slice(bodyStart).search(FRAME_START));
  const mainEnd = html.lastIndexOf('</main>');
  const frameEnd = mainEnd < frameStart ? html.length : mainEnd + '</main>'.length;

  const head = splitHead(html.slice(0, body.index), staticRoot);
  const docs = readDocs(html.slice(frameStart, frameEnd));
  const before = html.slice(bodyStart, frameStart);
  const after = html.slice(frameEnd).replace(/<\/body>\s*<\/html>/, '');
  const additions = [...head.additions, pageVariable(html, 'themes') ?? '', before, after];
  return {
    plain: `${head.plain.replace(/ data-themes="[^"]*"/, ' data-themes=""')}${body[0]}${docs.plain}</body></html>`,
    // Without the way up to the root, an addition reads the same at every depth.
    additions: additions.map((text) => text.trim().replace(/"(?:\.\.?\/)+/g, '"')).filter(Boolean),
    rawHtml: docs.rawHtml,
    markdownTags: docs.markdownTags,
  };
}

/** One of the `data-` attributes in which a page describes its site. */
export function pageVariable(html: string, name: string): string | undefined {
  const variables = /<meta name="rustdoc-vars"[^>]*>/.exec(html)?.[0] ?? '';
  const value = new RegExp(` data-${name}="([^"]*)"`).exec(variables)?.[1];
  return value === undefined ? undefined : decodeHTMLAttribute(value);
}

function splitHead(head: string, staticRoot: string): { plain: string; additions: string[] } {
  const seen = new Set<string>();
  const isGenerated = (node: string): boolean => {
    const kind = ONCE_IN_HEAD.exec(node)?.[0];
    if (kind !== undefined) return !seen.has(kind) && Boolean(seen.add(kind));
    if (FONT_PRELOADER.test(node) || ICON.test(node)) return true;
    const url = /^(?:<noscript>)?<(?:link|script)\b[^>]* (?:href|src)="([^"]*)"/.exec(node)?.[1] ?? '';
    return DATA_SCRIPT.test(url) || (url.startsWith(staticRoot) && HASHED_NAME.test(url));
  };
  let plain = '';
  const additions: string[] = [];
  for (const [node] of head.matchAll(HEAD_NODE)) {
    if (isGenerated(node)) plain += node;
    else additions.push(node);
  }
  return { plain, additions };
}

// The frame of every page: its head, the sidebar's place and the main column.
import { html, NOTHING, raw, type Content, type Html } from '../markup.js';
import { urlPath } from '../names.js';
import type { SiteOptions } from '../options.js';

export interface Frame {
  /** From the page to the site's root, ending in a slash. */
  readonly root: string;
  readonly crateName: string;
  readonly title: string;
  readonly description: string;
  /** The body's classes after `rustdoc`. Source pages have `src`. */
  readonly className: string;
  /** What the bar on a phone says. Source pages have none. */
  readonly shortTitle?: string;
  /** What the page loads before the main script. */
  readonly scripts?: readonly string[];
  readonly favicon?: string;
  readonly sidebar: Content;
  readonly content: Content;
}

export function layout(frame: Frame, options: SiteOptions): string {
  const { shortTitle } = frame;
  const topBar =
    shortTitle !== undefined && html`<rustdoc-topbar><h2><a href="#">${shortTitle}</a></h2></rustdoc-topbar>`;
  const content = html`<section id="main-content" class="content" tabindex="-1">${frame.content}</section>`;
  const main = frame.className === 'src' ? content : html`<div class="width-limiter">${content}</div>`;
  return html`<!DOCTYPE html><html lang="en"><head>${head(frame, options)}</head><body class="rustdoc ${frame.className}"><a class="skip-main-content" href="#main-content">Skip to main content</a>${included(options.beforeContent)}${topBar}<nav class="sidebar">${frame.sidebar}</nav><div class="sidebar-resizer" title="Drag to resize sidebar"></div><main>${main}</main>${included(options.afterContent)}</body></html>`
    .markup;
}

/** The URL of one of the site's own scripts, styles and icons, by its logical name. */
export function staticUrl(name: string, root: string, options: SiteOptions): string {
  return staticRoot(root, options) + (options.staticFiles[name] ?? name);
}

/** `sidebar-items.js` with `--resource-suffix` before its extension. */
export function suffixed(stem: string, extension: string, options: SiteOptions): string {
  return `${stem}${options.resourceSuffix ?? ''}.${extension}`;
}

export function suffixedUrl(folder: string, stem: string, extension: string, options: SiteOptions): string {
  return folder + urlPath(suffixed(stem, extension, options));
}

export function mainHeading(heading: Content, above: Content = NOTHING, below: Content = NOTHING): Html {
  return html`<div class="main-heading">${above}<h1>${heading}</h1><rustdoc-toolbar></rustdoc-toolbar>${below}</div>`;
}

function head(frame: Frame, options: SiteOptions): Content {
  const { root } = frame;
  const url = (name: string): string => staticUrl(name, root, options);
  const scripts = [...(frame.scripts ?? []), url('main.js')];
  return [
    html`<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1.0"><meta name="generator" content="docproof">`,
    html`<meta name="description" content="${frame.description}"><title>${frame.title}</title>`,
    html`<link rel="stylesheet" href="${url('rustdoc.css')}">`,
    defaultSettings(options),
    variables(frame, options),
    html`<script src="${url('storage.js')}"></script>`,
    scripts.map((script) => html`<script defer src="${script}"></script>`),
    html`<noscript><link rel="stylesheet" href="${url('noscript.css')}"></noscript>`,
    options.extendCss && html`<link rel="stylesheet" href="${suffixedUrl(root, 'theme', 'css', options)}">`,
    frame.favicon
      ? html`<link rel="icon" href="${frame.favicon}">`
      : html`<link rel="icon" type="image/svg+xml" href="${url('favicon.svg')}">`,
    included(options.inHeader),
  ];
}

/** What the page's scripts know about the site. */
function variables({ root, crateName }: Frame, options: SiteOptions): Html {
  const { themes = [], resourceSuffix, generatorVersion, channelUrl, staticFiles } = options;
  const channel = channelUrl.slice(channelUrl.lastIndexOf('/') + 1);
  return html`<meta name="rustdoc-vars" data-root-path="${root}" data-static-root-path="${staticRoot(root, options)}" data-current-crate="${crateName}" data-themes="${themes.join(',')}" data-resource-suffix="${resourceSuffix}" data-rustdoc-version="${generatorVersion}" data-channel="${channel}" data-search-js="${staticFiles['search.js']}" data-settings-js="${staticFiles['settings.js']}">`;
}

function defaultSettings(options: SiteOptions): Html {
  const settings = Object.entries(options.defaultSettings ?? {});
  if (settings.length === 0) return NOTHING;
  // Escaping does not make a name safe, so all that cannot stand in one becomes `_`, as `-` must.
  const attributes = settings.map(
    ([name, value]) => html` data-${name.replace(/[^\p{L}\p{N}]/gu, '_')}="${value}"`,
  );
  return html`<script id="default-settings"${attributes}></script>`;
}

function staticRoot(root: string, { staticRootPath }: SiteOptions): string {
  return staticRootPath ?? `${root}static.files/`;
}

function included(markup: string | undefined): Html {
  return raw(markup ?? '');
}

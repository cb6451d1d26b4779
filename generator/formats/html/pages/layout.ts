// The layout shared by every page: the head, the sidebar and the main column.
import { flattened, html, NOTHING, raw, type Content, type Html } from '../../../markup/index.js';
import { urlPath } from '../context/names.js';
import type { SiteOptions } from '../context/options.js';

/** What the pages of one folder share. */
export interface LayoutContext {
  /** The relative path from the page to the site's root, ending in a slash. */
  readonly root: string;
  readonly crateName: string;
  readonly favicon?: string;
}

export interface Frame {
  readonly title: string;
  readonly description: string;
  /** The body's classes after `rustdoc`. Source pages have `src`. */
  readonly className: string;
  /** The title in the top bar of the phone layout. Source pages have none. */
  readonly shortTitle?: string;
  /** Scripts to load before the main script. */
  readonly scripts?: readonly string[];
  readonly sidebar: Content;
  readonly content: Content;
}

/** Returns a function that wraps a page's content in the layout. */
export function layout(layoutContext: LayoutContext, options: SiteOptions): (frame: Frame) => Html {
  const beforeScripts = flattened(stylesAndSettings(layoutContext, options));
  const afterScripts = flattened(restOfHead(layoutContext, options));
  const [before, after] = [included(options.beforeContent), included(options.afterContent)];
  return ({ title, description, className, shortTitle, scripts = [], sidebar, content }) => {
    const head = html`<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1.0"><meta name="generator" content="docproof"><meta name="description" content="${description}"><title>${title}</title>${beforeScripts}${scripts.map(deferred)}${afterScripts}`;
    const topBar =
      shortTitle !== undefined &&
      html`<rustdoc-topbar><h2><a href="#">${shortTitle}</a></h2></rustdoc-topbar>`;
    const section = html`<section id="main-content" class="content" tabindex="-1">${content}</section>`;
    const main = className === 'src' ? section : html`<div class="width-limiter">${section}</div>`;
    return html`<!DOCTYPE html><html lang="en"><head>${head}</head><body class="rustdoc ${className}"><a class="skip-main-content" href="#main-content">Skip to main content</a>${before}${topBar}<nav class="sidebar">${sidebar}</nav><div class="sidebar-resizer" title="Drag to resize sidebar"></div><main>${main}</main>${after}</body></html>`;
  };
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

function stylesAndSettings(layoutContext: LayoutContext, options: SiteOptions): Html {
  const url = (name: string): string => staticUrl(name, layoutContext.root, options);
  return html`<link rel="stylesheet" href="${url('rustdoc.css')}">${defaultSettings(options)}${variables(layoutContext, options)}<script src="${url('storage.js')}"></script>`;
}

function restOfHead({ root, favicon }: LayoutContext, options: SiteOptions): Html {
  const url = (name: string): string => staticUrl(name, root, options);
  return html`${[
    deferred(url('main.js')),
    html`<noscript><link rel="stylesheet" href="${url('noscript.css')}"></noscript>`,
    options.extendCss && html`<link rel="stylesheet" href="${suffixedUrl(root, 'theme', 'css', options)}">`,
    favicon
      ? html`<link rel="icon" href="${favicon}">`
      : html`<link rel="icon" type="image/svg+xml" href="${url('favicon.svg')}">`,
    included(options.inHeader),
  ]}`;
}

function deferred(script: string): Html {
  return html`<script defer src="${script}"></script>`;
}

/** The `rustdoc-vars` meta tag, from which the page's scripts read the site's settings. */
function variables({ root, crateName }: LayoutContext, options: SiteOptions): Html {
  const { themes = [], resourceSuffix, generatorVersion, channelUrl, staticFiles } = options;
  const channel = channelUrl.slice(channelUrl.lastIndexOf('/') + 1);
  return html`<meta name="rustdoc-vars" data-root-path="${root}" data-static-root-path="${staticRoot(root, options)}" data-current-crate="${crateName}" data-themes="${themes.join(',')}" data-resource-suffix="${resourceSuffix}" data-rustdoc-version="${generatorVersion}" data-channel="${channel}" data-search-js="${staticFiles['search.js']}" data-settings-js="${staticFiles['settings.js']}">`;
}

function defaultSettings(options: SiteOptions): Html {
  const settings = Object.entries(options.defaultSettings ?? {});
  if (settings.length === 0) return NOTHING;
  // Escaping does not make an attribute name safe, so every invalid character becomes `_`, as does `-`.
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

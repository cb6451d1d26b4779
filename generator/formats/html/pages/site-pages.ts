// The pages in the site's root, which belong to no crate: settings, help and the list of crates.
import { compareText } from '../../../../platform/order.js';
import { html, type Content } from '../../../markup/index.js';
import type { SiteOptions } from '../context/options.js';
import { layout, mainHeading, staticUrl, suffixedUrl } from './layout.js';

const ROOT = './';
const BACK = html`<span class="out-of-band"><a id="back" href="javascript:void(0)" onclick="history.back();">Back</a></span>`;

/** `crateName` is the crate in which a search from this page starts. */
export function settingsPage(crateName: string, options: SiteOptions): string {
  const themes = (options.themes ?? []).map(
    (theme) => html`<link rel="preload" href="${suffixedUrl(ROOT, theme, 'css', options)}" as="style">`,
  );
  const content = html`<div class="main-heading"><h1>Rustdoc settings</h1>${BACK}</div><noscript><section>Settings need JavaScript, which is turned off.</section></noscript><script defer src="${staticUrl('settings.js', ROOT, options)}"></script>${themes}`;
  return sitePage(
    { title: 'Settings', description: 'Settings of this documentation', crateName, content },
    options,
  );
}

export function helpPage(crateName: string, options: SiteOptions): string {
  const content = html`<div class="main-heading"><h1>Rustdoc help</h1>${BACK}</div><noscript><section><p>Search and the keyboard shortcuts need JavaScript, which is turned off.</p><p>The <a href="${options.channelUrl}/rustdoc/">rustdoc book</a> explains how to read these pages.</p></section></noscript>`;
  return sitePage(
    { title: 'Help', description: 'How to use this documentation', crateName, content },
    options,
  );
}

export function indexPage(crateNames: readonly string[], options: SiteOptions): string {
  const names = crateNames.toSorted(compareText);
  const links = names.map((name) => html`<li><a href="${name}/index.html">${name}</a></li>`);
  const content = html`${mainHeading('List of all crates')}<ul class="all-items">${links}</ul>`;
  return sitePage(
    { title: 'Index of crates', description: 'List of crates', crateName: names[0] ?? '', content },
    options,
  );
}

interface SitePage {
  readonly title: string;
  readonly description: string;
  readonly crateName: string;
  readonly content: Content;
}

function sitePage(page: SitePage, options: SiteOptions): string {
  // The site's index page is optional, but the crate's index page always exists.
  const home = `${ROOT}${page.crateName}/index.html`;
  const sidebar = html`<div class="sidebar-crate"><a class="logo-container" href="${home}"><img class="rust-logo" src="${staticUrl('favicon.svg', ROOT, options)}" alt="logo"></a><h2><a href="${home}">docproof</a><span class="version">${options.generatorVersion}</span></h2></div><h2 class="location">${page.title}</h2><div class="sidebar-elems"></div>`;
  const frame = { ...page, className: 'mod sys', shortTitle: page.title, sidebar };
  return layout({ root: ROOT, crateName: page.crateName }, options)(frame).markup;
}

// Reads the page's settings from `<meta name="rustdoc-vars">`.
import { find } from './dom.js';

/** The widest window, in pixels, that gets the phone layout. The stylesheet uses the same figure. */
const PHONE_WIDTH = 700;

type PageVariable =
  | 'root-path'
  | 'static-root-path'
  | 'current-crate'
  | 'themes'
  | 'resource-suffix'
  | 'rustdoc-version'
  | 'channel'
  | 'search-js';

export function pageVariable(name: PageVariable): string {
  return find('meta[name="rustdoc-vars"]')?.getAttribute(`data-${name}`) ?? '';
}

/** A URL for a path that starts at the site's root. */
export function fromRoot(path: string): string {
  return pageVariable('root-path') + path;
}

/** Rewrites links that are relative to the site's root so that they work from this page. */
export function rebaseLinks(markup: ParentNode): void {
  for (const link of markup.querySelectorAll('a[href], img[src]')) {
    const attribute = link.localName === 'a' ? 'href' : 'src';
    const url = link.getAttribute(attribute) ?? '';
    if (!/^([#/]|[a-z][a-z\d+.-]*:)/i.test(url)) link.setAttribute(attribute, fromRoot(url));
  }
}

export function isSourcePage(): boolean {
  return document.body.classList.contains('src');
}

export function isPhoneLayout(): boolean {
  return window.innerWidth <= PHONE_WIDTH;
}

/** Percent-decodes part of a URL. A `%` that starts no escape is kept. */
export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

// Finds the ids and references in one file of a site: a page, a stylesheet, or a script that lists impls.
import { posix } from 'node:path';
import { scanMarkup, type MarkupListener, type ReferenceKind } from './markup.js';

/** rustdoc's implementor and type-alias lists, which a page's script inserts. */
const IMPL_SCRIPT = /^(?:trait|type)\.impl\/.*\.js$/;
// A string or a comment that is never closed matches too, so that a file cut short is still read in one pass.
const STRING_LITERAL = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/g;
const CSS_COMMENT = /\/\*[^]*?(?:\*\/|$)/g;
const CSS_URL = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^()\s]+))\s*\)/g;

export function isScannable(path: string): boolean {
  return isPage(path) || path.endsWith('.css') || isImplScript(path);
}

export function isPage(path: string): boolean {
  return path.endsWith('.html');
}

export function isImplScript(path: string): boolean {
  return IMPL_SCRIPT.test(path);
}

/** The folder against which the file's URLs are resolved. URLs in impl scripts are relative to the site's root. */
export function baseFolder(path: string): string {
  return isImplScript(path) ? '.' : posix.dirname(path);
}

export function scanFile(path: string, text: string, listener: MarkupListener): void {
  if (isPage(path)) scanMarkup(text, listener);
  else if (isImplScript(path)) for (const piece of htmlSnippetsIn(text)) scanMarkup(piece, listener);
  else scanStylesheet(text, listener);
}

function htmlSnippetsIn(script: string): string[] {
  return (script.match(STRING_LITERAL) ?? []).flatMap((literal) => {
    try {
      // The script also has strings that are plain names, such as `From<T>`, and not HTML.
      const text = String(JSON.parse(literal));
      return text.includes('</') ? text : [];
    } catch {
      return [];
    }
  });
}

function scanStylesheet(text: string, listener: MarkupListener): void {
  for (const match of text.replace(CSS_COMMENT, '').matchAll(CSS_URL)) {
    const url = match[1] ?? match[2] ?? match[3] ?? '';
    if (!url.startsWith('#')) listener.reference(kindOfCssUrl(url), url, match.index);
  }
}

function kindOfCssUrl(url: string): ReferenceKind {
  if (/\.(?:woff2?|[ot]tf|eot)\b/.test(url)) return 'font';
  return /\.css\b/.test(url) ? 'stylesheet' : 'image';
}

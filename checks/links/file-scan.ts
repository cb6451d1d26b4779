// Reads one file of a site for what it refers to: a page, a stylesheet, or a script that holds pieces of pages.
import { posix } from 'node:path';
import { scanMarkup, type MarkupListener } from './markup.js';

/** rustdoc's implementor and type-alias lists, which a page's script inserts. */
const PAGE_PIECES = /^(?:trait|type)\.impl\/.*\.js$/;
// A string or a comment that is never closed matches too, so that a file cut short is still read in one pass.
const STRING_LITERAL = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/g;
const CSS_COMMENT = /\/\*[^]*?(?:\*\/|$)/g;
const CSS_URL = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^()\s]+))\s*\)/g;

export function isScannable(path: string): boolean {
  return isPage(path) || path.endsWith('.css') || holdsPagePieces(path);
}

export function isPage(path: string): boolean {
  return path.endsWith('.html');
}

export function holdsPagePieces(path: string): boolean {
  return PAGE_PIECES.test(path);
}

/** The folder from which the file's URLs start. The script that inserts pieces puts the site's root before theirs. */
export function baseFolder(path: string): string {
  return holdsPagePieces(path) ? '.' : posix.dirname(path);
}

export function scanFile(path: string, text: string, listener: MarkupListener): void {
  if (isPage(path)) scanMarkup(text, listener);
  else if (holdsPagePieces(path)) for (const piece of piecesIn(text)) scanMarkup(piece, listener);
  else scanStylesheet(text, listener);
}

function piecesIn(script: string): string[] {
  return (script.match(STRING_LITERAL) ?? []).flatMap((literal) => {
    try {
      // Beside the markup stand plain names, such as `From<T>`.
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
    const kind = /\.(?:woff2?|[ot]tf|eot)\b/.test(url)
      ? 'font'
      : /\.css\b/.test(url)
        ? 'stylesheet'
        : 'image';
    if (!url.startsWith('#')) listener.reference(kind, url, match.index);
  }
}

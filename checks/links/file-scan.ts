// Finds the ids and references in one file of a site: a page, a stylesheet, an SVG file, or a script that lists impls.
import { posix } from 'node:path';
import { scanCss, scanMarkup, type MarkupListener } from './markup.js';

/** rustdoc's implementor and type-alias lists, which a page's script inserts. Old releases use `implementors/`. */
const IMPL_SCRIPT = /^(?:trait\.impl\/|type\.impl\/|implementors\/(?=.*\/trait\.)).*\.js$/;
// A string that is never closed matches too, so that a truncated file is still read in one pass.
const STRING_LITERAL = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/g;

export function isScannable(path: string): boolean {
  return isPage(path) || /\.css$/i.test(path) || isSvg(path) || isImplScript(path);
}

export function isPage(path: string): boolean {
  return path.endsWith('.html') || /\.html?$/i.test(path);
}

export function isSvg(path: string): boolean {
  return /\.svg$/i.test(path);
}

export function isImplScript(path: string): boolean {
  return IMPL_SCRIPT.test(path);
}

/** The folder against which the file's URLs are resolved. URLs in impl scripts are relative to the site's root. */
export function baseFolder(path: string): string {
  return isImplScript(path) ? '.' : posix.dirname(path);
}

/** Offsets are into `markupOf(path, text)`. */
export function scanFile(path: string, text: string, listener: MarkupListener): void {
  if (isPage(path) || isSvg(path)) scanMarkup(text, listener);
  else if (isImplScript(path)) scanSnippets(htmlSnippetsIn(text), listener);
  else scanCss(text, listener);
}

/** The text of a file, or for an impl script, the HTML that it holds. */
export function markupOf(path: string, text: string): string {
  return isImplScript(path) ? htmlSnippetsIn(text).join('') : text;
}

/** Each snippet is scanned alone, so that an unclosed tag does not spill into the next. */
function scanSnippets(snippets: readonly string[], listener: MarkupListener): void {
  let start = 0;
  const shifted: MarkupListener = {
    id: (id, offset, isName) => listener.id(id, start + offset, isName),
    reference: (kind, url, offset) => listener.reference(kind, url, start + offset),
    fault: (kind, tag, offset) => listener.fault(kind, tag, start + offset),
    leftoverLink: ({ markdown, offset }) => listener.leftoverLink?.({ markdown, offset: start + offset }),
  };
  for (const snippet of snippets) {
    scanMarkup(snippet, shifted);
    start += snippet.length;
  }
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

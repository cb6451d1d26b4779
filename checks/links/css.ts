// Finds the URLs that a browser loads from CSS: `url()`, `@import` and the strings of `image-set()`.
import type { ReferenceKind } from './target.js';

export interface CssUrl {
  readonly kind: ReferenceKind;
  readonly url: string;
  readonly offset: number;
}

// A comment, a string or a `url(` that is never closed matches too, so that a truncated file is read in one pass.
const STRING = String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?`;
const TOKEN = new RegExp(
  [
    String.raw`/\*[^]*?(?:\*/|$)`,
    String.raw`(?<![\w-])url\(\s*(?<url>${STRING}|[^)\\]*(?:\\[^][^)\\]*)*)\s*\)?`,
    `(?<string>${STRING})`,
    String.raw`\\[^]|@[\w-]+|image-set\(|[(){};]`,
  ].join('|'),
  'gi',
);
const ESCAPE = /\\(?:([0-9a-f]{1,6})\s?|\n|([^]))/gi;
/** URLs in the prelude of these rules are names or conditions, and are not loaded. */
const RULES_THAT_LOAD_NOTHING = ['@namespace', '@supports', '@document', '@-moz-document'];

export function cssUrls(css: string): CssUrl[] {
  const found: CssUrl[] = [];
  /** The at-rule whose prelude is being read. */
  let atRule = '';
  const openFunctions: string[] = [];
  for (const { 0: token, groups: { url, string } = {}, index: offset } of css.matchAll(TOKEN)) {
    const isImport = atRule === '@import' && openFunctions.length === 0;
    const stringIsUrl = isImport || openFunctions.at(-1) === 'image-set(';
    const written = url ?? (stringIsUrl ? string : undefined);
    if (written !== undefined) {
      const value = unquote(written.trim());
      if (!RULES_THAT_LOAD_NOTHING.includes(atRule) && !isMalformed(written))
        found.push({ kind: isImport ? 'stylesheet' : kindByExtension(value), url: value, offset });
    } else if (token.startsWith('@')) atRule = token.toLowerCase();
    else if (/^(?:image-set)?\($/i.test(token)) openFunctions.push(token.toLowerCase());
    else if (token === ')') openFunctions.pop();
    else if ('{};'.includes(token)) atRule = '';
  }
  return found;
}

/** CSS drops a `url()` whose unquoted content has a quote or a `(` that is not escaped. */
function isMalformed(written: string): boolean {
  return !/^["']/.test(written) && /["'(]/.test(written.replace(ESCAPE, ''));
}

function unquote(written: string): string {
  const quote = /^["']/.exec(written)?.[0];
  const content = quote ? written.slice(1, written.endsWith(quote) ? -1 : undefined) : written;
  return content.replace(ESCAPE, (_, hex: string | undefined, character: string | undefined) =>
    hex === undefined ? (character ?? '') : String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)),
  );
}

function kindByExtension(url: string): ReferenceKind {
  if (/\.(?:woff2?|[ot]tf|eot)\b/.test(url)) return 'font';
  return /\.css\b/.test(url) ? 'stylesheet' : 'image';
}

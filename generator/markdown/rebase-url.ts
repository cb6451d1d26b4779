// Rewrites a URL that was written for one page, so that it leads to the same place from another.

const HAS_SCHEME = /^[a-z][a-z\d+.-]*:/i;

/** The `href` of an `<a>` in raw HTML: what comes before it, its quote, and its value. */
export const LINK_TARGET = /(<a\b[^<>]*?\shref\s*=\s*)(["'])(.*?)\2/gi;

/** `home` is the URL of the page that `written` was written for, as seen from the page that will show it. */
export function rebaseUrl(written: string, home: string): string {
  if (written.startsWith('#')) return home + written;
  // A bare name is an intra-doc link that did not resolve, and no file.
  if (HAS_SCHEME.test(written) || written.startsWith('/') || !/[./]/.test(written)) return written;
  if (HAS_SCHEME.test(home)) return URL.canParse(written, home) ? new URL(written, home).href : written;
  const folders = home.split('/').slice(0, -1);
  let rest = folders.length > 0 ? written.replace(/^\.\//, '') : written;
  while (rest.startsWith('../') && /[^.]/.test(folders.at(-1) ?? '')) {
    folders.pop();
    rest = rest.slice('../'.length);
  }
  return [...folders, rest].join('/') || './';
}

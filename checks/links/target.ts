// Resolves a URL on a page to a path within the site, by the rules of the WHATWG URL standard.
import { unescape } from 'node:querystring';

export type ReferenceKind = 'link' | 'image' | 'script' | 'stylesheet' | 'font' | 'redirect';

const EXTERNAL_URL = /^(?:[a-z][a-z0-9+.-]*:|[/\\]{2})/i;
/** A browser drops tabs and newlines anywhere in a URL, and spaces and control characters at its ends. */
const IGNORED_CHARACTERS = /^[\0- ]+|(?<![\0- ])[\0- ]+$|[\t\n\r]/g;
/** Stands for a folder above the site's root. It is a NUL, which no file name contains. */
const ABOVE_ROOT = '/%00';
const ORIGIN = 'https://site.invalid';

/**
 * The path within the site, percent-decoded, then `\0` and the fragment as written. It starts with `../` when it
 * leaves the site. An external URL has no target, since those are not fetched.
 */
export function targetOf(written: string, folder: string): string | undefined {
  const url = cleanUrl(written);
  if (EXTERNAL_URL.test(url)) return undefined;
  const hash = url.indexOf('#');
  const path = pathOf(url);
  const fragment = hash < 0 ? '' : url.slice(hash + 1);
  return joinTarget(path === '' ? '' : resolvePath(path, folder), fragment);
}

/** For a URL that is broken on any site, the kind of problem that it is. */
export function urlErrorOf(written: string): 'unresolved-link' | 'file-url' | 'invalid-url' | undefined {
  const url = cleanUrl(written);
  if (!EXTERNAL_URL.test(url)) return undefined;
  // A browser takes the `crate:` of `crate::Item` for a scheme, and the `C:` of a Windows path for `file:`.
  if (/^[^:/]+::/.test(url)) return 'unresolved-link';
  if (/^(?:file:|[a-z]:[/\\])/i.test(url)) return 'file-url';
  return URL.canParse(url, ORIGIN) ? undefined : 'invalid-url';
}

/** The URL that a page without `<base href>` would need, to reach what `written` reaches under that base. */
export function withBase(written: string, writtenBase: string): string {
  const [url, base] = [cleanUrl(written), cleanUrl(writtenBase)];
  if (EXTERNAL_URL.test(url)) return url;
  if (EXTERNAL_URL.test(base))
    return URL.canParse(base, ORIGIN) ? resolveOrKeep(url, new URL(base, ORIGIN)) : url;
  if (/^[/\\]/.test(url)) return url;
  const basePath = pathOf(base).replace(/(?<=^|[/\\])\.\.?$/, '$&/');
  if (pathOf(url) === '') return basePath + url;
  return basePath.slice(0, Math.max(basePath.lastIndexOf('/'), basePath.lastIndexOf('\\')) + 1) + url;
}

/** A file name may hold `#`, so the parts are kept apart by a character that no path has. */
export function joinTarget(path: string, fragment: string): string {
  return `${path}\0${fragment}`;
}

/** An empty path is the page itself. */
export function splitTarget(target: string): [path: string, fragment: string] {
  const at = target.indexOf('\0');
  return [target.slice(0, at), target.slice(at + 1)];
}

export function displayTarget(target: string): string {
  const [path, fragment] = splitTarget(target);
  return fragment === '' ? path : `${path}#${fragment}`;
}

function cleanUrl(written: string): string {
  return written.replace(IGNORED_CHARACTERS, '');
}

function pathOf(url: string): string {
  const end = url.search(/[?#]/);
  return end < 0 ? url : url.slice(0, end);
}

function resolveOrKeep(url: string, base: URL): string {
  return URL.canParse(url, base.href) ? new URL(url, base).href : url;
}

/** `URL` stops `..` at the root, so the site is placed deep enough that climbing out of it can be seen. */
function resolvePath(path: string, folder: string): string {
  const isFromRoot = /^[/\\]/.test(path);
  const depth = path.split(/[/\\]/).length;
  const fromRoot = isFromRoot
    ? path.slice(1)
    : `${encodeURIComponent(folder).replaceAll('%2F', '/')}/${path}`;
  // The final `?` keeps `URL` from trimming a space at the end of the path.
  const { pathname } = new URL(`${ORIGIN}${ABOVE_ROOT.repeat(depth)}/${fromRoot}?`);
  let levelsLeft = 0;
  while (levelsLeft < depth && pathname.startsWith(ABOVE_ROOT, levelsLeft * ABOVE_ROOT.length)) levelsLeft++;
  const inSite = pathname
    .slice(levelsLeft * ABOVE_ROOT.length)
    .replace(/\/{2,}/g, '/')
    .slice(1);
  // An encoded slash is not a separator, and an encoded NUL names no file.
  const decoded = inSite.includes('%') ? unescape(inSite.replace(/%(?=2f|00)/gi, '%25')) : inSite;
  const file = decoded === '' || decoded.endsWith('/') ? `${decoded}index.html` : decoded;
  return '../'.repeat(depth - levelsLeft) + file;
}

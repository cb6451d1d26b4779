// Resolves a URL on a page to a path within the site.
import { posix } from 'node:path';
import { percentDecoded } from '../../platform/paths.js';

const EXTERNAL_URL = /^(?:[a-z][a-z0-9+.-]*:|\/\/)/i;

/**
 * The path within the site, percent-decoded, then `\0` and the fragment as written. It starts with `../` when it
 * leaves the site. An external URL has no target, since those are not fetched.
 */
export function targetOf(written: string, folder: string): string | undefined {
  const url = written.trim();
  if (EXTERNAL_URL.test(url)) return undefined;
  const hash = url.indexOf('#');
  const path = (hash < 0 ? url : url.slice(0, hash)).split('?', 1)[0] ?? '';
  const fragment = hash < 0 ? '' : url.slice(hash + 1);
  if (path === '') return joinTarget('', fragment);
  const joined = posix.join(path.startsWith('/') ? '.' : folder, `./${percentDecoded(path)}`);
  return joinTarget(
    joined === './' || joined === '.' ? 'index.html' : joined.replace(/\/$/, '/index.html'),
    fragment,
  );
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

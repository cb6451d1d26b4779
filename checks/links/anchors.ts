// Resolves a URL fragment against a page's ids, as a browser and the page's own scripts do.
import { percentDecoded } from '../../platform/paths.js';

/** Valid on every page: the empty fragment, and those that the site's scripts handle. */
const BUILT_IN_FRAGMENTS = new Set(['', 'search', 'settings', 'help']);
const LINE_RANGE = /^(\d+)-(\d+)$/;
const IMPL_MEMBER = /^(impl-.*)\/([a-z]+\.[^/]+)$/s;

export function hasAnchor(written: string, hasId: (id: string) => boolean): boolean {
  const has = (id: string): boolean => hasId(id) || (id.includes('%') && hasId(percentDecoded(id)));
  if (has(written)) return true;
  // `#:~:text=…` asks the browser to find some text.
  const fragment = written.split(':~:', 1)[0] ?? '';
  if (BUILT_IN_FRAGMENTS.has(fragment) || fragment.toLowerCase() === 'top' || has(fragment)) return true;
  const parts = (LINE_RANGE.exec(fragment) ?? IMPL_MEMBER.exec(fragment))?.slice(1);
  return parts?.every(has) ?? false;
}

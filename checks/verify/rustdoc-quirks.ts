// The broken references that rustdoc itself writes into a healthy site, and that no author can correct.
//
// Each rule is narrow. A rule such as "anything outside the docs" would also excuse a page that was deleted.
import { posix } from 'node:path';
import type { Problem } from '../links/problem.js';
import { splitTarget, targetOf } from '../links/target.js';
import type { Site } from '../site.js';
import type { Place } from './page-outline.js';

type Quirk = (problem: Problem, place: Place | undefined, site: Site) => boolean;

const QUIRKS: readonly Quirk[] = [
  // Old releases make the settings page load a sidebar that the site's root does not have.
  ({ kind, page, target }) =>
    kind === 'dead-script' && page === 'settings.html' && target === 'sidebar-items.js',

  // The source link of a module whose file is empty points at line 0.
  ({ kind, target }, place) =>
    kind === 'missing-anchor' && /^src\/.*\.html#0$/.test(target) && !place?.isInDocs,

  // The search index sends the fields of an aliased enum's variants to `enum.Alias.html`, not `type.Alias.html`.
  ({ kind, target }, _, site) => {
    const [, folder, name] = /^(.*)\/enum\.([^/]+)\.html#variant\.[^.]+\.field\./.exec(target) ?? [];
    return (
      kind === 'dead-search-entry' && folder !== undefined && site.hasFile(`${folder}/type.${name}.html`)
    );
  },

  // Docs that are copied for a type alias keep their relative links, which are right only on the type's own page.
  ({ page, written = '' }, place, site) => {
    if (!page.startsWith('type.impl/') || !place?.isInDocs) return false;
    const target = targetOf(written, posix.dirname(page).slice('type.impl/'.length));
    return target !== undefined && site.hasFile(splitTarget(target)[0]);
  },
];

export function isRustdocQuirk(site: Site, problem: Problem, place: Place | undefined): boolean {
  return QUIRKS.some((matches) => matches(problem, place, site));
}

/** Our own generator gets no such allowance: what its template breaks is a bug to report. */
export function isRustdocSite(site: Site): boolean {
  return !site.hasFolder('.site');
}

/** Every site of rustdoc's has this link to an index page that only a nightly flag writes, so it is not even listed. */
export function isMissingIndexPage({ kind, page, target }: Problem): boolean {
  return (
    kind === 'dead-link' && target === 'index.html' && (page === 'help.html' || page === 'settings.html')
  );
}

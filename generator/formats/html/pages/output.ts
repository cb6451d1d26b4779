// The types that the renderer passes to the site writer.

import type { PageText } from '../../../markup/index.js';

export interface SiteFile {
  /** Relative to the site's root, with forward slashes. */
  readonly path: string;
  /** `data` is sidebar-items.js and the redirect map. */
  readonly category: 'page' | 'redirect' | 'source' | 'data';
  /** Files can be rendered in any order, and each on its own. */
  render(): PageText;
}

/** A crate's entries in the cross-crate files, as plain JSON data. */
export interface SharedEntries {
  /**
   * By path, such as `trait.impl/core/clone/trait.Clone.js` or `type.impl/app/struct.Wrapper.js`. The list is what
   * stands beside the crate's name in that file: `["CRATE", LIST]`. It may be empty, and the file is still written.
   */
  readonly implLists: Readonly<Record<string, readonly ImplEntry[]>>;
  /** For src-files.js: the paths of the source pages below `src/CRATE/`, without `.html`. */
  readonly sourceFiles: readonly string[];
}

/**
 * In trait.impl/: the header's HTML, 1 for a negative impl, and for an auto impl 1 and the paths of its types.
 * In type.impl/: the impl's HTML, its trait's name or 0, and the paths of the aliases that it applies to.
 */
export type ImplEntry = readonly (string | number | readonly string[])[];

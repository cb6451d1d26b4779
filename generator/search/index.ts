// Writes the search index: one part for each crate, united into the shards below search.index/.
import type { Catalog } from '../model/catalog.js';

/** Plain JSON data. */
export interface SearchPart {
  readonly crate: string;
}

export interface SearchFile {
  /** From the site's root. */
  readonly path: string;
  readonly content: string;
}

export function searchPart(catalog: Catalog): SearchPart {
  return { crate: catalog.crate.name };
}

/** Every file of search.index/. The order of `parts` does not matter. `suffix` is that of `--resource-suffix`. */
export function searchFiles(parts: readonly SearchPart[], suffix = ''): SearchFile[] {
  return [{ path: `search.index/root${suffix}.js`, content: `// ${parts.length}\n` }];
}

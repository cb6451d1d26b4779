// What the Markdown renderer needs to know about an item and the page that shows its docs.
import type { Edition } from '../model/crate.js';
import type { ItemId } from '../model/ids.js';
import type { ItemBase } from '../model/items.js';
import type { IdMap } from './id-map.js';

export type Documented = Pick<ItemBase, 'docs' | 'links' | 'images'>;

export interface DocContext {
  /** Finds the page of a module-level item, never of a member. On `undefined`, links to the item are shown as written. */
  pageOf(id: ItemId): LinkedPage | undefined;
  /** The relative path from this page to the site's root, ending in `/`. */
  readonly rootPath: string;
  readonly ids: IdMap;
  readonly edition: Edition;
  readonly playground?: { readonly url: string; readonly crateName?: string };
}

export interface LinkedPage {
  /** Relative to this page. */
  readonly href: string;
  /** The item's full path, starting with the crate's name. */
  readonly path: readonly string[];
}

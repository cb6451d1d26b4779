// What rendering needs to know about an item, and about the page that its docs stand on.
import type { Edition } from '../model/crate.js';
import type { ItemId } from '../model/ids.js';
import type { ItemBase } from '../model/items.js';
import type { IdMap } from './id-map.js';

export type Documented = Pick<ItemBase, 'docs' | 'links' | 'images'>;

export interface DocContext {
  /** The page of an item of a module, never of a member. With `undefined`, links to it are shown as written. */
  pageOf(id: ItemId): LinkedPage | undefined;
  /** From this page to the site's root, ending in `/`. */
  readonly rootPath: string;
  readonly ids: IdMap;
  readonly edition: Edition;
  readonly playground?: { readonly url: string; readonly crateName?: string };
}

export interface LinkedPage {
  /** From this page. */
  readonly href: string;
  /** From the crate's name to the item's. */
  readonly path: readonly string[];
}

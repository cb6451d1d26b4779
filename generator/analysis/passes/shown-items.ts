// The items that have a page, once stripping is done.
import type { DocumentedCrate } from '../../model/crate.js';
import type { ItemId } from '../../model/ids.js';
import { walkItems, type Item } from '../../model/items.js';

/** Maps each id to the first copy of its item. */
export function shownItems(crate: DocumentedCrate): Map<ItemId, Item> {
  const shown = new Map<ItemId, Item>();
  walkItems(crate.root, (item) => {
    // In a definition tree, a stripped module still holds the items that are re-exported from it.
    if (item.stripped) return item.kind === 'mod';
    if (!shown.has(item.id)) shown.set(item.id, item);
    return item.kind === 'mod';
  });
  return shown;
}

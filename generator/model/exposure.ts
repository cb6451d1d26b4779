// Which of a crate's items its users can name.
import { isHidden } from './attributes.js';
import { crateOf, kindOf, moduleOf, ownerOf, type ItemId } from './ids.js';
import type { Library } from './library.js';

const exportedByLibrary = new WeakMap<Library, ReadonlySet<ItemId>>();
const exposedByLibrary = new WeakMap<Library, ReadonlySet<ItemId>>();

/** Whether some public path leads to the item, hidden or not. */
export function isExported(library: Library, id: ItemId): boolean {
  return isDirectlyPublic(library, id) || reachable(library, exportedByLibrary, () => true).has(ownerOf(id));
}

/** Whether some public path without `doc(hidden)` on it leads to the item, so that its crate's docs have a page for it. */
export function isExposed(library: Library, id: ItemId): boolean {
  const owner = ownerOf(id);
  if (library.isExposed) return library.isExposed(owner);
  const shown = (candidate: ItemId): boolean => !isHiddenItem(library, candidate);
  if (!shown(owner)) return false;
  if (isDirectlyPublic(library, owner) && !inheritsHidden(library, owner)) return true;
  return reachable(library, exposedByLibrary, shown).has(owner);
}

/** Whether the item and every module around it are `pub`. */
export function isDirectlyPublic(library: Library, id: ItemId): boolean {
  for (let at: ItemId | undefined = ownerOf(id); at !== undefined; at = moduleOf(at)) {
    if (library.item(at)?.visibility !== 'public') return false;
  }
  return true;
}

/** Whether a module around the item is hidden. */
export function inheritsHidden(library: Library, id: ItemId): boolean {
  for (let at = moduleOf(id); at !== undefined && at !== library.root; at = moduleOf(at)) {
    if (isHiddenItem(library, at)) return true;
  }
  return false;
}

function isHiddenItem(library: Library, id: ItemId): boolean {
  const item = library.item(id);
  return item !== undefined && id !== library.root && isHidden(item);
}

function reachable(
  library: Library,
  cache: WeakMap<Library, ReadonlySet<ItemId>>,
  enters: (module: ItemId) => boolean,
): ReadonlySet<ItemId> {
  const known = cache.get(library);
  if (known) return known;
  const found = new Set([library.root]);
  for (const container of found) {
    if (kindOf(container) !== 'mod' || !enters(container)) continue;
    for (const { id, visibility } of library.bindings(container)) {
      if (visibility === 'public' && crateOf(id) === library.key) found.add(id);
    }
  }
  cache.set(library, found);
  return found;
}

// Effective visibility: which items other crates can name, and which of those appear in the docs.
import { memoized } from '../../platform/lazy.js';
import { isHidden } from './attributes.js';
import { crateOf, kindOf, moduleOf, nameOf, ownerOf, type ItemId } from './ids.js';
import { usualNamespace, type Library } from './library.js';

const exportedCache = new WeakMap<Library, Map<ItemId, boolean>>();
const exportedByLibrary = new WeakMap<Library, ReadonlySet<ItemId>>();
const docReachableByLibrary = new WeakMap<Library, ReadonlySet<ItemId>>();

/** True when the item has a public path, even one through `#[doc(hidden)]`. */
export function isExported(library: Library, id: ItemId): boolean {
  const owner = ownerOf(id);
  let cache = exportedCache.get(library);
  if (!cache) exportedCache.set(library, (cache = new Map()));
  let exported = cache.get(owner);
  if (exported === undefined) {
    const isPublic = library.item(owner)?.visibility === 'public';
    exported =
      isPublic &&
      (isDirectlyPublic(library, owner) ||
        isInRoot(library, owner) ||
        reachable(library, exportedByLibrary, () => true).has(owner));
    cache.set(owner, exported);
  }
  return exported;
}

/** A `use` can export a variant whose enum has no public path. */
export function isReexportedVariant(library: Library, id: ItemId): boolean {
  const owner = ownerOf(id);
  if (library.item(owner)?.visibility !== 'public' || isExported(library, owner)) return false;
  return reachable(library, exportedByLibrary, () => true).has(id);
}

/** The imports that some public path goes through, even those in private modules. */
export const exportedImports = memoized((library: Library): ReadonlySet<ItemId> => {
  const modules = [...reachable(library, exportedByLibrary, () => true)].filter((id) => kindOf(id) === 'mod');
  const exported = modules
    .flatMap((id) => library.bindings(id))
    .filter(({ visibility }) => visibility === 'public');
  return new Set(exported.flatMap(({ via }) => via.map(({ id }) => id)));
});

/** Whether some public path without `doc(hidden)` on it leads to the item, so that its crate's docs have a page for it. */
export function isDocReachable(library: Library, id: ItemId): boolean {
  const owner = ownerOf(id);
  if (library.isDocReachable) return library.isDocReachable(owner);
  const shown = (candidate: ItemId): boolean => !isHiddenItem(library, candidate);
  if (!shown(owner)) return false;
  if ((isDirectlyPublic(library, owner) && !inheritsHidden(library, owner)) || isInRoot(library, owner))
    return true;
  return reachable(library, docReachableByLibrary, shown).has(owner);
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

/** Fast path: most re-exports are in the crate root, so this avoids resolving every exported name. */
function isInRoot(library: Library, id: ItemId): boolean {
  const binding = library.lookup(library.root, nameOf(id), usualNamespace(kindOf(id)));
  return binding?.id === id && binding.visibility === 'public';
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

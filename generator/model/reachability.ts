// Which of a crate's items its users can name.
import { isHidden } from './attributes.js';
import { crateOf, kindOf, moduleOf, nameOf, ownerOf, type ItemId } from './ids.js';
import { usualNamespace, type Library } from './library.js';

const exportedAnswers = new WeakMap<Library, Map<ItemId, boolean>>();
const exportedByLibrary = new WeakMap<Library, ReadonlySet<ItemId>>();
const exposedByLibrary = new WeakMap<Library, ReadonlySet<ItemId>>();

/** Whether some public path leads to the item, hidden or not. */
export function isExported(library: Library, id: ItemId): boolean {
  const owner = ownerOf(id);
  let answers = exportedAnswers.get(library);
  if (!answers) exportedAnswers.set(library, (answers = new Map()));
  let answer = answers.get(owner);
  if (answer === undefined) {
    const isPublic = library.item(owner)?.visibility === 'public';
    answer =
      isPublic &&
      (isDirectlyPublic(library, owner) ||
        isInRoot(library, owner) ||
        reachable(library, exportedByLibrary, () => true).has(owner));
    answers.set(owner, answer);
  }
  return answer;
}

/** Whether some public path without `doc(hidden)` on it leads to the item, so that its crate's docs have a page for it. */
export function isExposed(library: Library, id: ItemId): boolean {
  const owner = ownerOf(id);
  if (library.isExposed) return library.isExposed(owner);
  const shown = (candidate: ItemId): boolean => !isHiddenItem(library, candidate);
  if (!shown(owner)) return false;
  if ((isDirectlyPublic(library, owner) && !inheritsHidden(library, owner)) || isInRoot(library, owner))
    return true;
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

/** The usual re-export, which saves resolving every name that the crate exports. */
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

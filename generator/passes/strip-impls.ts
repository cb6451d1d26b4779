// Takes out the impls that name a type or a trait which readers cannot see.
import type { DocumentedCrate } from '../model/crate.js';
import { isExposed } from '../model/exposure.js';
import type { ItemId } from '../model/ids.js';
import type { ImplItem } from '../model/items.js';
import { headOf, isPrimitiveHead, typeArguments, type Type } from '../model/types.js';
import type { World } from '../model/world.js';
import { shownItems } from './pages.js';
import type { Pass } from './pass.js';

export const stripImpls: Pass = {
  name: 'strip-impls',
  run(crate, { world, options }) {
    const isVisible = visibilityTest(crate, world);
    const keepsEmpty = options.documentPrivate && options.documentHidden;
    crate.impls = crate.impls.filter((impl) => {
      const isEmpty = !impl.trait && impl.items.length === 0 && impl.docs.length === 0;
      return (keepsEmpty || !isEmpty) && namedBy(impl, world).every(isVisible);
    });
  },
};

/** An item is visible when it has a page here, or in its own crate's docs. */
export function visibilityTest(crate: DocumentedCrate, world: World): (id: ItemId) => boolean {
  const shown = shownItems(crate);
  const answers = new Map<ItemId, boolean>();
  return (id) => {
    if (shown.has(id) || world.isLocal(id)) return shown.has(id);
    let answer = answers.get(id);
    if (answer === undefined) {
      const library = world.libraryOf(id);
      answers.set(id, (answer = !library || isExposed(library, id)));
    }
    return answer;
  };
}

/** The crate's own impl stays whatever it names in other crates. */
function namedBy(impl: ImplItem, world: World): ItemId[] {
  const self = impl.forExpanded ?? impl.appliesTo ?? impl.for;
  const types = [self, ...(impl.trait ? typeArguments(impl.trait) : [])];
  const ids = [impl.trait?.id, ...types.map(itemBehind)].filter((id) => id !== undefined);
  return world.isLocal(impl.id) && !impl.synthetic ? ids.filter((id) => world.isLocal(id)) : ids;
}

function itemBehind(type: Type): ItemId | undefined {
  if (type.kind === 'reference') return itemBehind(type.to);
  const head = headOf(type);
  return head === undefined || isPrimitiveHead(head) ? undefined : head;
}

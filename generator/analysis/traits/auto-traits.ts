// Finds the auto traits that a crate can see.
import { enablesFeature } from '../../model/attributes.js';
import type { ItemId } from '../../model/ids.js';
import type { Library } from '../../model/library.js';
import type { World } from '../../model/world.js';
import { CORE_AUTO_TRAITS } from './known-items.js';

export function autoTraitsOf(world: World): ItemId[] {
  const declared = world
    .libraries()
    .filter(mayDeclareAutoTraits)
    .flatMap((library) => autoTraitsIn(library, library.root));
  return [...new Set([...CORE_AUTO_TRAITS.filter((id) => world.trait(id)), ...declared])];
}

/** Declaring one takes a feature gate, which saves reading through every other crate. */
function mayDeclareAutoTraits(library: Library): boolean {
  const root = library.info().standard ? undefined : library.item(library.root);
  return enablesFeature(root, 'auto_traits');
}

function autoTraitsIn(library: Library, module: ItemId): ItemId[] {
  return library.declared(module).flatMap((item) => {
    if (item.kind === 'mod') return autoTraitsIn(library, item.id);
    return item.kind === 'trait' && item.auto ? [item.id] : [];
  });
}

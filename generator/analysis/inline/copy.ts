// Makes the documented crate's own copy of a library's item, which passes are then free to change.
import { isExported } from '../../model/reachability.js';
import type { ItemId } from '../../model/ids.js';
import type { Item } from '../../model/items.js';
import { mapItem } from '../../model/transform.js';
import type { World } from '../../model/world.js';
import { asCompiled } from './as-compiled.js';
import { storedImplTrait } from './stored-types.js';

export function copyItem<T extends Item>(item: T, world: World): T {
  if (!world.isLocal(item.id)) return asCompiled(item, world);
  // A private alias has no page to link to, so it is expanded.
  const isPrivate = (alias: ItemId): boolean => world.isLocal(alias) && !isExported(world.local, alias);
  const copy = mapItem(item, {
    type: (type) =>
      type.kind === 'path' && type.id?.startsWith('type:') ? world.expandAliases(type, isPrivate) : type,
  });
  if (copy.kind === 'impl' && copy.trait) copy.trait = storedImplTrait(copy, world);
  return copy;
}

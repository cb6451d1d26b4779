// Builds the item tree for rustdoc's JSON, in which every item stays in the module that defines it.
import type { ItemId } from '../../model/ids.js';
import type { Item, ModuleItem } from '../../model/items.js';
import type { World } from '../../model/world.js';
import { copyItem } from './copy.js';
import { builtinDocItem, rootModule } from './item-tree.js';

export function buildDefinitionTree(world: World): ModuleItem {
  const root = rootModule(world);
  const items = itemsIn(root.id, world);
  // The format has no kind for the pages of keywords and built-in attributes.
  const primitives = items.map((item) => builtinDocItem(item, world)).filter((item) => item !== undefined);
  return { ...root, items: [...items, ...primitives.filter(({ kind }) => kind === 'primitive')] };
}

function itemsIn(module: ItemId, world: World): Item[] {
  return world.local
    .declared(module)
    .map((item) =>
      item.kind === 'mod' ? { ...item, items: itemsIn(item.id, world) } : copyItem(item, world),
    );
}

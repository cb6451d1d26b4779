// Lists the other crates' items that are named here but have no page anywhere, so that no dead link is written.
import { kindOf, ownerOf, type ItemId } from '../../model/ids.js';
import { walkItems, type Item } from '../../model/items.js';
import { mapItem, type TypeMapper } from '../../model/transform.js';
import type { Pass } from './pass.js';
import { visibilityFilter } from './strip-impls.js';

export const findUnlinkable: Pass = {
  name: 'find-unlinkable',
  run(crate, { world, options }) {
    const named = new Set<ItemId | undefined>();
    const recording: TypeMapper = {
      type: (type) => {
        if (type.kind === 'path') named.add(type.id);
        return type;
      },
      trait: (path) => {
        named.add(path.id);
        return path;
      },
    };
    const record = (item: Item, parent?: Item): boolean => {
      if (item.stripped) return false;
      if (!parent || parent.kind === 'mod') mapItem(item, recording);
      if (item.kind === 'type' && item.aliased) walkItems(item.aliased, record);
      if (item.kind === 'import') for (const target of item.targets) named.add(ownerOf(target));
      for (const link of item.links ?? []) named.add(ownerOf(link.target));
      return true;
    };
    const distinctImpls = new Map(
      crate.impls.map((impl) => [impl.synthetic === 'blanket' ? impl.id : impl, impl]),
    );
    for (const item of [crate.root, ...distinctImpls.values(), ...Object.values(crate.externalTraits)])
      walkItems(item, record);
    const isVisible = visibilityFilter(crate, world, options);
    const foreign = [...named]
      .filter((id) => id !== undefined)
      .filter((id) => !world.isLocal(id) && kindOf(id) !== 'primitive');
    crate.unlinkable = foreign.filter((id) => !isVisible(id)).sort();
  },
};

// Finds the reachable items, in rustc's sense: those that are exported, and those that their interfaces mention.
// A sealed trait, or a type that is returned but cannot be named, is reachable without being exported.
import type { DocumentedCrate } from '../../model/crate.js';
import { type ItemId, ownerOf } from '../../model/ids.js';
import { type ImplItem, type Item, walkItems } from '../../model/items.js';
import { isExported } from '../../model/reachability.js';
import { mapItem, type TypeMapper } from '../../model/transform.js';
import { headOf } from '../../model/types.js';
import type { World } from '../../model/world.js';

/** `crate` has a definition tree that still has its private items. */
export function reachableItems(crate: DocumentedCrate, world: World): ReadonlySet<ItemId> {
  const search = new ReachabilitySearch(crate, world);
  search.run();
  return search.reachable;
}

class ReachabilitySearch {
  readonly reachable = new Set<ItemId>();
  private readonly items = new Map<ItemId, Item>();
  private readonly queue: Item[] = [];
  private readonly visitor: TypeMapper = {
    type: (type) => {
      if (type.kind === 'path') this.reach(type.id);
      return type;
    },
    trait: (path) => {
      this.reach(path.id);
      return path;
    },
  };

  constructor(
    private readonly crate: DocumentedCrate,
    private readonly world: World,
  ) {
    walkItems(crate.root, (item) => {
      this.items.set(item.id, item);
      return item.kind === 'mod';
    });
  }

  run(): void {
    for (const item of this.items.values()) this.addIfExported(item);
    let pending = this.crate.impls.filter((impl) => this.world.isLocal(impl.id) && !impl.synthetic);
    do {
      for (let item = this.queue.pop(); item; item = this.queue.pop())
        mapItem(publicInterface(item), this.visitor);
      pending = pending.filter((impl) => !this.enqueueIfReachable(impl));
    } while (this.queue.length > 0);
  }

  private addIfExported(item: Item): void {
    if (item.visibility !== 'public') return;
    if (item.kind === 'import') {
      // `use Trait as _` and `use Enum::Variant` export an item without giving it a name.
      for (const target of item.targets) {
        if (item.name === '_' || target !== ownerOf(target)) this.reach(ownerOf(target));
      }
    } else if (item.kind === 'primitive' || isExported(this.world.local, item.id)) this.reach(item.id);
  }

  private enqueueIfReachable(impl: ImplItem): boolean {
    const named = [impl.trait?.id, headOf(impl.forExpanded ?? impl.for)];
    const isReachable = named.every(
      (id) => id === undefined || !this.items.has(id) || this.reachable.has(id),
    );
    if (isReachable) this.queue.push(impl);
    return isReachable;
  }

  private reach(id: ItemId | undefined): void {
    const item = id === undefined ? undefined : this.items.get(id);
    if (item?.visibility !== 'public' || this.reachable.has(item.id)) return;
    this.reachable.add(item.id);
    this.queue.push(item);
  }
}

/** The item without its private fields and members. */
function publicInterface(item: Item): Item {
  const isVisible = ({ visibility }: Item): boolean => typeof visibility === 'string';
  if (item.kind === 'impl') return { ...item, items: item.items.filter(isVisible) };
  return 'fields' in item ? { ...item, fields: item.fields.filter(isVisible) } : item;
}

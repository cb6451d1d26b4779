// Fills each item's `links`, which map the destinations of its intra-doc links to ids.
import type { Id } from '../../load/rustdoc-json/format.js';
import type { DocLink } from '../../model/attributes.js';
import type { DocumentedCrate } from '../../model/crate.js';
import { type ItemId, kindOf, memberId, ownerOf } from '../../model/ids.js';
import type { Item } from '../../model/items.js';
import { headOf } from '../../model/types.js';
import type { World } from '../../model/world.js';
import type { OutputItem } from './format.js';
import type { IdTable } from './ids.js';

/** Runs once `index` is complete. A link to a stripped item is left out, because no id could lead to it. */
export function writeLinks(
  items: readonly (readonly [Item, OutputItem])[],
  crate: DocumentedCrate,
  index: Readonly<Record<Id, OutputItem>>,
  { world, ids }: { readonly world: World; readonly ids: IdTable },
): void {
  const implMembers = world.local.info().compiled ? implMembersByLinkTarget(crate) : undefined;
  const idOf = ({ target, definition = implMembers?.get(target) ?? target }: DocLink): Id | undefined => {
    const known = ids.known(definition);
    if (known !== undefined && known in index) return known;
    // A member of another crate's impl has no path of its own, so it is named through its type.
    const named = kindOf(ownerOf(definition)) === 'impl' ? target : definition;
    return world.isLocal(named) ? undefined : ids.of(named);
  };
  for (const [item, written] of items) {
    const links = (item.links ?? []).map((link) => [link.written, idOf(link)] as const);
    written.links = Object.fromEntries(links.flatMap(([text, id]) => (id === undefined ? [] : [[text, id]])));
  }
}

/** Links that were read from rustdoc's JSON name a member only through the type on whose page it is shown. */
function implMembersByLinkTarget({ impls }: DocumentedCrate): Map<ItemId, ItemId> {
  const members = new Map<ItemId, ItemId>();
  for (const impl of impls) {
    const type = impl.synthetic ? undefined : headOf(impl.for);
    if (type === undefined) continue;
    for (const { id, kind, name } of impl.items) {
      const target = memberId(type, kind, name);
      if (!members.has(target)) members.set(target, id);
    }
  }
  return members;
}

// Builds a stub for a dependency whose JSON is missing, from the macros that the crate re-exports and the members of
// the traits that it implements. The crate then keeps those pages and anchors, though not their docs.
import { append } from '../../../platform/grouping.js';
import { crateOf, itemId, kindOf, memberId, moduleOf, nameOf, type ItemId } from '../../model/ids.js';
import type { FunctionItem, ImplItem, Item, ItemBase, MemberItem, TraitItem } from '../../model/items.js';
import type { Library } from '../../model/library.js';
import { NO_GENERICS } from '../../model/types.js';
import { TreeLibrary } from '../../model/tree-library.js';

export class DependencyStubs {
  private readonly items = new Map<ItemId, Item>();

  /** `provided` names the trait's methods that have a body. */
  noteImpl(impl: ImplItem, provided: readonly string[]): void {
    const id = impl.trait?.id;
    if (id === undefined) return;
    const known = this.items.get(id);
    const trait: TraitItem =
      known?.kind === 'trait'
        ? known
        : { ...bare(id), kind: 'trait', generics: NO_GENERICS, bounds: [], items: [] };
    this.items.set(id, trait);
    for (const member of impl.items) {
      const kind = provided.includes(member.name) ? 'method' : 'tymethod';
      const declared: MemberItem = member.kind === 'method' ? { ...member, kind } : member;
      addMember(trait, { ...declared, ...bare(memberId(id, declared.kind, member.name)), span: undefined });
    }
    for (const name of provided.toSorted()) addMember(trait, unknownMethod(id, name));
  }

  noteImport(target: ItemId): void {
    const kind = kindOf(target);
    if (kind === 'macro') this.items.set(target, { ...bare(target), kind });
    if (kind === 'attr' || kind === 'derive') this.items.set(target, { ...bare(target), kind, helpers: [] });
  }

  /** Returns undefined when no item of that crate was noted. */
  library(key: string, htmlRootUrl: string | undefined): Library | undefined {
    const own = [...this.items.values()].filter((item) => crateOf(item.id) === key);
    if (own.length === 0) return undefined;
    const items = new Map<ItemId, Item>();
    const declared = new Map<ItemId, Item[]>();
    const place = (item: Item): void => {
      items.set(item.id, item);
      const parent = moduleOf(item.id);
      if (parent === undefined) return;
      append(declared, parent, item);
      if (!items.has(parent)) place({ ...bare(parent), kind: 'mod', items: [] });
    };
    const attributes = htmlRootUrl
      ? [{ name: 'doc', list: [{ name: 'html_root_url', value: htmlRootUrl }] }]
      : [];
    place({ ...bare(itemId('mod', [key])), attributes, kind: 'mod', items: [] });
    own.forEach(place);
    const info = { edition: 2021, crateType: 'lib', primitives: [], incomplete: true } as const;
    return new TreeLibrary(key, () => ({ info, items, declared, impls: [], dependencies: [], sources: [] }));
  }
}

function addMember(trait: TraitItem, member: MemberItem): void {
  const at = trait.items.findIndex(({ id }) => id === member.id);
  const known = trait.items[at];
  if (!known) trait.items.push(member);
  else if (known.kind === 'method' && known.signature.variadic) trait.items[at] = member;
}

/** Shown as `fn name(...)`. */
function unknownMethod(trait: ItemId, name: string): FunctionItem {
  const signature = { inputs: [], variadic: true };
  return { ...bare(memberId(trait, 'method', name)), kind: 'method', generics: NO_GENERICS, signature };
}

function bare(id: ItemId): ItemBase {
  const visibility = id.includes('/') ? 'inherited' : 'public';
  return { id, name: nameOf(id), visibility, docs: [], attributes: [] };
}

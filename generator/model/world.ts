// One query interface over the documented crate and all of its transitive dependencies.
import { groupBy } from '../../platform/grouping.js';
import { memoized } from '../../platform/lazy.js';
import { FUNDAMENTAL } from './catalog.js';
import { crateOf, isInCrate, itemId, ownerOf, parentOf, type ItemId } from './ids.js';
import { childrenOf, type ImplItem, type Item, type TraitItem } from './items.js';
import { INHERENT, type Binding, type Library, type Namespace } from './library.js';
import { expandAlias, mapType } from './transform.js';
import { isPrimitiveHead, type Type, type TypeHead } from './types.js';

const MAX_ALIAS_DEPTH = 32;
const MAX_EXPANDED_PARTS = 2000;

export class World {
  private readonly all: readonly Library[];
  private readonly primitivePages = new Map<string, ItemId | undefined>();
  private readonly items = new Map<ItemId, Item>();
  private readonly byKey = new Map<string, Library>();
  private readonly implsByHead = new Map<TypeHead, Map<ItemId | undefined, readonly ImplItem[]>>();

  constructor(readonly local: Library) {
    this.byKey.set(local.key, local);
    // A Map's iterator also visits the entries that are added on the way.
    for (const library of this.byKey.values()) {
      for (const dependency of library.dependencies()) {
        if (!this.byKey.has(dependency.key)) this.byKey.set(dependency.key, dependency);
      }
    }
    this.all = [...this.byKey.values()];
  }

  /** The local crate first, nearer dependencies before farther ones. */
  libraries(): readonly Library[] {
    return this.all;
  }

  library(key: string): Library | undefined {
    return this.byKey.get(key);
  }

  libraryOf(id: ItemId): Library | undefined {
    return this.byKey.get(crateOf(id));
  }

  isLocal(id: ItemId): boolean {
    return isInCrate(id, this.local.key);
  }

  /** Any item or member, as it is defined. */
  item(id: ItemId): Item | undefined {
    let item = this.items.get(id);
    if (item) return item;
    const parent = parentOf(id);
    item = parent === undefined ? this.libraryOf(id)?.item(id) : memberOf(this.item(parent), id);
    if (item) this.items.set(id, item);
    return item;
  }

  trait(id: ItemId | undefined): TraitItem | undefined {
    const item = id === undefined ? undefined : this.item(ownerOf(id));
    return item?.kind === 'trait' ? item : undefined;
  }

  lookup(container: ItemId, name: string, namespace: Namespace): Binding | undefined {
    return this.libraryOf(container)?.lookup(container, name, namespace);
  }

  bindings(container: ItemId): readonly Binding[] {
    return this.libraryOf(container)?.bindings(container) ?? [];
  }

  /** From every crate. Naming a trait, or `INHERENT`, is much cheaper than filtering the result. */
  implsFor(head: TypeHead, trait?: ItemId): readonly ImplItem[] {
    let byTrait = this.implsByHead.get(head);
    if (!byTrait) this.implsByHead.set(head, (byTrait = new Map()));
    let impls = byTrait.get(trait);
    if (!impls) byTrait.set(trait, (impls = this.findImpls(head, trait)));
    return impls;
  }

  private findImpls(head: TypeHead, trait: ItemId | undefined): ImplItem[] {
    const impls: ImplItem[] = [];
    for (const library of this.librariesWithImpls(head, trait)) {
      for (const impl of library.implsFor(head, trait))
        if (trait === undefined || (impl.trait ? impl.trait.id : INHERENT) === trait) impls.push(impl);
    }
    return impls;
  }

  /** By the orphan rules, an impl of a non-generic trait is in the crate of its type or of its trait. */
  private librariesWithImpls(head: TypeHead, trait: ItemId | undefined): readonly Library[] {
    const definition = trait === undefined || trait === INHERENT ? undefined : this.trait(trait);
    const isAnywhere =
      !definition || definition.generics.params.length > 0 || isPrimitiveHead(head) || FUNDAMENTAL.has(head);
    // No dependency can name a type of the local crate.
    if (isAnywhere) return isPrimitiveHead(head) || !this.isLocal(head) ? this.all : [this.local];
    const crates = [crateOf(head), crateOf(definition.id)];
    return this.all.filter(({ key }) => crates.includes(key));
  }

  implsOf(trait: ItemId): readonly ImplItem[] {
    return this.libraries().flatMap((library) => library.implsOf(trait));
  }

  /** In the order that numbers their anchors: the compiler loads the standard library before any dependency. */
  blanketImpls(): readonly ImplItem[] {
    const isEarly = (library: Library): number =>
      Number(library === this.local || library.info().standard === true);
    return this.all.toSorted((a, b) => isEarly(b) - isEarly(a)).flatMap((library) => library.blanketImpls());
  }

  /** The id of a head's page: the item itself, or the primitive in the nearest crate that documents it. */
  pageOf(head: TypeHead): ItemId | undefined {
    if (!isPrimitiveHead(head)) return head;
    if (!this.primitivePages.has(head)) this.primitivePages.set(head, this.findPrimitive(head));
    return this.primitivePages.get(head);
  }

  private findPrimitive(head: string): ItemId | undefined {
    const crates = this.libraries().filter((library) => library.info().primitives.includes(head));
    const crate = crates.find((library) => library.key !== 'core') ?? crates[0];
    return crate && itemId('primitive', [crates[0] === this.local ? this.local.key : crate.key, head]);
  }

  /** Replaces type aliases, at any depth, by what they stand for. A type that would grow too large stays as it is. */
  expandAliases(type: Type, wanted: (alias: ItemId) => boolean = () => true): Type {
    return expandAliases(type, (id) => (wanted(id) ? this.item(id) : undefined));
  }
}

function memberOf(owner: Item | undefined, id: ItemId): Item | undefined {
  return owner && byId(childrenOf(owner)).get(id)?.[0];
}

const byId = memoized((items: readonly Item[]) => groupBy(items, ({ id }) => id));

export function expandAliases(type: Type, aliasOf: (id: ItemId) => Item | undefined): Type {
  let budget = MAX_EXPANDED_PARTS;
  const expand = (outer: Type, depth: number): Type =>
    mapType(outer, {
      type: (inner) => {
        // An alias that contains itself would be expanded again by every later step.
        if (depth > MAX_ALIAS_DEPTH) budget = 0;
        if (--budget < 0) return inner;
        if (inner.kind !== 'path' || !inner.id?.startsWith('type:')) return inner;
        const alias = aliasOf(inner.id);
        // An alias of `impl Trait` is a type of its own.
        return alias?.kind === 'type' && alias.type.kind !== 'impl'
          ? expand(expandAlias(alias, inner), depth + 1)
          : inner;
      },
    });
  const expanded = expand(type, 0);
  return budget < 0 ? type : expanded;
}

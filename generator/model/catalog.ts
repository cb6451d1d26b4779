// Look-up tables over a finished documented crate, shared by the pages and the search index.
import { append } from '../../platform/grouping.js';
import { findAttribute } from './attributes.js';
import type { DocumentedCrate } from './crate.js';
import { crateName, itemId, kindOf, pathOf, type ItemId, type ItemKind } from './ids.js';
import { compareRanks, type ImplItem, type Item, type ModuleItem, type TraitItem } from './items.js';
import { headOf, isPrimitiveHead, typeArguments, type Type, type TypeHead } from './types.js';

/** Where an item's page is. */
export interface Place {
  readonly kind: ItemKind;
  /** From the crate's name to the item's. */
  readonly path: readonly string[];
  /** Missing when the page is in another crate's docs. */
  readonly item?: Item;
}

/** The `#[fundamental]` types. `impl Trait for Box<T>` is also listed on the page of `T`. */
export const FUNDAMENTAL: ReadonlySet<ItemId> = new Set([
  'struct:alloc::boxed::Box',
  'struct:core::pin::Pin',
]);

export class Catalog {
  private readonly places = new Map<ItemId, Place>();
  private readonly implsByPage = new Map<ItemId, ImplItem[]>();
  private readonly implsByTrait = new Map<ItemId, ImplItem[]>();
  /** The first copy of each trait, whose members and their conditions its impls show. */
  private readonly traits = new Map<ItemId, TraitItem>();
  private readonly legacyPlaces = new Set<Place>();
  private readonly unlinkable: ReadonlySet<ItemId>;

  constructor(readonly crate: DocumentedCrate) {
    this.unlinkable = new Set(crate.unlinkable);
    this.places.set(crate.root.id, { kind: 'mod', path: [crate.name], item: crate.root });
    this.indexItems(crate.root, [crate.name]);
    for (const impl of crate.impls) this.indexImpl(impl);
    for (const impl of crate.impls)
      if (impl.for.kind === 'generic' && !impl.synthetic) this.keepBlanketCopy(impl);
  }

  /** The page that links to an item go to. A private, hidden or unreachable item has none. */
  placeOf(id: ItemId): Place | undefined {
    const place = this.places.get(id);
    if (place) return place;
    const [key = '', ...rest] = pathOf(id);
    if (key === this.crate.key || this.unlinkable.has(id)) return undefined;
    return { kind: kindOf(id), path: [crateName(key), ...rest] };
  }

  /** The id of a head's page: the item itself, or the primitive in the crate that documents it. */
  pageOf(head: TypeHead): ItemId | undefined {
    if (!isPrimitiveHead(head)) return head;
    const home = this.crate.primitiveCrates[head];
    return home === undefined ? undefined : itemId('primitive', [home, head]);
  }

  /** The page of the type that an impl is for, looking through references. */
  pageOfType(type: Type): ItemId | undefined {
    if (type.kind === 'projection') return this.pageOfType(type.self);
    const through = type.kind === 'reference' && type.to.kind !== 'generic';
    const head = through ? undefined : headOf(type);
    return through ? this.pageOfType(type.to) : head && this.pageOf(head);
  }

  /** The impls on a page: those for the type, and those that have it as an argument of their trait. */
  implsOn(page: ItemId): readonly ImplItem[] {
    return this.implsByPage.get(page) ?? [];
  }

  /** Without the copies of blanket impls. */
  implementorsOf(trait: ItemId): readonly ImplItem[] {
    return this.implsByTrait.get(trait) ?? [];
  }

  implementedTraits(): ItemId[] {
    return [...this.implsByTrait.keys()];
  }

  trait(id: ItemId | undefined): TraitItem | undefined {
    if (id === undefined) return undefined;
    return this.traits.get(id) ?? this.crate.externalTraits[id];
  }

  /** Of several copies of an item, links go to the one with the shortest path, and of those to the first. */
  private indexItems(module: ModuleItem, parent: readonly string[]): void {
    for (const item of module.items.toSorted(compareRanks)) {
      if (item.stripped || item.kind === 'import' || item.kind === 'externcrate') continue;
      const path = [...parent, item.name];
      const known = this.places.get(item.id);
      // std keeps some stable items reachable through unstable modules, but only for old code.
      const isLegacyPath =
        module.stability?.level === 'unstable' &&
        findAttribute(item, 'rustc_allowed_through_unstable_modules');
      const isShorter = path.length < (known?.path.length ?? 0);
      if (!known || (!isLegacyPath && (isShorter || this.legacyPlaces.has(known)))) {
        const place = { kind: item.kind, path, item };
        this.places.set(item.id, place);
        if (isLegacyPath) this.legacyPlaces.add(place);
      }
      if (item.kind === 'trait' && !this.traits.has(item.id)) this.traits.set(item.id, item);
      if (item.kind === 'mod') this.indexItems(item, path);
    }
  }

  /** `impl<T: Copy> Scale<Meter> for T` is on the page of `Meter` once: as a blanket impl, if it applies to `Meter`. */
  private keepBlanketCopy(impl: ImplItem): void {
    for (const argument of impl.trait ? typeArguments(impl.trait) : []) {
      const page = this.pageOfType(argument) ?? '';
      const listed = this.implsOn(page);
      if (listed.some(({ id, synthetic }) => id === impl.id && synthetic === 'blanket'))
        this.implsByPage.set(
          page,
          listed.filter((other) => other !== impl),
        );
    }
  }

  private indexImpl(impl: ImplItem): void {
    const self = impl.appliesTo ?? impl.for;
    const types = [self, ...(impl.trait && !impl.synthetic ? typeArguments(impl.trait) : [])];
    if (self.kind === 'path' && FUNDAMENTAL.has(self.id ?? ''))
      types.push(...typeArguments(self).slice(0, 1));
    // A trait impl that is written for an alias is listed only on the alias's page.
    const behindAlias = impl.trait ? undefined : impl.forExpanded;
    if (behindAlias && this.placeOf(this.pageOfType(behindAlias) ?? impl.id)) types.push(behindAlias);
    const hasPageHere = (id: ItemId | undefined): boolean => id !== undefined && this.places.has(id);
    if (
      impl.trait &&
      !hasPageHere(impl.trait.id) &&
      !types.some((type) => hasPageHere(this.pageOfType(type)))
    )
      types.push(...types.map(withoutFundamentalWrappers));
    for (const page of new Set(types.map((type) => this.pageOfType(type)))) {
      if (page !== undefined) append(this.implsByPage, page, impl);
    }
    if (impl.trait?.id && impl.synthetic !== 'blanket') append(this.implsByTrait, impl.trait.id, impl);
  }
}

/** The `T` of `Pin<Box<T>>` or `&Box<T>`, which is what lets a crate implement a foreign trait with such a type. */
function withoutFundamentalWrappers(type: Type): Type {
  if (type.kind === 'reference' && type.to.kind !== 'generic') return withoutFundamentalWrappers(type.to);
  const [inner] = type.kind === 'path' && FUNDAMENTAL.has(type.id ?? '') ? typeArguments(type) : [];
  return inner ? withoutFundamentalWrappers(inner) : type;
}

// Gathers the impls that the crate's pages show: its own, and other crates' for what it inlines or derefs to.
import { isHidden } from '../../model/attributes.js';
import type { DocumentedCrate } from '../../model/crate.js';
import { isDirectlyPublic } from '../../model/reachability.js';
import type { ItemId } from '../../model/ids.js';
import { referentOf, walkItems, type ImplItem, type Item } from '../../model/items.js';
import { INHERENT } from '../../model/library.js';
import { isPrimitiveHead } from '../../model/types.js';
import { mapType } from '../../model/transform.js';
import type { World } from '../../model/world.js';
import type { DocumentOptions } from '../../options/options.js';
import { copyItem } from '../inline/copy.js';
import { storedForm } from '../inline/stored-types.js';
import { solverOf } from '../traits/index.js';
import { DEREF, derefTarget, ForeignTypes, referentHead } from './foreign-types.js';
import type { Pass } from './pass.js';

const COPY = 'trait:core::marker::Copy';
const DEREF_MUT = 'trait:core::ops::deref::DerefMut';
const HAS_IMPLS: ReadonlySet<Item['kind']> = new Set([
  'struct',
  'enum',
  'union',
  'trait',
  'foreigntype',
  'primitive',
]);

export const collectTraitImpls: Pass = {
  name: 'collect-trait-impls',
  run(crate, { world, options }) {
    const found = new Set(world.local.impls());
    const foreignTypes = new ForeignTypes(crate, world);
    for (const item of inlinedForeignItems(crate, world, options)) {
      for (const impl of implsOnPage(item, world)) found.add(impl);
      for (const impl of foreignTypes.implsWithArgument(item.id)) found.add(impl);
    }
    for (const type of aliasedTypes(crate, world)) {
      for (const impl of world.implsFor(type)) found.add(impl);
    }
    // The iterator of a Set also visits what is added on the way, which follows each `Deref` chain to its end.
    for (const impl of found) {
      for (const inherited of derefTargetImpls(impl, world)) found.add(inherited);
    }
    for (const impl of foreignTypes.notableImpls([crate.root, ...found])) found.add(impl);
    const copies = new Map<ItemId, ImplItem['items']>();
    crate.impls = [...found].map((impl) => {
      const copy = copyImpl(impl, world);
      if (copy.synthetic !== 'blanket') return copy;
      if (!copies.has(copy.id)) copies.set(copy.id, copy.items);
      return { ...copy, items: copies.get(copy.id) ?? copy.items };
    });
  },
};

/** For JSON output, which inlines nothing: the crate's own impls, and those of the primitives that it documents. */
export const collectLocalImpls: Pass = {
  name: 'collect-local-impls',
  run(crate, { world }) {
    const primitives = crate.root.items.filter(({ kind }) => kind === 'primitive');
    const found = new Set([
      ...world.local.impls(),
      ...primitives.flatMap((item) => implsOnPage(item, world)),
    ]);
    crate.impls = [...found].map((impl) => copyImpl(impl, world));
  },
};

function inlinedForeignItems(crate: DocumentedCrate, world: World, options: DocumentOptions): Item[] {
  const pages: Item[] = [];
  walkItems(crate.root, (item) => {
    if (item.visibility !== 'public' && !options.documentPrivate) return false;
    if (isHidden(item) && !options.documentHidden && item !== crate.root) return false;
    if (HAS_IMPLS.has(item.kind) && (item.kind === 'primitive' || !world.isLocal(item.id))) pages.push(item);
    return item.kind === 'mod';
  });
  return pages;
}

/** Other crates' types behind the crate's exported aliases, whose pages show those types' impls. */
function aliasedTypes(crate: DocumentedCrate, world: World): Set<ItemId> {
  const types = new Set<ItemId>();
  walkItems(crate.root, (item) => {
    const isShown =
      item.kind === 'type' && (item.inlinedBy !== undefined || isDirectlyPublic(world.local, item.id));
    const target = isShown ? world.expandAliases(item.type) : undefined;
    if (target?.kind === 'path' && target.id !== undefined && !world.isLocal(target.id)) types.add(target.id);
    return item.kind === 'mod';
  });
  return types;
}

function implsOnPage(item: Item, world: World): readonly ImplItem[] {
  const head = item.kind === 'primitive' ? item.name : item.id;
  // Other crates' impls for `&T` are listed on the pages of their traits.
  if (head === 'reference') return [];
  const libraries = isPrimitiveHead(head) ? world.libraries() : [world.libraryOf(item.id)];
  const byReference = libraries
    .flatMap((library) => library?.implsForReferenceTo?.(head) ?? library?.implsFor('reference') ?? [])
    .filter((impl) => referentOf(impl) === head);
  return [...world.implsFor(head), ...byReference, ...(item.kind === 'trait' ? world.implsOf(item.id) : [])];
}

/** The methods of a `Deref` target, and the target's own `Deref`. */
function derefTargetImpls(impl: ImplItem, world: World): ImplItem[] {
  const type = derefTarget(impl, world);
  // Another crate's impls for a trait object are not shown.
  const head = type && type.kind !== 'dyn' ? referentHead(type) : undefined;
  return head === undefined
    ? []
    : [INHERENT, DEREF, DEREF_MUT].flatMap((trait) => world.implsFor(head, trait));
}

function copyImpl(impl: ImplItem, world: World): ImplItem {
  const copy = copyItem(impl, world);
  if (copy.for.kind === 'path' && copy.for.id?.startsWith('type:'))
    copy.forExpanded = mapType(world.expandAliases(copy.for), storedForm(world));
  const target = derefTarget(impl, world);
  if (target && solverOf(world).implements(target, COPY, impl.generics)) copy.derefsToCopy = true;
  return copy;
}

// Gathers the impls that the crate's pages show: its own, and other crates' for what it inlines or derefs to.
import { isHidden } from '../../model/attributes.js';
import type { DocumentedCrate } from '../../model/crate.js';
import { isDirectlyPublic } from '../../model/reachability.js';
import type { ItemId } from '../../model/ids.js';
import { referentOf, walkItems, type ImplItem, type Item } from '../../model/items.js';
import { INHERENT } from '../../model/library.js';
import { headOf, isPrimitiveHead, type Type, type TypeHead } from '../../model/types.js';
import type { World } from '../../model/world.js';
import type { DocumentOptions } from '../../options/options.js';
import { copyItem } from '../inline/copy.js';
import { solverOf } from '../traits/index.js';
import type { Pass } from './pass.js';

const COPY = 'trait:core::marker::Copy';
const DEREF = 'trait:core::ops::deref::Deref';
const DEREF_MUT = 'trait:core::ops::deref::DerefMut';
const BYTE_BUFFERS = ['slice', 'struct:alloc::vec::Vec'];
const BYTE_STREAMS = ['trait:std::io::Read', 'trait:std::io::Write'];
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
    for (const item of inlinedForeignItems(crate, world, options)) {
      for (const impl of implsOnPage(item, world)) found.add(impl);
    }
    for (const type of aliasedTypes(crate, world)) {
      for (const impl of world.implsFor(type)) found.add(impl);
    }
    // The iterator of a Set also visits what is added on the way, which follows each `Deref` chain to its end.
    for (const impl of found) {
      for (const inherited of derefTargetImpls(impl, world)) found.add(inherited);
    }
    for (const impl of byteBufferImpls([crate.root, ...found], world)) found.add(impl);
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

function derefTarget(impl: ImplItem, world: World): Type | undefined {
  if (impl.trait?.id !== DEREF) return undefined;
  const target = impl.items.find((member) => member.kind === 'associatedtype');
  return target?.type && world.expandAliases(target.type);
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

/** The `Read` and `Write` impls that the notable-traits popup shows for functions that return bytes. */
function byteBufferImpls(items: readonly Item[], world: World): ImplItem[] {
  const returned = new Set<TypeHead | undefined>();
  for (const item of items) {
    walkItems(item, (each) => {
      if ('signature' in each && each.signature.output) returned.add(referentHead(each.signature.output));
    });
  }
  const buffers = BYTE_BUFFERS.filter((head) => returned.has(head));
  if (buffers.length === 0) return [];
  return BYTE_STREAMS.flatMap((trait) => world.library('std')?.implsOf(trait) ?? []).filter((impl) =>
    buffers.includes(referentHead(impl.for) ?? ''),
  );
}

function referentHead(type: Type): TypeHead | undefined {
  return type.kind === 'reference' ? referentHead(type.to) : headOf(type);
}

function copyImpl(impl: ImplItem, world: World): ImplItem {
  const copy = copyItem(impl, world);
  if (copy.for.kind === 'path' && copy.for.id?.startsWith('type:'))
    copy.forExpanded = world.expandAliases(copy.for);
  const target = derefTarget(impl, world);
  if (target && solverOf(world).implements(target, COPY, impl.generics)) copy.derefsToCopy = true;
  return copy;
}

// Strips the impls whose type or trait is private or hidden.
import { docOption, enablesFeature, isHidden } from '../../model/attributes.js';
import type { DocumentedCrate } from '../../model/crate.js';
import { isDirectlyPublic, isDocReachable, isExported } from '../../model/reachability.js';
import { crateOf, type ItemId } from '../../model/ids.js';
import type { ImplItem, Item } from '../../model/items.js';
import type { Library } from '../../model/library.js';
import { headOf, isPrimitiveHead, typeArguments, type Type } from '../../model/types.js';
import type { World } from '../../model/world.js';
import { shownItems } from './shown-items.js';
import type { Pass, PassContext } from './pass.js';

const COMPILER_INTERNALS = 'rustc_private';

export const stripImpls: Pass = {
  name: 'strip-impls',
  run(crate, { world, options }) {
    const isShown = implFilter(crate, world, options);
    crate.impls = crate.impls.filter(
      (impl) =>
        isShown(impl) &&
        (options.documentPrivate || !isForPrivateType(impl, world)) &&
        (options.jsonOutput ||
          (options.documentPrivate && options.documentHidden) ||
          !isEmptyAfterStripping(impl, world, options.documentHidden)) &&
        (options.documentHidden || !namesHidden(impl, world, options.jsonOutput)),
    );
  },
};

export function implFilter(
  crate: DocumentedCrate,
  world: World,
  options: PassContext['options'],
): (impl: ImplItem) => boolean {
  const isVisible = visibilityFilter(crate, world, options);
  const masked = maskedCrates(world);
  const { privateDependencies = [] } = world.local.info();
  const usesInternals = enablesFeature(crate.root, COMPILER_INTERNALS) || isInternal(crate.root);
  return (impl) => {
    const named = namedBy(impl);
    if (masked.size > 0 && named.some((id) => masked.has(crateOf(id)))) return false;
    // The crate's own impl stays whatever it names in other crates.
    if (world.isLocal(impl.id) && !impl.synthetic) {
      const areShown = (ids: readonly ItemId[]): boolean =>
        ids.every((id) => !world.isLocal(id) || isVisible(id));
      // An inherent impl for an alias is also on the page of the type behind it.
      const { trait, forExpanded } = impl;
      return areShown(named) || (!trait && !!forExpanded && areShown(namedBy({ ...impl, for: forExpanded })));
    }
    if (privateDependencies.includes(crateOf(impl.id))) return false;
    // Of the trait's arguments, rustdoc asks only that they are not hidden, so `impl From<Private> for Public` is shown.
    const subjects = [impl.trait?.id, definitionOf(impl.appliesTo ?? impl.for)];
    const isArgumentElsewhere = (id: ItemId): boolean => {
      const item = world.isLocal(id) || subjects.includes(id) ? undefined : world.item(id);
      return item !== undefined && !isHidden(item);
    };
    return named.every(
      (id) => (isVisible(id) || isArgumentElsewhere(id)) && (usesInternals || !isInternal(world.item(id))),
    );
  };
}

/** Other crates cannot call the members of an inherent impl for a public alias of a private type. */
function isForPrivateType({ trait, forExpanded }: ImplItem, world: World): boolean {
  const id = trait || !forExpanded ? undefined : definitionOf(forExpanded);
  return id !== undefined && typeof world.item(id)?.visibility === 'object';
}

/** An inherent impl with nothing left to show. Its docs keep it, unless it was written for private members. */
function isEmptyAfterStripping(impl: ImplItem, world: World, documentHidden: boolean): boolean {
  if (impl.trait || impl.items.length > 0) return false;
  const written = world.isLocal(impl.id) && !documentHidden ? world.item(impl.id) : undefined;
  return impl.docs.length === 0 || (written?.kind === 'impl' && !written.items.every(isHidden));
}

/** Whether an impl names a hidden item, however deep in its arguments, and even one that a re-export shows. */
function namesHidden(impl: ImplItem, world: World, jsonOutput = false): boolean {
  if (impl.synthetic || (!impl.trait && world.isLocal(impl.id))) return false;
  const isHiddenItem = (id: ItemId | undefined): boolean => {
    const item = id === undefined || (jsonOutput && world.isLocal(id)) ? undefined : world.item(id);
    return item !== undefined && isHidden(item);
  };
  const reaches = (type: Type): boolean =>
    isHiddenItem(definitionOf(type)) || (type.kind === 'path' && typeArguments(type).some(reaches));
  return (
    isHiddenItem(impl.trait?.id) || [impl.for, ...(impl.trait ? typeArguments(impl.trait) : [])].some(reaches)
  );
}

/** `#[doc(masked)] extern crate`. */
function maskedCrates({ local }: World): Set<string> {
  const masked = local
    .declared(local.root)
    .filter((item) => item.kind === 'externcrate')
    .filter((item) => docOption(item, 'masked'));
  return new Set(
    masked.flatMap(({ target }) => (target === undefined || target === local.root ? [] : crateOf(target))),
  );
}

function isInternal(item: Item | undefined): boolean {
  return item?.stability?.level === 'unstable' && item.stability.feature === COMPILER_INTERNALS;
}

/** An item is visible when it has a page here, or in its own crate's docs. */
export function visibilityFilter(
  crate: DocumentedCrate,
  world: World,
  { documentHidden }: PassContext['options'],
): (id: ItemId) => boolean {
  const shown = shownItems(crate);
  const cache = new Map<ItemId, boolean>();
  return (id) => {
    if (shown.has(id) || world.isLocal(id)) return shown.has(id);
    let visible = cache.get(id);
    if (visible === undefined) {
      const library = world.libraryOf(id);
      cache.set(
        id,
        (visible = !library || isDocReachable(library, id) || (documentHidden && isPublic(library, id))),
      );
    }
    return visible;
  };
}

function isPublic(library: Library, id: ItemId): boolean {
  return library.info().standard ? isDirectlyPublic(library, id) : isExported(library, id);
}

function namedBy(impl: ImplItem): ItemId[] {
  const types = [impl.appliesTo ?? impl.for, ...(impl.trait ? typeArguments(impl.trait) : [])];
  return [impl.trait?.id, ...types.map(definitionOf)].filter((id) => id !== undefined);
}

function definitionOf(type: Type): ItemId | undefined {
  if (type.kind === 'reference') return definitionOf(type.to);
  const head = headOf(type);
  return head === undefined || isPrimitiveHead(head) ? undefined : head;
}

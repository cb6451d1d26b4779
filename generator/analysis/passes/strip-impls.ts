// Strips the impls whose type or trait is private or hidden.
import { docOption, enablesFeature, isHidden } from '../../model/attributes.js';
import type { DocumentedCrate } from '../../model/crate.js';
import { isDirectlyPublic, isDocReachable } from '../../model/reachability.js';
import { crateOf, type ItemId } from '../../model/ids.js';
import type { ImplItem, Item } from '../../model/items.js';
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
        (options.jsonOutput || !isEmptyAfterStripping(impl, world)) &&
        (options.documentHidden || !namesHidden(impl, world)),
    );
  },
};

export function implFilter(
  crate: DocumentedCrate,
  world: World,
  { jsonOutput, documentHidden }: PassContext['options'],
): (impl: ImplItem) => boolean {
  const hasPage = visibilityFilter(crate, world);
  // With hidden items, rustdoc's JSON also has the blanket impls of other crates' hidden traits.
  const isPublicElsewhere = (id: ItemId): boolean => {
    const library = world.isLocal(id) ? undefined : world.libraryOf(id);
    return library !== undefined && isDirectlyPublic(library, id);
  };
  const isVisible =
    jsonOutput && documentHidden ? (id: ItemId): boolean => hasPage(id) || isPublicElsewhere(id) : hasPage;
  const masked = maskedCrates(world);
  const { privateDependencies = [] } = world.local.info();
  const usesInternals = enablesFeature(crate.root, COMPILER_INTERNALS) || isInternal(crate.root);
  return (impl) => {
    const named = namedBy(impl);
    if (masked.size > 0 && named.some((id) => masked.has(crateOf(id)))) return false;
    // The crate's own impl stays whatever it names in other crates.
    if (world.isLocal(impl.id) && !impl.synthetic)
      return named.every((id) => !world.isLocal(id) || isVisible(id));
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

/** An inherent impl with nothing left to show. One that is empty but for hidden members is there for its docs. */
function isEmptyAfterStripping(impl: ImplItem, world: World): boolean {
  if (impl.trait || impl.items.length > 0) return false;
  const written = world.isLocal(impl.id) ? world.item(impl.id) : undefined;
  return impl.docs.length === 0 || (written?.kind === 'impl' && !written.items.every(isHidden));
}

/** Whether the crate's own trait impl names another crate's hidden item, however deep in its arguments. */
function namesHidden(impl: ImplItem, world: World): boolean {
  if (!impl.trait || impl.synthetic || !world.isLocal(impl.id)) return false;
  const isHiddenElsewhere = (id: ItemId | undefined): boolean => {
    const item = id === undefined || world.isLocal(id) ? undefined : world.item(id);
    return item !== undefined && isHidden(item);
  };
  const reaches = (type: Type): boolean =>
    isHiddenElsewhere(definitionOf(type)) || (type.kind === 'path' && typeArguments(type).some(reaches));
  return isHiddenElsewhere(impl.trait.id) || [impl.for, ...typeArguments(impl.trait)].some(reaches);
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
export function visibilityFilter(crate: DocumentedCrate, world: World): (id: ItemId) => boolean {
  const shown = shownItems(crate);
  const cache = new Map<ItemId, boolean>();
  return (id) => {
    if (shown.has(id) || world.isLocal(id)) return shown.has(id);
    let visible = cache.get(id);
    if (visible === undefined) {
      const library = world.libraryOf(id);
      cache.set(id, (visible = !library || isDocReachable(library, id)));
    }
    return visible;
  };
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

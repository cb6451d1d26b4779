// The passes that take hidden and private items out.
import { memoized } from '../../../platform/lazy.js';
import { isHidden } from '../../model/attributes.js';
import type { DocumentedCrate } from '../../model/crate.js';
import { childrenOf, walkItems, type Item, type TraitItem } from '../../model/items.js';
import { inheritsHidden, isExported, isReexportedVariant } from '../../model/reachability.js';
import type { World } from '../../model/world.js';
import type { Pass } from './pass.js';

export const stripHidden: Pass = {
  name: 'strip-hidden',
  when: (options) => !options.documentHidden,
  run(crate, { world }) {
    strip(
      crate,
      (item, parent) =>
        isHidden(item) ||
        (parent === crate.root && isHidden(parent)) ||
        reexportsHidden(item, world) ||
        implementsHidden(item, parent, world),
    );
    // An alias does not show the fields and variants of a type that is hidden, or is in a hidden module.
    walkItems(crate.root, (item) => {
      const aliased =
        item.kind === 'type' && item.aliased && world.isLocal(item.aliased.id) ? item.aliased : undefined;
      if (aliased && (isHidden(aliased) || inheritsHidden(world.local, aliased.id)))
        stripInside(aliased, () => true);
      return item.kind === 'mod';
    });
  },
};

export const stripPrivate: Pass = {
  name: 'strip-private',
  when: (options) => !options.documentPrivate,
  run: (crate, { world }) =>
    // An alias can show an enum that other crates cannot name, and so cannot match on.
    strip(
      crate,
      (item) =>
        isPrivate(item) ||
        (item.kind === 'variant' &&
          world.isLocal(item.id) &&
          !isExported(world.local, item.id) &&
          !isReexportedVariant(world.local, item.id)),
    ),
};

export const stripPrivateImports: Pass = {
  name: 'strip-private-imports',
  when: (options) => options.documentPrivate,
  run: (crate, { world }) =>
    strip(crate, (item, parent) => {
      // Of other crates' private items, `--document-private-items` shows only fields, whose docs the compiler does not keep.
      if (item.kind === 'structfield' && isPrivate(item) && !world.isLocal(item.id)) item.docs = [];
      const isImport = item.kind === 'import' || item.kind === 'externcrate';
      return isPrivate(item) && (isImport || (parent?.kind === 'impl' && !world.isLocal(item.id)));
    }),
};

/** Strips the private and hidden fields of a foreign type that is shown through an alias. */
export const stripAliasedNonLocal: Pass = {
  name: 'strip-aliased-non-local',
  run(crate, { world }) {
    walkItems(crate.root, (item) => {
      if (item.kind === 'type' && item.aliased && !world.isLocal(item.aliased.id)) {
        stripInside(item.aliased, (member) => isPrivate(member) || isHidden(member));
      }
      return item.kind === 'mod';
    });
  },
};

type StripTest = (item: Item, parent?: Item) => boolean;

function strip(crate: DocumentedCrate, shouldStrip: StripTest): void {
  stripInside(crate.root, shouldStrip);
  crate.impls = crate.impls.filter((impl) => !shouldStrip(impl));
  for (const impl of crate.impls) stripInside(impl, shouldStrip);
}

/** Modules stay for the redirects from their items, and fields and variants so that a page can say there are more. */
export function stripInside(parent: Item, shouldStrip: StripTest): void {
  if (parent.kind === 'trait' || parent.kind === 'impl') {
    if (parent.items.some((member) => shouldStrip(member, parent)))
      parent.items = parent.items.filter((member) => !shouldStrip(member, parent));
    return;
  }
  if (parent.kind === 'type' && parent.aliased) stripInside(parent.aliased, shouldStrip);
  if (parent.kind === 'mod')
    parent.items = parent.items.filter((item) => item.kind === 'mod' || !shouldStrip(item, parent));
  for (const child of childrenOf(parent)) {
    if ((parent.stripped && parent.kind === 'mod') || shouldStrip(child, parent)) child.stripped = true;
    stripInside(child, shouldStrip);
  }
}

export function isPrivate(item: Item): boolean {
  return typeof item.visibility !== 'string';
}

function reexportsHidden(item: Item, world: World): boolean {
  if (item.kind !== 'import' || item.targets.length === 0 || isPrivate(item)) return false;
  return item.targets.every((id) => {
    const target = world.item(id);
    return target !== undefined && isHidden(target);
  });
}

/** An impl's member is hidden when the trait's is. */
export function implementsHidden({ name }: Item, parent: Item | undefined, world: World): boolean {
  const trait = parent?.kind === 'impl' ? world.trait(parent.trait?.id) : undefined;
  return trait !== undefined && hiddenMembers(trait).has(name);
}

const hiddenMembers = memoized(
  (trait: TraitItem): ReadonlySet<string> => new Set(trait.items.filter(isHidden).map(({ name }) => name)),
);

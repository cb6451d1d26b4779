// Decides whether an unresolved link could refer to an item from a proc macro, a build script or a missing dependency.
import { memoized } from '../../../../platform/lazy.js';
import { findAttribute } from '../../../model/attributes.js';
import { kindOf, moduleOf, type ItemId } from '../../../model/ids.js';
import type { Item } from '../../../model/items.js';
import type { World } from '../../../model/world.js';
import type { UnresolvedSegment } from './diagnostics.js';
import type { LinkScope } from './paths.js';

export function mayResolveWithCompiler(
  world: World,
  scope: LinkScope,
  path: string,
  { name, within }: UnresolvedSegment,
): boolean {
  if (within !== undefined && kindOf(within) !== 'mod') return mayHaveGeneratedMembers(world, within, scope);
  const module = within ?? scope.module;
  if (isOpaque(world, module) || unresolvedImports(world, module).has(name)) return true;
  const missingCrates = world.libraryOf(module)?.info().missingCrates ?? [];
  const isFirstSegment = within === undefined;
  // `#[macro_use] extern crate` brings macros of any name.
  return isFirstSegment && (missingCrates.includes(name) || (path === name && hasUnresolvedMacroUse(world)));
}

/** A macro beside the type may add impls, and a trait from a missing crate may add methods. */
function mayHaveGeneratedMembers(world: World, type: ItemId, scope: LinkScope): boolean {
  const item = world.item(type);
  if (item?.kind === 'type' && item.type.kind === 'path' && item.type.id === undefined) return true;
  const impls = world.implsFor(type);
  const modules = new Set([type, ...impls.map(({ id }) => id)].flatMap((id) => moduleOf(id) ?? []));
  if ([...modules].some((module) => isOpaque(world, module))) return true;
  const hasUnknownTrait = impls.some(({ trait }) => trait !== undefined && trait.id === undefined);
  return hasUnknownTrait && unresolvedImports(world, scope.module).size > 0;
}

function isOpaque(world: World, module: ItemId): boolean {
  return world.libraryOf(module)?.isOpaque?.(module) ?? false;
}

const unresolvedImportsByModule = memoized((_: World) => new Map<ItemId, ReadonlySet<string>>());

function unresolvedImports(world: World, module: ItemId): ReadonlySet<string> {
  const library = world.libraryOf(module);
  if (!library?.info().incomplete) return new Set();
  const known = unresolvedImportsByModule(world);
  const names =
    known.get(module) ??
    new Set(
      library
        .declared(module)
        .filter(isUnresolved)
        .map(({ name }) => name),
    );
  known.set(module, names);
  return names;
}

function isUnresolved(item: Item): boolean {
  return (
    (item.kind === 'import' && item.targets.length === 0) || (item.kind === 'externcrate' && !item.target)
  );
}

const hasUnresolvedMacroUse = memoized(({ local }: World): boolean =>
  local
    .declared(local.root)
    .some((item) => item.kind === 'externcrate' && !item.target && findAttribute(item, 'macro_use')),
);

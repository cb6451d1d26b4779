// The documented crate's items as they were written, before inlining and stripping, and who can name them.
import { enablesFeature, isHidden, type SourceSpan } from '../../../model/attributes.js';
import {
  exportedImports,
  isExported as isNameable,
  isReexportedVariant,
} from '../../../model/reachability.js';
import { kindOf, moduleOf, parentOf, type ItemId } from '../../../model/ids.js';
import { childrenOf, type ImplItem, type Item } from '../../../model/items.js';
import { headOf, isPrimitiveHead } from '../../../model/types.js';
import type { World } from '../../../model/world.js';
import { commentSpan } from '../../../markdown/doc-text.js';

const itemsByWorld = new WeakMap<World, Map<ItemId, Item>>();

/** Every item of the local crate, by id, each before its members. */
export function declarations(world: World): ReadonlyMap<ItemId, Item> {
  const known = itemsByWorld.get(world);
  if (known) return known;
  const { local } = world;
  const items = new Map<ItemId, Item>();
  const add = (item: Item | undefined): void => {
    if (!item || items.has(item.id)) return;
    items.set(item.id, item);
    for (const child of item.kind === 'mod' ? local.declared(item.id) : childrenOf(item)) add(child);
  };
  add(local.item(local.root));
  for (const impl of local.impls()) add(impl);
  itemsByWorld.set(world, items);
  return items;
}

export function declaration(world: World, id: ItemId): Item | undefined {
  if (parentOf(id) !== undefined) return world.isLocal(id) ? declarations(world).get(id) : undefined;
  return world.isLocal(id) ? world.local.item(id) : undefined;
}

/** Whether another crate can name the item, by some path. Other crates' items count as exported. */
export function isExported(world: World, id: ItemId): boolean {
  if (!world.isLocal(id)) return true;
  const parent = parentOf(id);
  const item = declaration(world, id);
  if (kindOf(id) === 'variant' && isReexportedVariant(world.local, id)) return true;
  if (parent !== undefined) return typeof item?.visibility !== 'object' && isExported(world, parent);
  if (item?.kind === 'impl') return namedBy(item, world).every((named) => isExported(world, named));
  if (item?.kind === 'import' || item?.kind === 'externcrate') {
    const module = moduleOf(id) ?? world.local.root;
    if (item.visibility !== 'public') return false;
    return isExported(world, module)
      ? item.kind !== 'import' || !item.glob || exportsAnyName(world, module, id)
      : exportedImports(world.local).has(id);
  }
  return ['primitive', 'keyword', 'attribute'].includes(kindOf(id)) || isNameable(world.local, id);
}

function exportsAnyName(world: World, module: ItemId, glob: ItemId): boolean {
  return world
    .bindings(module)
    .some((binding) => binding.visibility === 'public' && binding.via[0]?.id === glob);
}

/** Whether another crate can name the item by the path at which it is written, without any re-export. */
export function isDirectlyPublic(world: World, id: ItemId): boolean {
  const item = declaration(world, id);
  if (item?.kind === 'impl') return namedBy(item, world).every((named) => isDirectlyPublic(world, named));
  const outer = parentOf(id) ?? moduleOf(id);
  if (!item || outer === undefined) return true;
  return typeof item.visibility !== 'object' && isDirectlyPublic(world, outer);
}

/** Whether the item, or anything that it is written in or for, is `#[doc(hidden)]`. */
export function isWithinHidden(world: World, id: ItemId): boolean {
  const item = declaration(world, id);
  if (item && isHidden(item)) return true;
  if (item?.kind === 'impl' && namedBy(item, world).some((named) => isHidden(world.item(named) ?? item)))
    return true;
  const outer = parentOf(id) ?? moduleOf(id);
  return outer !== undefined && isWithinHidden(world, outer);
}

export function isTraitImplMember(world: World, id: ItemId): boolean {
  const owner = declaration(world, parentOf(id) ?? id);
  return owner?.kind === 'impl' && owner.trait !== undefined;
}

export function hasFeature(world: World, feature: string): boolean {
  return enablesFeature(world.local.item(world.local.root), feature);
}

export function isTupleField(item: Item): boolean {
  return item.kind === 'structfield' && /^\d/.test(item.name);
}

/** The span of an item's first line. For the crate root, that of the first comment, attribute or item in its file. */
export function headSpan(world: World, item: Item): SourceSpan | undefined {
  const span = item.id === world.local.root ? (firstInCrate(world, item) ?? item.span) : item.span;
  if (!span || span.endLine === span.line) return span;
  const line = world.local.source(span.file)?.text.split('\n', span.line).at(-1) ?? '';
  return { ...span, endLine: span.line, endColumn: [...line.replace(/\s*\{?\s*$/, '')].length + 1 };
}

function firstInCrate(world: World, root: Item): SourceSpan | undefined {
  const spans = [commentSpan(root.docs), root.attributes[0]?.span, world.local.declared(root.id)[0]?.span];
  return spans
    .flatMap((span) => (span?.file === root.span?.file ? (span ?? []) : []))
    .sort((a, b) => a.line - b.line)[0];
}

function namedBy(impl: ImplItem, world: World): ItemId[] {
  const head = headOf(world.expandAliases(impl.for));
  return [head, impl.trait?.id].flatMap((id) => (id === undefined || isPrimitiveHead(id) ? [] : id));
}

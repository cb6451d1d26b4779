// Builds the tree of pages: each module's own items, with re-exports replaced by their targets where readers could not
// otherwise reach them.
import { FileError } from '../../../platform/errors.js';
import { docOption, findAttribute, isHidden } from '../../model/attributes.js';
import { inheritsHidden, isDirectlyPublic } from '../../model/reachability.js';
import { crateOf, itemId, kindOf, moduleOf, nameOf, parentOf, type ItemId } from '../../model/ids.js';
import {
  cloneItem,
  compareRanks,
  type BareItem,
  type ExternCrateItem,
  type ImportItem,
  type Item,
  type ModuleItem,
} from '../../model/items.js';
import { NAMESPACES, usualNamespace, type Binding } from '../../model/library.js';
import type { World } from '../../model/world.js';
import { copyItem } from './copy.js';
import { asDefined, reexported, renamed, withoutCfg, withoutHidden, type Reexport } from './reexported.js';

export interface InlineOptions {
  readonly documentPrivate: boolean;
  readonly documentHidden: boolean;
  readonly jsonOutput?: boolean;
}

/** How the items of a module are reached. */
interface ModuleContext {
  /** Whether every module on the way is public. Re-exports in a private module stay as they are. */
  readonly isPublic: boolean;
  /** Whether every module on the way will have a page. */
  readonly isShown: boolean;
  /** The crate root and the modules being inlined, by name or by glob, so that a cycle of re-exports ends. */
  readonly open: readonly ItemId[];
  /** Whether a re-export brought the module here. Its private items then stay behind. */
  readonly isInlined?: boolean;
  /** The other crates' modules that one re-export has brought so far. Each is shown once. */
  readonly foreignModules?: Set<ItemId>;
}

/** See `ItemBase.rank`. What a glob of the crate's own module brings ranks one higher than its like. */
const RANKS = { module: 0, local: 2, exportedMacro: 4, foreign: 5, glob: 7 } as const;

const MAX_COPIES = 1000;

export function buildItemTree(world: World, options: InlineOptions): ModuleItem {
  const definition = rootModule(world);
  const builder = new TreeBuilder(world, options);
  const items = builder.localItems(definition.id, {
    isShown: builder.shows(definition),
    isPublic: true,
    open: [definition.id],
  });
  return { ...definition, items: [...items, ...items.flatMap((item) => builtinDocItem(item, world) ?? [])] };
}

export function rootModule(world: World): ModuleItem {
  const root = world.item(world.local.root);
  if (root?.kind !== 'mod') throw new Error(`crate ${world.local.name} has no root module`);
  return root;
}

class TreeBuilder {
  private readonly copies = new Map<ItemId, number>();

  constructor(
    private readonly world: World,
    private readonly options: InlineOptions,
  ) {}

  localItems(module: ItemId, context: ModuleContext): Item[] {
    const items: Item[] = [];
    for (const declared of this.declaredIn(module, context)) {
      for (const item of this.itemsFor(declared, module, context)) {
        item.rank = this.rankOf(item, declared);
        items.push(item);
      }
    }
    return withoutDuplicates(items);
  }

  private declaredIn(module: ItemId, context: ModuleContext): readonly Item[] {
    const { local } = this.world;
    if (!context.isInlined) return local.declared(module);
    // As in rustdoc, an inlined module also shows the `#[macro_export]` macros written in it, besides the crate root.
    const all = [...local.declared(module), ...(local.exportedMacrosIn?.(module) ?? [])];
    return all.filter(({ visibility }) => visibility === 'public');
  }

  private rankOf(item: Item, declared: Item): number {
    const isByGlob = Number(isGlob(declared));
    if (item.kind === 'import') {
      if (item.glob) return RANKS.glob;
      const isLocal = item.targets.every((id) => this.world.isLocal(id));
      return (isLocal || docOption(item, 'no_inline') ? RANKS.local : RANKS.foreign) + isByGlob;
    }
    if (!this.world.isLocal(item.id)) {
      const by = item.inlinedBy === undefined ? undefined : this.world.item(item.inlinedBy);
      return by && isGlob(by) ? RANKS.glob : RANKS.foreign + isByGlob;
    }
    if (item.kind === 'mod') return RANKS.module + isByGlob;
    return item.inlinedBy === undefined && isExportedMacro(item)
      ? RANKS.exportedMacro
      : RANKS.local + isByGlob;
  }

  private itemsFor(item: Item, module: ItemId, context: ModuleContext): Item[] {
    if (item.kind === 'import')
      return item.glob ? this.glob(item, module, context) : this.single(item, module, context);
    return item.kind === 'externcrate' ? this.externCrate(item, context) : this.place(item, context);
  }

  shows(module: ModuleItem): boolean {
    const { documentPrivate, documentHidden } = this.options;
    return (documentPrivate || module.visibility === 'public') && (documentHidden || !isHidden(module));
  }

  private place(item: Item, context: ModuleContext, visibility = item.visibility): Item[] {
    // An item that will be stripped only needs a redirect, so a shallow copy is enough.
    if (item.kind !== 'mod') return [context.isShown ? copyItem(item, this.world) : cloneItem(item)];
    const isShown = context.isShown && this.shows({ ...item, visibility });
    const inner = { ...context, isShown, isPublic: context.isPublic && visibility === 'public' };
    return [{ ...item, items: this.itemsOf(item.id, inner) }];
  }

  /** Nested module re-exports can grow exponentially without forming a cycle, so the copies are counted. */
  private itemsOf(module: ItemId, context: ModuleContext): Item[] {
    const copies = (this.copies.get(module) ?? 0) + 1;
    this.copies.set(module, copies);
    if (copies > MAX_COPIES) {
      const span = this.world.item(module)?.span;
      const reason = `re-exports show the module \`${nameOf(module)}\` more often than the limit of ${MAX_COPIES} times; mark some \`#[doc(no_inline)]\``;
      throw new FileError(span?.file ?? this.world.local.name, reason, span?.line);
    }
    return this.world.isLocal(module) ? this.localItems(module, context) : this.foreignItems(module, context);
  }

  /**
   * A module of another crate is read through its public names. The compiler keeps nothing of the `use` items behind
   * them, so their docs and attributes have no effect.
   */
  private foreignItems(module: ItemId, context: ModuleContext): Item[] {
    const foreignModules = context.foreignModules ?? new Set();
    const inner = { ...context, foreignModules };
    const items = this.world.bindings(module).flatMap(({ id, name, visibility, via: [nearest] }): Item[] => {
      if (visibility !== 'public' || name === '_') return [];
      if (kindOf(id) === 'mod') {
        if (id === module || foreignModules.has(id)) return [];
        foreignModules.add(id);
      }
      const target = hasPage(id) ? this.world.item(id) : undefined;
      if (target) return this.place(target, inner, 'public').map((copy) => renamed(copy, name, nearest));
      return nearest?.kind === 'import' && kindOf(id) === 'primitive'
        ? [{ ...nearest, name, glob: false, path: [nameOf(id)], targets: [id] }]
        : [];
    });
    return withoutDuplicates(items);
  }

  private externCrate(item: ExternCrateItem, context: ModuleContext): Item[] {
    const wanted = item.visibility === 'public' && docOption(item, 'inline');
    const target = wanted && item.target !== undefined ? this.world.item(item.target) : undefined;
    return target && !context.open.includes(target.id)
      ? this.inline(target, item.name, [item], context)
      : [{ ...item }];
  }

  private single(entry: ImportItem, module: ItemId, context: ModuleContext): Item[] {
    if (entry.targets.length === 0) return [{ ...entry }];
    return entry.targets.flatMap((id) => {
      const via = this.chain(entry, module, id);
      const target =
        hasPage(id) && this.shouldInline(entry, id, via, context) ? this.world.item(id) : undefined;
      if (target) return this.inline(target, entry.name, via, context);
      // A re-export of a hidden re-export is hidden too.
      return !this.options.documentHidden && via.slice(1).some(isHidden) ? [] : this.listed(entry, id);
    });
  }

  /** A re-export that stays one is tagged as its target is. */
  private listed(entry: ImportItem, id: ItemId): ImportItem {
    const target =
      entry.visibility === 'public' && kindOf(id) !== 'primitive' ? this.world.item(id) : undefined;
    const status = target && { deprecation: target.deprecation, stability: target.stability };
    return { ...entry, targets: [id], targetStatus: status };
  }

  private glob(entry: ImportItem, module: ItemId, context: ModuleContext): Item[] {
    const [source] = entry.targets;
    if (
      source === undefined ||
      kindOf(source) !== 'mod' ||
      !this.shouldInline(entry, source, [entry], context)
    )
      return [source === undefined ? { ...entry } : this.listed(entry, source)];
    const inner = { ...context, open: [...context.open, source], isInlined: true, foreignModules: undefined };
    const items: Item[] = [];
    for (const item of this.itemsOf(source, inner)) {
      if (!this.isImportedByGlob(module, item)) continue;
      if (!this.world.isLocal(source)) {
        if (!isHidden(item)) items.push(item.kind === 'import' ? item : this.globbed(item, entry, module));
      } else if (item.kind === 'import') {
        if (this.options.documentHidden || !inheritsHidden(this.world.local, item.id)) items.push(item);
      } else items.push(this.world.isLocal(item.id) ? this.globbed(item, entry, module) : item);
    }
    return items;
  }

  /** An item takes the docs and attributes of a glob only when the module gets its name from that glob. */
  private globbed(copy: Item, entry: ImportItem, module: ItemId): Item {
    const definition = copy.inlinedBy === undefined ? undefined : this.world.item(copy.id);
    const item = definition ? asDefined(copy, definition) : copy;
    // Of an item's several names in the module, rustdoc reads the re-exports behind the first.
    const names = definition ? [definition.name, copy.name] : [copy.name];
    const via = names
      .map((name) => this.bindingOf(module, copy, name)?.via)
      .find((steps) => steps?.[0]?.id === entry.id);
    const isAsked = docOption(entry, 'inline') !== undefined || copy.kind === 'type';
    const isShown = isAsked || this.options.documentHidden || (definition !== undefined && !isHidden(copy));
    const shown = isShown ? withoutHidden(item) : item;
    return via
      ? reexported(shown, copy.name, this.contributing(via), entry.visibility)
      : renamed(shown, copy.name, entry);
  }

  /** The re-exports that add docs and attributes. Only the nearest adds its `cfg`. */
  private contributing(via: readonly Reexport[]): readonly Reexport[] {
    if (via.length < 2) return via;
    const further = via
      .slice(1)
      .filter((step) => this.world.isLocal(step.id) && (this.options.documentHidden || !isHidden(step)));
    return [...via.slice(0, 1), ...further.map(withoutCfg)];
  }

  /** A glob brings only what is public and not shadowed. */
  private isImportedByGlob(module: ItemId, item: Item): boolean {
    if (item.visibility !== 'public') return false;
    if (this.world.isLocal(item.id) && isExportedMacro(item))
      return module !== this.world.local.root || item.name !== nameOf(item.id);
    if (item.kind === 'import' && (item.glob || item.name === '_' || item.targets.length === 0)) return true;
    return this.bindingOf(module, item) !== undefined;
  }

  /** The module's binding of the item's name, when it means that item. */
  private bindingOf(module: ItemId, item: Item, name = item.name): Binding | undefined {
    const definition = item.kind === 'externcrate' ? item.target : item.id;
    const ids = item.kind === 'import' ? item.targets : [definition];
    // A failed lookup searches every glob, so the most likely namespace is tried first.
    for (const namespace of [usualNamespace(item.kind), ...NAMESPACES]) {
      const binding = this.world.lookup(module, name, namespace);
      const isShown = binding?.visibility === 'public' || this.options.documentPrivate;
      if (binding && isShown && ids.includes(binding.id)) return binding;
    }
    return undefined;
  }

  /** The crate's own re-exports between an import and its target, the import first. */
  private chain(entry: ImportItem, module: ItemId, target: ItemId): readonly Reexport[] {
    if (entry.visibility !== 'public') return [entry];
    for (const namespace of NAMESPACES) {
      const binding = this.world.lookup(module, entry.name, namespace);
      const via = binding?.id === target ? binding.via : [];
      if (via[0]?.id === entry.id) return via.filter(({ id }) => this.world.isLocal(id));
    }
    return [entry];
  }

  private shouldInline(
    entry: ImportItem,
    target: ItemId,
    via: readonly Reexport[],
    context: ModuleContext,
  ): boolean {
    if (entry.name === '_' || docOption(entry, 'no_inline')) return false;
    // The copies that a hidden re-export makes of the crate's own items are hidden too, and are stripped later.
    if (isHidden(entry) && (this.options.documentHidden || !this.world.isLocal(target))) return false;
    const asked = isAskedFor(target, via);
    if (this.world.isLocal(target)) {
      const mayInline = entry.visibility === 'public' && context.isPublic && !context.open.includes(target);
      return mayInline && (asked || this.lacksOwnPage(target, via));
    }
    const isCrate = kindOf(target) === 'mod' && moduleOf(target) === undefined;
    return this.isVisibleOutsideModule(entry) && (asked || entry.glob || !isCrate);
  }

  private isVisibleOutsideModule({ id, visibility }: ImportItem): boolean {
    if (typeof visibility === 'string') return true;
    return this.options.documentPrivate && visibility.restrictedTo !== moduleOf(id);
  }

  /** True when the local item gets a page only if this re-export is inlined. */
  private lacksOwnPage(target: ItemId, via: readonly Reexport[]): boolean {
    const { local } = this.world;
    const item = local.item(target);
    // With hidden items, rustdoc inlines the crate's own items only where `doc(inline)` asks for it.
    if (!item || this.options.documentHidden) return false;
    const isVisible = (id: ItemId): boolean => isDirectlyPublic(local, id) && !inheritsHidden(local, id);
    if (isVisible(target) && !isExportedMacro(item)) return false;
    if (isHidden(item) && item.kind !== 'mod') return false;
    // Where it is reached through a re-export that is itself shown, that one has the page.
    const next = via[1];
    return !next || !isVisible(next.id) || isHidden(next);
  }

  private inline(target: Item, name: string, via: readonly Reexport[], context: ModuleContext): Item[] {
    const visibility = via[0]?.visibility ?? target.visibility;
    const steps = this.contributing(via);
    // The re-export only exists when its target does, so its own `cfg` is sufficient. rustdoc treats the re-export of a
    // type alias as if it had `doc(inline)` here.
    const shown =
      isAskedFor(target.id, via) || target.kind === 'type' ? withoutHidden(target) : withoutCfg(target);
    const inner = {
      ...context,
      open: [...context.open, target.id],
      isInlined: true,
      foreignModules: undefined,
    };
    return this.place(shown, inner, visibility).map((item) => reexported(item, name, steps, visibility));
  }
}

/** `doc(inline)` counts on the import itself. For a macro it also counts on the other re-exports on the way. */
function isAskedFor(target: ItemId, via: readonly Reexport[]): boolean {
  const counts = (step: Reexport): boolean =>
    kindOf(target) === 'macro' && !isHidden(step) && !(isGlob(step) && crateOf(step.id) !== crateOf(target));
  return via.some((step, index) => docOption(step, 'inline') && (index === 0 || counts(step)));
}

function isGlob(item: Item): boolean {
  return item.kind === 'import' && item.glob;
}

function isExportedMacro(item: Item): boolean {
  return item.kind === 'macro' && findAttribute(item, 'macro_export') !== undefined;
}

function hasPage(id: ItemId): boolean {
  return parentOf(id) === undefined && kindOf(id) !== 'primitive';
}

/** Two globs, or the two namespaces of one name, may bring the same item. */
function withoutDuplicates(items: readonly Item[]): Item[] {
  const byName = new Map<string, Item>();
  for (const item of items) {
    const key =
      item.kind === 'import' ? `${item.id} ${item.name} ${item.targets[0]}` : `${item.kind} ${item.name}`;
    const known = byName.get(key);
    // Of `macro_rules!` macros that share a name, the exported one counts.
    const isPublic = item.visibility === 'public';
    const wins =
      !known || (isPublic === (known.visibility === 'public') ? compareRanks(item, known) < 0 : isPublic);
    if (wins) byName.set(key, item);
  }
  return [...byName.values()];
}

/** std documents primitives, keywords and attributes on empty modules that stand in for them. */
export function builtinDocItem(item: Item, { local }: World): BareItem | undefined {
  if (item.kind !== 'mod') return undefined;
  const primitive = findAttribute(item, 'rustc_doc_primitive');
  const keyword = docOption(item, 'keyword');
  const name = (primitive ?? keyword ?? docOption(item, 'attribute'))?.value;
  if (name === undefined) return undefined;
  const reservedKind = keyword ? 'keyword' : 'attribute';
  const kind = primitive ? 'primitive' : reservedKind;
  const { items: _items, inlinedBy: _inlinedBy, ...base } = item;
  return { ...base, kind, id: itemId(kind, [local.key, name]), name, visibility: 'public' };
}

// Builds the tree of pages: each module's own items, with re-exports replaced by their targets where readers could not
// otherwise reach them.
import { FileError } from '../../../platform/errors.js';
import { memoized } from '../../../platform/lazy.js';
import { docOption, findAttribute, isHidden, type Attribute } from '../../model/attributes.js';
import { inheritsHidden, isDirectlyPublic } from '../../model/reachability.js';
import { itemId, kindOf, moduleOf, nameOf, parentOf, type ItemId } from '../../model/ids.js';
import {
  cloneItem,
  type BareItem,
  type ExternCrateItem,
  type ImportItem,
  type Item,
  type ModuleItem,
} from '../../model/items.js';
import { NAMESPACES, usualNamespace, type Binding, type Namespace } from '../../model/library.js';
import type { World } from '../../model/world.js';
import { copyItem } from './copy.js';

export interface InlineOptions {
  readonly documentPrivate: boolean;
  readonly documentHidden: boolean;
  readonly jsonOutput?: boolean;
}

type Reexport = ImportItem | ExternCrateItem;

/** How the items of a module are reached. */
interface ModuleContext {
  /** Whether every module on the way is public. Re-exports in a private module stay as they are. */
  readonly isPublic: boolean;
  /** Whether every module on the way will have a page. */
  readonly isShown: boolean;
  /** The modules being filled and the globs being expanded, so that a cycle of re-exports ends. */
  readonly open: readonly string[];
  /** Whether a re-export brought the module here. */
  readonly isInlined?: boolean;
}

/** The `#[doc(…)]` options that apply to the `use` item itself, and are not passed on to its target. */
const IMPORT_ONLY = new Set(['inline', 'no_inline', 'hidden']);

const CFG_OPTION = new Set(['cfg']);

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
    const fromGlobs = new Set<Item>();
    for (const item of this.world.local.declared(module)) {
      for (const shown of this.itemsFor(item, module, context)) {
        items.push(shown);
        if (item.kind === 'import' && item.glob) fromGlobs.add(shown);
      }
    }
    // As in rustdoc, an inlined module also shows the `#[macro_export]` macros written in it, besides the crate root.
    const macros = context.isInlined ? (this.world.local.exportedMacrosIn?.(module) ?? []) : [];
    for (const macro of macros) items.push(...this.place(macro, context));
    return withoutDuplicates(items, fromGlobs);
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
    if (!isShown && !this.world.isLocal(item.id)) return [];
    if (context.open.includes(item.id)) return [];
    const inner = {
      isShown,
      isPublic: context.isPublic && visibility === 'public',
      open: [...context.open, item.id],
      isInlined: context.isInlined,
    };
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
    return this.world.isLocal(module)
      ? this.localItems(module, context)
      : this.foreignItems(this.world.bindings(module), context);
  }

  /** A module of another crate is read through its public names, since its `use` items are not available. */
  private foreignItems(bindings: readonly Binding[], context: ModuleContext): Item[] {
    const items = bindings.flatMap(({ id, name, visibility, via }): Item[] => {
      if (visibility !== 'public' || name === '_') return [];
      const [nearest] = via;
      if (nearest && isHidden(nearest) && !this.options.documentHidden) return [];
      const target = hasPage(id) ? this.world.item(id) : undefined;
      if (target) return this.inline(target, name, via, context);
      return nearest?.kind === 'import' && kindOf(id) === 'primitive'
        ? [{ ...nearest, name, glob: false, path: [nameOf(id)], targets: [id] }]
        : [];
    });
    return withoutDuplicates(items);
  }

  private externCrate(item: ExternCrateItem, context: ModuleContext): Item[] {
    const wanted = item.visibility === 'public' && docOption(item, 'inline');
    const target = wanted && item.target !== undefined ? this.world.item(item.target) : undefined;
    return target ? this.inline(target, item.name, [item], context) : [{ ...item }];
  }

  private single(entry: ImportItem, module: ItemId, context: ModuleContext): Item[] {
    if (entry.targets.length === 0) return [{ ...entry }];
    return entry.targets.flatMap((id) => {
      const via = this.chain(entry, module, id);
      const target =
        hasPage(id) && this.shouldInline(entry, id, via, context) ? this.world.item(id) : undefined;
      if (!target || context.open.includes(id)) return { ...entry, targets: [id] };
      const asked = docOption(entry, 'inline') !== undefined;
      // The re-export only exists when its target does, so its own `cfg` is sufficient.
      return this.inline(asked ? target : withoutCfg(target), entry.name, via, context);
    });
  }

  private glob(entry: ImportItem, module: ItemId, context: ModuleContext): Item[] {
    const [source] = entry.targets;
    if (
      source === undefined ||
      kindOf(source) !== 'mod' ||
      !this.shouldInline(entry, source, [entry], context)
    )
      return [{ ...entry }];
    if (source === module || context.open.includes(`${source}::*`)) return [{ ...entry }];
    const inner = { ...context, open: [...context.open, `${source}::*`], isInlined: true };
    return this.itemsOf(source, inner)
      .filter((item) => this.isImportedByGlob(module, item))
      .map((item) => reexported(item, item.name, [entry], item.visibility));
  }

  /** A glob brings only what is public and not shadowed. */
  private isImportedByGlob(module: ItemId, item: Item): boolean {
    if (item.visibility !== 'public') return false;
    const isExportedHere =
      item.kind === 'macro' && this.world.isLocal(item.id) && findAttribute(item, 'macro_export');
    if (isExportedHere) return module !== this.world.local.root || item.name !== nameOf(item.id);
    if (item.kind === 'import' && (item.glob || item.name === '_' || item.targets.length === 0)) return true;
    const definition = item.kind === 'externcrate' ? item.target : item.id;
    const ids = item.kind === 'import' ? item.targets : [definition];
    const isBound = (namespace: Namespace): boolean => {
      const binding = this.world.lookup(module, item.name, namespace);
      return binding?.visibility === 'public' && ids.includes(binding.id);
    };
    // A failed lookup searches every glob, so the most likely namespace is tried first.
    return isBound(usualNamespace(item.kind)) || NAMESPACES.some(isBound);
  }

  /** The re-exports between an import and its target, the import first. */
  private chain(entry: ImportItem, module: ItemId, target: ItemId): readonly Reexport[] {
    if (entry.visibility !== 'public') return [entry];
    for (const namespace of NAMESPACES) {
      const binding = this.world.lookup(module, entry.name, namespace);
      const via = binding?.id === target ? binding.via : [];
      if (via[0]?.id === entry.id) return via;
    }
    return [entry];
  }

  private shouldInline(
    entry: ImportItem,
    target: ItemId,
    via: readonly Reexport[],
    context: ModuleContext,
  ): boolean {
    if (entry.name === '_' || docOption(entry, 'no_inline') || isHidden(entry)) return false;
    const asked = docOption(entry, 'inline') !== undefined;
    if (this.world.isLocal(target)) {
      return entry.visibility === 'public' && context.isPublic && (asked || this.lacksOwnPage(target, via));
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
    const hides = !this.options.documentHidden;
    const isVisible = (id: ItemId): boolean =>
      isDirectlyPublic(local, id) && !(hides && inheritsHidden(local, id));
    const item = local.item(target);
    const isMacroRules = item?.kind === 'macro' && findAttribute(item, 'macro_export') !== undefined;
    if (!item || (isVisible(target) && !isMacroRules)) return false;
    // A glob takes the items out of a hidden module, and `doc(inline)` anywhere on the way shows a hidden item.
    const showsHidden = via.some((step, index) =>
      index === 0 ? step.kind === 'import' && step.glob : docOption(step, 'inline') && !isHidden(step),
    );
    if (hides && isHidden(item) && !showsHidden) return false;
    // Where it is reached through a re-export that is itself shown, that one has the page.
    const next = via[1];
    return !next || !this.world.isLocal(next.id) || !isVisible(next.id) || isHidden(next);
  }

  private inline(target: Item, name: string, via: readonly Reexport[], context: ModuleContext): Item[] {
    const visibility = via[0]?.visibility ?? target.visibility;
    const unhide = this.world.isLocal(target.id) || via.some((step) => docOption(step, 'inline'));
    const shown =
      unhide && via.length > 0 && isHidden(target)
        ? { ...target, attributes: withoutDocOptions(target.attributes, IMPORT_ONLY) }
        : target;
    const inner = { ...context, isInlined: true };
    return this.place(shown, inner, visibility).map((item) => reexported(item, name, via, visibility));
  }
}

/** Gives a fresh copy the re-export's name, and adds the docs and attributes of every re-export in the chain. */
function reexported(
  copy: Item,
  name: string,
  via: readonly Reexport[],
  visibility: Item['visibility'],
): Item {
  const [nearest] = via;
  if (!nearest) return copy;
  if (copy.kind === 'macro') copy.declaration = copy.declaration?.replace(` ${copy.name}`, () => ` ${name}`);
  copy.name = name;
  copy.visibility = visibility;
  copy.inlinedBy = nearest.id;
  if (nearest.deprecation) copy.deprecation ??= nearest.deprecation;
  for (const step of via.toReversed()) {
    if (step !== nearest && isHidden(step)) continue;
    if (step.docs.length > 0) copy.docs = [...step.docs, ...copy.docs];
    if (step.links && copy.links) copy.links = [...step.links, ...copy.links];
    const added = inheritedAttributes(step);
    if (added.length > 0) copy.attributes = added.concat(copy.attributes);
  }
  return copy;
}

const inheritedAttributes = memoized(({ attributes }: Reexport) =>
  withoutDocOptions(
    attributes.filter(({ name }) => name === 'doc' || name === 'cfg'),
    IMPORT_ONLY,
  ),
);

function withoutCfg(item: Item): Item {
  if (!findAttribute(item, 'cfg') && !docOption(item, 'cfg')) return item;
  const attributes = item.attributes.filter(({ name }) => name !== 'cfg');
  return { ...item, attributes: withoutDocOptions(attributes, CFG_OPTION) };
}

function withoutDocOptions(attributes: readonly Attribute[], names: ReadonlySet<string>): Attribute[] {
  return attributes.map((attribute) => {
    if (attribute.name !== 'doc' || !attribute.list) return attribute;
    return { ...attribute, list: attribute.list.filter((entry) => !names.has(entry.name)) };
  });
}

function hasPage(id: ItemId): boolean {
  return parentOf(id) === undefined && kindOf(id) !== 'primitive';
}

/** Two globs, or the two namespaces of one name, may bring the same item. An import by name shadows a glob. */
function withoutDuplicates(items: readonly Item[], fromGlobs?: ReadonlySet<Item>): Item[] {
  const byName = new Map<string, Item>();
  for (const item of items) {
    const key =
      item.kind === 'import' ? `${item.id} ${item.name} ${item.targets[0]}` : `${item.kind} ${item.name}`;
    const known = byName.get(key);
    const shadowsGlob =
      known && fromGlobs?.has(known) && !fromGlobs.has(item) && item.visibility === 'public';
    // Of `macro_rules!` macros that share a name, the exported one counts.
    if (!known || shadowsGlob || (item.visibility === 'public' && known.visibility !== 'public'))
      byName.set(key, item);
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

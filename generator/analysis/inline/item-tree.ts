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
}

type Reexport = ImportItem | ExternCrateItem;

/** How the items of a module are reached. */
interface Route {
  /** Whether every module on the way is public. Re-exports in a private module stay as they are. */
  readonly isPublic: boolean;
  /** Whether every module on the way will have a page. */
  readonly isShown: boolean;
  /** The modules being filled and the globs being expanded, so that a cycle of re-exports ends. */
  readonly open: readonly string[];
}

/** The attributes that say how a `use` is shown, and so say nothing of its target. */
const IMPORT_ONLY = new Set(['inline', 'no_inline', 'hidden']);

const CONDITION = new Set(['cfg']);

const MAX_COPIES = 1000;

export function buildItemTree(world: World, options: InlineOptions): ModuleItem {
  const definition = world.item(world.local.root);
  if (definition?.kind !== 'mod') throw new Error(`crate ${world.local.name} has no root module`);
  const builder = new TreeBuilder(world, options);
  const items = builder.localItems(definition.id, {
    isShown: builder.shows(definition),
    isPublic: true,
    open: [definition.id],
  });
  return { ...definition, items: [...items, ...items.flatMap((item) => languageItem(item, world) ?? [])] };
}

class TreeBuilder {
  private readonly copies = new Map<ItemId, number>();

  constructor(
    private readonly world: World,
    private readonly options: InlineOptions,
  ) {}

  localItems(module: ItemId, route: Route): Item[] {
    const items: Item[] = [];
    for (const item of this.world.local.declared(module)) {
      for (const shown of this.inPlaceOf(item, module, route)) items.push(shown);
    }
    return withoutRepeats(items);
  }

  private inPlaceOf(item: Item, module: ItemId, route: Route): Item[] {
    if (item.kind === 'import')
      return item.glob ? this.glob(item, module, route) : this.single(item, module, route);
    return item.kind === 'externcrate' ? this.externCrate(item, route) : this.place(item, route);
  }

  shows(module: ModuleItem): boolean {
    const { documentPrivate, documentHidden } = this.options;
    return (documentPrivate || module.visibility === 'public') && (documentHidden || !isHidden(module));
  }

  private place(item: Item, route: Route, visibility = item.visibility): Item[] {
    // What is going to be stripped only leaves a redirect, and other crates' modules not even that.
    if (item.kind !== 'mod') return [route.isShown ? copyItem(item, this.world) : cloneItem(item)];
    const isShown = route.isShown && this.shows({ ...item, visibility });
    if (!isShown && !this.world.isLocal(item.id)) return [];
    if (route.open.includes(item.id)) return [];
    const inner = {
      isShown,
      isPublic: route.isPublic && visibility === 'public',
      open: [...route.open, item.id],
    };
    return [{ ...item, items: this.itemsOf(item.id, inner) }];
  }

  /** Re-exports of modules that hold re-exports of modules multiply, with no cycle to end them. */
  private itemsOf(module: ItemId, route: Route): Item[] {
    const copies = (this.copies.get(module) ?? 0) + 1;
    this.copies.set(module, copies);
    if (copies > MAX_COPIES) {
      const span = this.world.item(module)?.span;
      const reason = `re-exports show the module \`${nameOf(module)}\` more often than the limit of ${MAX_COPIES} times; mark some \`#[doc(no_inline)]\``;
      throw new FileError(span?.file ?? this.world.local.name, reason, span?.line);
    }
    return this.world.isLocal(module)
      ? this.localItems(module, route)
      : this.foreignItems(this.world.bindings(module), route);
  }

  /** Of another crate's module we see what it exports, not how. */
  private foreignItems(bindings: readonly Binding[], route: Route): Item[] {
    const items = bindings.flatMap(({ id, name, visibility, via }): Item[] => {
      if (visibility !== 'public' || name === '_') return [];
      const [nearest] = via;
      if (nearest && isHidden(nearest) && !this.options.documentHidden) return [];
      const target = hasPage(id) ? this.world.item(id) : undefined;
      if (target) return this.inline(target, name, via, route);
      return nearest?.kind === 'import' && kindOf(id) === 'primitive'
        ? [{ ...nearest, name, glob: false, path: [nameOf(id)], targets: [id] }]
        : [];
    });
    return withoutRepeats(items);
  }

  private externCrate(item: ExternCrateItem, route: Route): Item[] {
    const wanted = item.visibility === 'public' && docOption(item, 'inline');
    const target = wanted && item.target !== undefined ? this.world.item(item.target) : undefined;
    return target ? this.inline(target, item.name, [item], route) : [{ ...item }];
  }

  private single(entry: ImportItem, module: ItemId, route: Route): Item[] {
    if (entry.targets.length === 0) return [{ ...entry }];
    return entry.targets.flatMap((id) => {
      const via = this.chain(entry, module, id);
      const target = hasPage(id) && this.inlines(entry, id, via, route) ? this.world.item(id) : undefined;
      if (!target || route.open.includes(id)) return { ...entry, targets: [id] };
      const asked = docOption(entry, 'inline') !== undefined;
      // The re-export could not be there without its target, so its own condition says all.
      return this.inline(asked ? target : withoutConditions(target), entry.name, via, route);
    });
  }

  private glob(entry: ImportItem, module: ItemId, route: Route): Item[] {
    const [source] = entry.targets;
    if (source === undefined || kindOf(source) !== 'mod' || !this.inlines(entry, source, [entry], route))
      return [{ ...entry }];
    if (source === module || route.open.includes(`${source}::*`)) return [{ ...entry }];
    const inner = { ...route, open: [...route.open, `${source}::*`] };
    return this.itemsOf(source, inner)
      .filter((item) => this.arrivesIn(module, item))
      .map((item) => reexported(item, item.name, [entry], item.visibility));
  }

  /** A glob brings only what is public and not shadowed. */
  private arrivesIn(module: ItemId, item: Item): boolean {
    if (item.visibility !== 'public') return false;
    if (item.kind === 'import' && (item.glob || item.name === '_' || item.targets.length === 0)) return true;
    const ids = item.kind === 'import' ? item.targets : [item.kind === 'externcrate' ? item.target : item.id];
    const isBound = (namespace: Namespace): boolean => {
      const binding = this.world.lookup(module, item.name, namespace);
      return binding?.visibility === 'public' && ids.includes(binding.id);
    };
    // A miss searches every glob, so the likely namespace goes first.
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

  private inlines(entry: ImportItem, target: ItemId, via: readonly Reexport[], route: Route): boolean {
    if (entry.name === '_' || docOption(entry, 'no_inline') || isHidden(entry)) return false;
    const asked = docOption(entry, 'inline') !== undefined;
    if (this.world.isLocal(target)) {
      return entry.visibility === 'public' && route.isPublic && (asked || this.isOutOfSight(target, via));
    }
    const isCrate = kindOf(target) === 'mod' && moduleOf(target) === undefined;
    return this.isShownOutside(entry) && (asked || entry.glob || !isCrate);
  }

  private isShownOutside({ id, visibility }: ImportItem): boolean {
    if (typeof visibility === 'string') return true;
    return this.options.documentPrivate && visibility.restrictedTo !== moduleOf(id);
  }

  /** Whether the crate's own item would have no page but for this re-export. */
  private isOutOfSight(target: ItemId, via: readonly Reexport[]): boolean {
    const { local } = this.world;
    const hides = !this.options.documentHidden;
    const isVisible = (id: ItemId): boolean =>
      isDirectlyPublic(local, id) && !(hides && inheritsHidden(local, id));
    const item = local.item(target);
    const isMacroRules = item?.kind === 'macro' && findAttribute(item, 'macro_export') !== undefined;
    if (!item || (isVisible(target) && !isMacroRules) || (hides && isHidden(item))) return false;
    // Where it is reached through a re-export that is itself shown, that one has the page.
    const next = via[1];
    return !next || !this.world.isLocal(next.id) || !isVisible(next.id) || isHidden(next);
  }

  private inline(target: Item, name: string, via: readonly Reexport[], route: Route): Item[] {
    const visibility = via[0]?.visibility ?? target.visibility;
    const unhide = this.world.isLocal(target.id) || via.some((step) => docOption(step, 'inline'));
    const shown =
      unhide && via.length > 0 && isHidden(target)
        ? { ...target, attributes: withoutDocOptions(target.attributes, IMPORT_ONLY) }
        : target;
    return this.place(shown, route, visibility).map((item) => reexported(item, name, via, visibility));
  }
}

/** Changes a fresh copy: it takes the re-export's name, and the docs and attributes of all on the way join its own. */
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
    const added = passedOn(step);
    if (added.length > 0) copy.attributes = added.concat(copy.attributes);
  }
  return copy;
}

const passedOn = memoized(({ attributes }: Reexport) =>
  withoutDocOptions(
    attributes.filter(({ name }) => name === 'doc' || name === 'cfg'),
    IMPORT_ONLY,
  ),
);

function withoutConditions(item: Item): Item {
  if (!findAttribute(item, 'cfg') && !docOption(item, 'cfg')) return item;
  const attributes = item.attributes.filter(({ name }) => name !== 'cfg');
  return { ...item, attributes: withoutDocOptions(attributes, CONDITION) };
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

/** Two globs, or the two namespaces of one name, may bring the same item. */
function withoutRepeats(items: readonly Item[]): Item[] {
  const byName = new Map<string, Item>();
  for (const item of items) {
    const key =
      item.kind === 'import' ? `${item.id} ${item.name} ${item.targets[0]}` : `${item.kind} ${item.name}`;
    const known = byName.get(key);
    // Of `macro_rules!` macros that share a name, the exported one counts.
    if (!known || (item.visibility === 'public' && known.visibility !== 'public')) byName.set(key, item);
  }
  return [...byName.values()];
}

/** std documents primitives, keywords and attributes on empty modules that stand in for them. */
function languageItem(item: Item, { local }: World): BareItem | undefined {
  if (item.kind !== 'mod') return undefined;
  const primitive = findAttribute(item, 'rustc_doc_primitive');
  const keyword = docOption(item, 'keyword');
  const name = (primitive ?? keyword ?? docOption(item, 'attribute'))?.value;
  if (name === undefined) return undefined;
  const kind = primitive ? 'primitive' : keyword ? 'keyword' : 'attribute';
  const { items: _items, inlinedBy: _inlinedBy, ...base } = item;
  return { ...base, kind, id: itemId(kind, [local.key, name]), name, visibility: 'public' };
}

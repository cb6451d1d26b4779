// Lowers a crate's items on demand, each once.
import { ownerOf, type ItemId } from '../../model/ids.js';
import type { Item } from '../../model/items.js';
import type { Library } from '../../model/library.js';
import { headOf, type TypeHead } from '../../model/types.js';
import type { CrateTree } from '../resolve/crate-tree.js';
import { Constants } from './constants.js';
import { lowerImport } from './imports.js';
import { lowerDefinition } from './items.js';

const MAX_ALIAS_STEPS = 32;

const sourceContexts = new WeakMap<Library, () => LoweringContext | undefined>();

/** Lets other crates evaluate this library's constants and `const fn`s from their source. */
export function registerContext(library: Library, context: () => LoweringContext | undefined): void {
  sourceContexts.set(library, context);
}

/** Undefined for a library that is not read from source. */
export function sourceContextOf(library: Library | undefined): LoweringContext | undefined {
  return library && sourceContexts.get(library)?.();
}

export class LoweringContext {
  readonly constants: Constants;
  private readonly lowered = new Map<ItemId, Item | undefined>();
  private readonly lifetimeCounts = new Map<ItemId, number>();

  constructor(readonly tree: CrateTree) {
    this.constants = new Constants(this);
  }

  /** An item of this crate or of a dependency. Returns `undefined` while that same item is being lowered. */
  item(id: ItemId): Item | undefined {
    const known = this.lowered.get(id);
    if (known || this.lowered.has(id)) return known;
    this.lowered.set(id, undefined);
    const item = this.lower(id);
    this.lowered.set(id, item);
    return item;
  }

  /** The crate's own items that have been lowered so far. */
  loweredItems(): Item[] {
    const { byId, imports } = this.tree;
    const items: Item[] = [];
    for (const [id, item] of this.lowered) if (item && (byId.has(id) || imports.has(id))) items.push(item);
    return items;
  }

  replace(item: Item): void {
    this.lowered.set(item.id, item);
  }

  /** The context of the crate that defines an item, if that crate is read from source. */
  contextOf(id: ItemId): LoweringContext | undefined {
    if (this.tree.byId.has(ownerOf(id))) return this;
    return sourceContextOf(this.tree.crates.libraryOf(id));
  }

  lifetimeCount(id: ItemId): number {
    let count = this.lifetimeCounts.get(id);
    if (count === undefined) {
      const declaration = this.tree.byId.get(id)?.syntax ?? this.item(id);
      const params = declaration && 'generics' in declaration ? declaration.generics.params : [];
      count = params.filter((param) => param.kind === 'lifetime').length;
      this.lifetimeCounts.set(id, count);
    }
    return count;
  }

  resolveAliases(start: TypeHead | undefined): TypeHead | undefined {
    let head = start;
    for (let step = 0; head?.startsWith('type:') && step < MAX_ALIAS_STEPS; step++) {
      const alias = this.item(head);
      head = alias?.kind === 'type' ? headOf(alias.type) : undefined;
    }
    return head;
  }

  private lower(id: ItemId): Item | undefined {
    const definition = this.tree.byId.get(id);
    if (definition) return lowerDefinition(definition, this);
    const entry = this.tree.imports.get(id);
    return entry ? lowerImport(entry, this) : this.tree.crates.libraryOf(id)?.item(id);
  }
}

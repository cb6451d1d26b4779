// Resolves the ids of one side's JSON files to definitions, following an id of a sibling crate into that crate's file.
import { type Id, type Item, kindOf } from '../../rustdoc-json/format.js';
import type { ItemKind } from './entry.js';
import type { ApiCrate } from './input.js';

export type Namespace = 'type' | 'value' | 'macro';

/** An item together with the crate whose JSON holds it. */
export interface Located {
  readonly crate: ApiCrate;
  readonly item: Item;
}

/** One object stands for each item of a side, so definitions can be compared with `===`. */
export interface Definition {
  /** The namespace and the path. `core` and `alloc` are spelt `std`. */
  readonly key: string;
  readonly name: string;
  /** Where it is defined, which need not be a path that imports it. */
  readonly path: readonly string[];
  readonly kind: ItemKind;
  /** Absent for an item of a crate whose JSON was not given. */
  readonly local?: Located;
  /** True for an item that its own crate's JSON leaves out, because it is private or hidden. */
  readonly isStripped?: boolean;
}

const STD_CRATES = new Set(['std', 'core', 'alloc']);

const KINDS: Readonly<Record<string, ItemKind>> = {
  module: 'module',
  extern_crate: 'module',
  struct: 'struct',
  enum: 'enum',
  union: 'union',
  trait: 'trait',
  trait_alias: 'trait alias',
  type_alias: 'type alias',
  function: 'function',
  constant: 'constant',
  static: 'static',
  macro: 'macro',
  proc_attribute: 'attribute macro',
  proc_derive: 'derive macro',
  struct_field: 'field',
  variant: 'variant',
  assoc_const: 'associated constant',
  assoc_type: 'associated type',
  impl: 'impl',
};

export class Definitions {
  private readonly byId = new Map<ApiCrate, Map<Id, Definition>>();
  private readonly byKey = new Map<ApiCrate, Map<string, Definition>>();
  private readonly foreign = new Map<string, Definition>();
  private readonly byName: ReadonlyMap<string, ApiCrate>;

  constructor(readonly crates: readonly ApiCrate[]) {
    this.byName = new Map(crates.map((crate) => [crateName(crate), crate]));
  }

  /** `written` names the item if the JSON says nothing of it. */
  resolve(crate: ApiCrate, id: Id, written = ''): Definition {
    let known = this.byId.get(crate);
    if (!known) this.byId.set(crate, (known = new Map<Id, Definition>()));
    let definition = known.get(id);
    if (!definition) known.set(id, (definition = this.define(crate, id, written)));
    return definition;
  }

  /** The root module of the crate with this name, whether or not its JSON was given. */
  root(name: string): Definition {
    const crate = this.byName.get(name);
    return crate ? this.resolve(crate, crate.json.root) : this.foreignItem([name], 'module');
  }

  /** The item that is defined where `other`, of the other side, is. */
  atSamePlace(other: Definition): Definition | undefined {
    const crate = this.byName.get(other.path[0] ?? '');
    return crate && this.definedIn(crate).get(other.key);
  }

  /** The crate's own items that have a path, by key. */
  definedIn(crate: ApiCrate): ReadonlyMap<string, Definition> {
    let table = this.byKey.get(crate);
    if (table) return table;
    table = new Map<string, Definition>();
    for (const [id, summary] of Object.entries(crate.json.paths)) {
      if (summary?.crate_id !== 0) continue;
      const definition = this.resolve(crate, Number(id));
      table.set(definition.key, definition);
    }
    this.byKey.set(crate, table);
    return table;
  }

  foreignItem(path: readonly string[], kind: ItemKind): Definition {
    const fresh = definitionAt(path, kind);
    const known = this.foreign.get(fresh.key);
    if (!known) this.foreign.set(fresh.key, fresh);
    return known ?? fresh;
  }

  private define(crate: ApiCrate, id: Id, written: string): Definition {
    const item = crate.json.index[id];
    const summary = crate.json.paths[id];
    if (item?.crate_id === 0) {
      const path = summary?.path ?? [crateName(crate), item.name ?? ''];
      return definitionAt(path, itemKind(item), { crate, item });
    }
    const path = summary?.path ?? written.split('::').slice(-1);
    const kind = KINDS[summary?.kind ?? ''] ?? 'type';
    if (!summary || summary.crate_id === 0) return { ...definitionAt(path, kind), isStripped: true };
    const foreign = this.foreignItem(path, kind);
    // A crate can depend on another version of itself.
    const sibling = this.byName.get(path[0] ?? '');
    return (sibling && sibling !== crate && this.definedIn(sibling).get(foreign.key)) || foreign;
  }
}

function definitionAt(path: readonly string[], kind: ItemKind, local?: Located): Definition {
  const isInStd = !local && path.length > 1 && STD_CRATES.has(path[0] ?? '');
  const spelt = isInStd ? ['std', ...path.slice(1)] : path;
  return {
    key: `${namespaceOf(kind)} ${spelt.join('::')}`,
    name: path.at(-1) ?? '',
    path: spelt,
    kind,
    local,
  };
}

export function crateName({ json }: ApiCrate): string {
  return json.index[json.root]?.name ?? '';
}

export function itemKind(item: Item): ItemKind {
  return KINDS[kindOf(item)] ?? 'type';
}

export function namespaceOf(kind: ItemKind): Namespace {
  if (kind === 'function' || kind === 'constant' || kind === 'static') return 'value';
  return kind.endsWith('macro') ? 'macro' : 'type';
}

export function isAdt(kind: ItemKind): boolean {
  return kind === 'struct' || kind === 'enum' || kind === 'union';
}

export function isFromStd({ local, path }: Definition): boolean {
  return !local && STD_CRATES.has(path[0] ?? '');
}

/** The items with these ids, less those that the JSON leaves out. */
export function itemsOf(crate: ApiCrate, ids: readonly (Id | null)[]): Item[] {
  const items: Item[] = [];
  for (const id of ids) {
    const item = id === null ? undefined : crate.json.index[id];
    if (item) items.push(item);
  }
  return items;
}

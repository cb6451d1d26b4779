// Numbers items and crates in the order in which they are first mentioned, and builds the `paths` table.
import type { Id, JsonCrate } from '../../load/rustdoc-json/format.js';
import { crateName, crateOf, type ItemId, itemId, type ItemKind } from '../../model/ids.js';
import { kindOf, nameOf, ownerOf, parentOf, pathOf } from '../../model/ids.js';
import type { World } from '../../model/world.js';

const KIND_NAMES: Readonly<Record<ItemKind, string>> = {
  mod: 'module',
  externcrate: 'extern_crate',
  import: 'use',
  struct: 'struct',
  enum: 'enum',
  union: 'union',
  fn: 'function',
  type: 'type_alias',
  static: 'static',
  constant: 'constant',
  trait: 'trait',
  traitalias: 'trait_alias',
  impl: 'impl',
  method: 'function',
  tymethod: 'function',
  structfield: 'struct_field',
  variant: 'variant',
  associatedtype: 'assoc_type',
  associatedconstant: 'assoc_const',
  macro: 'macro',
  attr: 'proc_attribute',
  derive: 'proc_derive',
  primitive: 'primitive',
  keyword: 'keyword',
  attribute: 'attribute',
  foreigntype: 'extern_type',
};

/** The crate of an unresolved name that does not say where it comes from. No real crate can have this name. */
const UNKNOWN_CRATE = '{unknown}';

export class IdTable {
  /** By crate key. The documented crate is number 0. */
  readonly crates = new Map<string, number>();
  private readonly items = new Map<ItemId, Id>();
  private readonly copies = new Map<string, Id>();

  constructor(world: World) {
    for (const { key } of world.libraries()) this.crateNumber(key);
  }

  of(id: ItemId): Id {
    return this.numberIn(this.items, id);
  }

  /** The number of an item that is already numbered. */
  known(id: ItemId): Id | undefined {
    return this.items.get(id);
  }

  /** One `use` is written once for each namespace, and one blanket impl once for each type. */
  ofCopy(id: ItemId, variant: string): Id {
    return this.numberIn(this.copies, `${id} ${variant}`);
  }

  /** The format needs an id for every path, so one that does not resolve becomes an external item with that path. */
  ofUnresolved(kind: 'struct' | 'trait', written: string): Id {
    const segments = written.split('::').map((segment) => segment.replace(/[^\p{XID_Continue}!]/gu, ''));
    const path = segments.filter((segment) => segment !== '');
    const namesCrate = path.length > 1 && !['crate', 'self', 'super'].includes(path[0] ?? '');
    return this.of(itemId(kind, namesCrate ? path : [UNKNOWN_CRATE, ...path]));
  }

  crateNumber(key: string): number {
    if (!this.crates.has(key)) this.crates.set(key, this.crates.size);
    return this.crates.get(key) ?? 0;
  }

  /** Lists the items of modules, the variants, and every other item that is mentioned but is not in `index`. */
  paths(index: Readonly<Record<Id, unknown>>): JsonCrate['paths'] {
    const paths: JsonCrate['paths'] = {};
    // A Map's iterator also visits the owners that are numbered on the way.
    for (const [id, number] of this.items) {
      const kind = kindOf(id);
      if (kind === 'impl' || kind === 'import' || kind === 'externcrate') continue;
      const parent = parentOf(id);
      if (parent !== undefined && kind !== 'variant' && number in index) continue;
      if (parent !== undefined) this.of(ownerOf(id));
      paths[number] = { crate_id: this.crateNumber(crateOf(id)), path: fullPath(id), kind: KIND_NAMES[kind] };
    }
    return paths;
  }

  private numberIn(table: Map<string, Id>, key: string): Id {
    let number = table.get(key);
    if (number === undefined) table.set(key, (number = this.items.size + this.copies.size));
    return number;
  }
}

function fullPath(id: ItemId): string[] {
  const parent = parentOf(id);
  if (parent !== undefined) return [...fullPath(parent), nameOf(id)];
  const [key = '', ...rest] = pathOf(id);
  return [crateName(key), ...rest];
}

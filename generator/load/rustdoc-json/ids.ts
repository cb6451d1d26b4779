// Turns the numbers that rustdoc's JSON names items by into our ids, which spell out where an item is defined.
import { itemId, memberId, type ItemId, type ItemKind } from '../../model/ids.js';
import type { Id, JsonCrate } from './format.js';

const KINDS: Readonly<Record<string, ItemKind>> = {
  module: 'mod',
  struct: 'struct',
  union: 'union',
  enum: 'enum',
  function: 'fn',
  type_alias: 'type',
  constant: 'constant',
  static: 'static',
  trait: 'trait',
  trait_alias: 'traitalias',
  extern_type: 'foreigntype',
  macro: 'macro',
  proc_attribute: 'attr',
  proc_derive: 'derive',
  primitive: 'primitive',
  keyword: 'keyword',
  attribute: 'attribute',
};

export class JsonIds {
  private readonly ids = new Map<Id, ItemId | undefined>();
  private readonly takenLocally = new Map<ItemId, number>();

  constructor(
    private readonly json: JsonCrate,
    /** The key of the crate with this `crate_id`. */
    readonly keyOf: (crate: number) => string,
  ) {
    // In the order of their numbers, so that the ordinals of items with one path do not depend on the order of lookups.
    for (const [id, { crate_id: crate }] of Object.entries(json.paths)) if (crate === 0) this.of(Number(id));
  }

  /** For items of modules and for variants. Other members are named through their parents. */
  of(id: Id): ItemId | undefined {
    if (!this.ids.has(id)) this.ids.set(id, this.convert(id));
    return this.ids.get(id);
  }

  private convert(id: Id): ItemId | undefined {
    const summary = this.json.paths[id];
    if (!summary) return undefined;
    const path = [this.keyOf(summary.crate_id), ...summary.path.slice(1)];
    if (summary.kind === 'variant')
      return memberId(itemId('enum', path.slice(0, -1)), 'variant', path.at(-1) ?? '');
    const kind = KINDS[summary.kind];
    if (!kind) return undefined;
    const plain = itemId(kind, path);
    if (summary.crate_id !== 0) return plain;
    const count = (this.takenLocally.get(plain) ?? 0) + 1;
    this.takenLocally.set(plain, count);
    return count === 1 ? plain : itemId(kind, path, count);
  }
}

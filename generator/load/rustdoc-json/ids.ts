// Turns the numbers that rustdoc's JSON names items by into our ids, which spell out where an item is defined.
import { itemId, memberId, type ItemId, type ItemKind } from '../../model/ids.js';
import type { Id, JsonCrate, JsonItem } from './format.js';

type Summary = JsonCrate['paths'][Id];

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
  private readonly unlisted = new Map<Id, Summary>();
  private readonly takenLocally = new Map<ItemId, number>();

  constructor(
    private readonly json: JsonCrate,
    /** The key of the crate with this `crate_id`. */
    readonly keyOf: (crate: number) => string,
  ) {
    for (const item of Object.values(json.index)) this.noteUnlisted(item);
    // In the order of their numbers, so that the ordinals of items with one path do not depend on who asks first.
    for (const [id, { crate_id: crate }] of Object.entries(json.paths)) if (crate === 0) this.of(Number(id));
  }

  /** For items of modules and for variants. Other members are named through their parents. */
  of(id: Id): ItemId | undefined {
    if (!this.ids.has(id)) this.ids.set(id, this.spell(id));
    return this.ids.get(id);
  }

  /** `paths` leaves out what is defined in a hidden module. The import that re-exports such an item says where. */
  private noteUnlisted({ id, inner }: JsonItem): void {
    const module = this.json.paths[id];
    if (!module || inner === 'extern_type') return;
    for (const child of inner.module?.items ?? []) {
      const entry = this.json.index[child]?.inner;
      const use = entry === 'extern_type' ? undefined : entry?.use;
      const target = use && use.id !== null && !this.json.paths[use.id] ? this.json.index[use.id] : undefined;
      if (!use || target?.crate_id !== 0 || this.unlisted.has(target.id)) continue;
      const kind = target.inner === 'extern_type' ? target.inner : (Object.keys(target.inner)[0] ?? '');
      const path = [...followPath(module.path, use.source.split('::').slice(0, -1)), target.name ?? use.name];
      this.unlisted.set(target.id, { crate_id: 0, kind, path });
    }
  }

  private spell(id: Id): ItemId | undefined {
    const summary = this.json.paths[id] ?? this.unlisted.get(id);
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

function followPath(module: readonly string[], segments: readonly string[]): readonly string[] {
  return segments.reduce((path, segment) => {
    if (segment === 'crate' || segment === '') return path.slice(0, 1);
    if (segment === 'super') return path.slice(0, Math.max(1, path.length - 1));
    return segment === 'self' ? path : [...path, segment];
  }, module);
}

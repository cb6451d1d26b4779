// Turns the numbers that rustdoc's JSON names items by into our ids, which spell out where an item is defined.
import { lazy } from '../../../platform/lazy.js';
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

/** Our own JSON lists the members of other crates that links lead to. */
const MEMBER_KINDS: Readonly<Record<string, ItemKind>> = {
  function: 'method',
  assoc_type: 'associatedtype',
  assoc_const: 'associatedconstant',
  struct_field: 'structfield',
};

const PROC_MACRO_KINDS = { bang: 'macro', attr: 'proc_attribute', derive: 'proc_derive' } as const;

const OWNER_KINDS = new Set(['struct', 'union', 'enum', 'trait', 'type_alias', 'primitive']);

export class JsonIds {
  private readonly ids = new Map<Id, ItemId | undefined>();
  private readonly takenLocally = new Map<ItemId, number>();
  /** By path. A primitive that shares its path with a module is left out. */
  private readonly foreignTypes = lazy(() => {
    const summaries = Object.entries(this.json.paths);
    const types = new Map<string, Id>();
    for (const [id, { kind, path }] of summaries)
      if (OWNER_KINDS.has(kind)) types.set(path.join('::'), Number(id));
    for (const [, { kind, path }] of summaries) if (kind === 'module') types.delete(path.join('::'));
    return types;
  });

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

  /** `paths` lacks a private module that a glob re-exports from. The path of any item in it gives the module's. */
  private strippedModule(id: Id): JsonCrate['paths'][Id] | undefined {
    const { inner, name } = this.json.index[id] ?? {};
    const items = typeof inner === 'object' ? inner.module?.items : undefined;
    if (!items || !name) return undefined;
    const child = items.map((item) => this.json.paths[item]).find((summary) => summary?.path.at(-2) === name);
    return { crate_id: 0, kind: 'module', path: child?.path.slice(0, -1) ?? [this.keyOf(0), name] };
  }

  /** `paths` also lacks some macros, such as one that an attribute macro rewrote. All exported ones are in the root. */
  private unlistedMacro(id: Id): JsonCrate['paths'][Id] | undefined {
    const { inner, name, crate_id: crate } = this.json.index[id] ?? {};
    if (typeof inner !== 'object' || !name || crate !== 0) return undefined;
    const kind =
      inner.macro === undefined ? inner.proc_macro && PROC_MACRO_KINDS[inner.proc_macro.kind] : 'macro';
    return kind ? { crate_id: 0, kind, path: [this.keyOf(0), name] } : undefined;
  }

  private convert(id: Id): ItemId | undefined {
    const summary = this.json.paths[id] ?? this.strippedModule(id) ?? this.unlistedMacro(id);
    if (!summary) return undefined;
    const path = [this.keyOf(summary.crate_id), ...summary.path.slice(1)];
    if (summary.kind === 'variant')
      return memberId(itemId('enum', path.slice(0, -1)), 'variant', path.at(-1) ?? '');
    const memberKind = summary.crate_id === 0 ? undefined : MEMBER_KINDS[summary.kind];
    const owner = memberKind && this.foreignTypes().get(summary.path.slice(0, -1).join('::'));
    const page = owner === undefined ? undefined : this.of(owner);
    // Whether a trait's method is required decides its anchor, and `paths` does not say.
    if (page?.startsWith('trait:') && memberKind === 'method') return page;
    if (page !== undefined && memberKind) return memberId(page, memberKind, path.at(-1) ?? '');
    const kind = KINDS[summary.kind];
    if (!kind) return undefined;
    const plain = itemId(kind, path);
    if (summary.crate_id !== 0) return plain;
    const count = (this.takenLocally.get(plain) ?? 0) + 1;
    this.takenLocally.set(plain, count);
    return count === 1 ? plain : itemId(kind, path, count);
  }
}

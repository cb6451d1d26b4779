// An item or member as users see it, with the paths that name it.
import { memoized } from '../../../platform/lazy.js';
import type { Generics, Id, Item } from '../../rustdoc-json/format.js';
import { innerOf, isHidden, isNonExhaustive } from './attributes.js';
import { type Definition, itemKind, itemsOf, type Located } from './definitions.js';
import type { ItemKind } from './entry.js';
import { type Access, accessOf } from './scopes.js';
import type { Export } from './surface.js';

/** For a re-export of an item whose JSON was not given, `item` is the `use`. */
export interface ApiItem extends Located {
  readonly name: string;
  readonly kind: ItemKind;
  readonly access: Access;
  /** Shortest first. */
  readonly paths: readonly string[];
  readonly module: string;
  /** The compared crates through which users reach it. */
  readonly crates: readonly string[];
  readonly docs: string;
  /** Absent for members and impls. */
  readonly definition?: Definition;
  readonly parent?: ApiItem;
  /** The inherent impl that holds it. */
  readonly block?: Located;
  /** The header of an impl. */
  readonly title?: string;
}

/** `exports` must not be empty, and must all lead to `definition` or to an alias of it. */
export function exportedItem(definition: Definition, exports: readonly [Export, ...Export[]]): ApiItem {
  const [first] = exports;
  const { crate, item } = definition.local ?? first.source;
  const paths = exports.map(({ path }) => path);
  // rustdoc shows the docs of a `pub use` before those of the item.
  const uses = exports
    .map(({ source }) => source.item)
    .filter((use) => innerOf(use, 'use')?.is_glob === false);
  const docs = [...new Set([...uses, item].map(docsOf))].filter(Boolean).join('\n\n');
  return {
    crate,
    item,
    name: first.name,
    kind: first.parent ? definition.kind : 'crate',
    access: first.isHidden ? 'hidden' : 'public',
    paths,
    module: first.parent?.path ?? first.path,
    crates: [...new Set(paths.map((path) => path.split('::', 1)[0] ?? ''))],
    docs,
    definition,
  };
}

export function memberItem(parent: ApiItem, item: Item, block?: Located): ApiItem {
  const name = item.name ?? '';
  const kind = itemKind(item);
  const hasOwnVisibility = block !== undefined || (kind === 'field' && parent.kind !== 'variant');
  let access: Access = isHidden(item) ? 'hidden' : 'public';
  if (hasOwnVisibility) access = accessOf(item);
  if (access === 'public' && block && isHidden(block.item)) access = 'hidden';
  return {
    crate: block?.crate ?? parent.crate,
    item,
    name,
    kind: kind === 'function' ? 'method' : kind,
    access,
    paths: parent.paths.map((path) => `${path}::${name}`),
    module: parent.module,
    crates: parent.crates,
    docs: docsOf(item),
    parent,
    block,
  };
}

/** The fields, variants or associated items that the item's own declaration holds, private ones too. */
export function declaredMembers(parent: ApiItem): ApiItem[] {
  const { crate, item } = parent;
  const ids =
    innerOf(item, 'enum')?.variants ??
    innerOf(item, 'trait')?.items ??
    innerOf(item, 'impl')?.items ??
    shapeOf(item)?.fields;
  return itemsOf(crate, ids ?? []).map((member) => memberItem(parent, member));
}

export interface Shape {
  readonly form: 'unit' | 'tuple' | 'named';
  readonly fields: readonly (Id | null)[];
  /** True when the JSON leaves out some fields. */
  readonly isPartial: boolean;
}

/** The fields of a struct, union or variant. */
export function shapeOf(item: Item): Shape | undefined {
  const kind = innerOf(item, 'struct')?.kind ?? innerOf(item, 'variant')?.kind;
  if (typeof kind === 'string') return { form: 'unit', fields: [], isPartial: false };
  if (kind && 'tuple' in kind)
    return { form: 'tuple', fields: kind.tuple, isPartial: kind.tuple.includes(null) };
  let named: { fields: readonly Id[]; has_stripped_fields: boolean } | undefined = innerOf(item, 'union');
  if (kind) named = 'plain' in kind ? kind.plain : kind.struct;
  return named && { form: 'named', fields: named.fields, isPartial: named.has_stripped_fields };
}

/** True when users can list all of its fields or variants, in a literal or a `match`. */
export const isExhaustive = memoized((parent: ApiItem): boolean => {
  const isPartial = innerOf(parent.item, 'enum')?.has_stripped_variants ?? shapeOf(parent.item)?.isPartial;
  if (isPartial !== false || isNonExhaustive(parent.item)) return false;
  return declaredMembers(parent).every(({ access }) => access === 'public');
});

/** True for an item of a trait that has no default. */
export function isRequired(item: Item): boolean {
  return (
    innerOf(item, 'function')?.has_body === false ||
    innerOf(item, 'assoc_const')?.value === null ||
    innerOf(item, 'assoc_type')?.type === null
  );
}

const NO_GENERICS: Generics = { params: [], where_predicates: [] };

export function genericsOf({ inner }: Item): Generics {
  const [details]: unknown[] = typeof inner === 'string' ? [] : Object.values(inner);
  return hasGenerics(details) ? details.generics : NO_GENERICS;
}

function hasGenerics(details: unknown): details is { readonly generics: Generics } {
  return typeof details === 'object' && details !== null && 'generics' in details;
}

export function docsOf(item: Item): string {
  return item.docs?.replaceAll('\r\n', '\n').trim() ?? '';
}

// Item ids. An id spells out where an item is defined, so every input names the same item alike, and a link to
// another crate's item needs no table.
//
//   struct:alloc::vec::Vec                  an item with a page: kind, crate key, definition path
//   struct:app::Unit#2                      the second item of that kind and path (inside a function body, say)
//   impl:app::shapes#3                      impls, imports and extern crates are numbered within their module
//   enum:core::option::Option/variant.Some  a member: its parent's id, then its anchor
//
// A crate key is the crate's name, with `@suffix` when two crates of one name meet. Exported `macro_rules!`
// macros, primitives and keywords are defined directly in their crate's root.

export type ItemId = string;

/** Spelt as in rustdoc's file names, anchors and classes. */
export const ITEM_KINDS = [
  'mod',
  'externcrate',
  'import',
  'struct',
  'enum',
  'union',
  'fn',
  'type',
  'static',
  'constant',
  'trait',
  'traitalias',
  'impl',
  'method',
  'tymethod',
  'structfield',
  'variant',
  'associatedtype',
  'associatedconstant',
  'macro',
  'attr',
  'derive',
  'primitive',
  'keyword',
  'attribute',
  'foreigntype',
] as const;

export type ItemKind = (typeof ITEM_KINDS)[number];

const KINDS_BY_NAME = new Map<string, ItemKind>(ITEM_KINDS.map((kind) => [kind, kind]));

/** `path` starts with the crate key. */
export function itemId(kind: ItemKind, path: readonly string[], ordinal?: number): ItemId {
  return `${kind}:${path.join('::')}${ordinal === undefined ? '' : `#${ordinal}`}`;
}

export function memberId(parent: ItemId, kind: ItemKind, name: string): ItemId {
  return `${parent}/${kind}.${name}`;
}

export function kindOf(id: ItemId): ItemKind {
  const slash = id.lastIndexOf('/');
  const name = slash < 0 ? id.slice(0, id.indexOf(':')) : id.slice(slash + 1, id.indexOf('.', slash));
  const kind = KINDS_BY_NAME.get(name);
  if (!kind) throw new Error(`malformed item id: ${id}`);
  return kind;
}

/** The owner of a member. Items of modules have none. */
export function parentOf(id: ItemId): ItemId | undefined {
  const slash = id.lastIndexOf('/');
  return slash < 0 ? undefined : id.slice(0, slash);
}

/** The item of a module that `id` is, or is a member of. */
export function ownerOf(id: ItemId): ItemId {
  const slash = id.indexOf('/');
  return slash < 0 ? id : id.slice(0, slash);
}

/** The definition path of the id's owner, starting with the crate key. */
export function pathOf(id: ItemId): string[] {
  const owner = ownerOf(id);
  const hash = owner.indexOf('#');
  return owner.slice(owner.indexOf(':') + 1, hash < 0 ? undefined : hash).split('::');
}

export function nameOf(id: ItemId): string {
  const slash = id.lastIndexOf('/');
  return slash < 0 ? crateName(pathOf(id).at(-1) ?? '') : id.slice(id.indexOf('.', slash) + 1);
}

/** The key of the crate that defines the item. */
export function crateOf(id: ItemId): string {
  const start = id.indexOf(':') + 1;
  let end = start;
  while (end < id.length && id[end] !== ':' && id[end] !== '#' && id[end] !== '/') end++;
  return id.slice(start, end);
}

/** Whether a crate key is that of `std`, or of one of the two crates that it is a facade for. */
export function isStandardCrate(key: string): boolean {
  return key === 'core' || key === 'alloc' || key === 'std';
}

export function crateName(key: string): string {
  const at = key.indexOf('@');
  return at < 0 ? key : key.slice(0, at);
}

/** The module in which the id's owner is defined. A crate's root has none. */
export function moduleOf(id: ItemId): ItemId | undefined {
  const kind = kindOf(ownerOf(id));
  const path = pathOf(id);
  if (kind === 'impl' || kind === 'import' || kind === 'externcrate') return itemId('mod', path);
  return path.length > 1 ? itemId('mod', path.slice(0, -1)) : undefined;
}

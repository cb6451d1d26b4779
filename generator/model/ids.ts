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

/** Spelled as in rustdoc's file names, anchors and classes. */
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
  const id = `${kind}:${path.join('::')}`;
  return ordinal === undefined ? id : `${id}#${ordinal}`;
}

export function memberId(parent: ItemId, kind: ItemKind, name: string): ItemId {
  return `${parent}/${kind}.${name}`;
}

export function kindOf(id: ItemId): ItemKind {
  const slash = lastSlash(id);
  const name = slash < 0 ? id.slice(0, id.indexOf(':')) : id.slice(slash + 1, id.indexOf('.', slash));
  const kind = KINDS_BY_NAME.get(name);
  if (!kind) throw new Error(`malformed item id: ${id}`);
  return kind;
}

/** The owner of a member. Items of modules have none. */
export function parentOf(id: ItemId): ItemId | undefined {
  const slash = lastSlash(id);
  return slash < 0 ? undefined : id.slice(0, slash);
}

/** The item of a module that `id` is, or is a member of. */
export function ownerOf(id: ItemId): ItemId {
  const slash = id.indexOf('/');
  return slash < 0 ? id : id.slice(0, slash);
}

/** The definition path of the id's owner, starting with the crate key. */
export function pathOf(id: ItemId): string[] {
  return id.slice(id.indexOf(':') + 1, pathEnd(id)).split('::');
}

export function nameOf(id: ItemId): string {
  const slash = lastSlash(id);
  if (slash >= 0) return id.slice(id.indexOf('.', slash) + 1);
  const end = pathEnd(id);
  return crateName(id.slice(lastColon(id, end) + 1, end));
}

/** A member's place on its owner's page, such as `method.new` or `variant.Some.field.0`. */
export function anchorOf(member: ItemId): string {
  return member.slice(member.indexOf('/') + 1).replace('/structfield.', '.field.');
}

/** The key of the crate that defines the item. */
export function crateOf(id: ItemId): string {
  const start = id.indexOf(':') + 1;
  const colon = id.indexOf(':', start);
  const end = pathEnd(id);
  return id.slice(start, colon < 0 || colon > end ? end : colon);
}

/** A faster `crateOf(id) === key` that allocates no string. */
export function isInCrate(id: ItemId, key: string): boolean {
  const start = id.indexOf(':') + 1;
  const end = start + key.length;
  return (
    id.startsWith(key, start) && (end === id.length || id[end] === ':' || id[end] === '#' || id[end] === '/')
  );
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
  const start = id.indexOf(':');
  const isNumbered = id.startsWith('impl:') || id.startsWith('import:') || id.startsWith('externcrate:');
  const end = isNumbered ? pathEnd(id) : lastColon(id, pathEnd(id)) - 1;
  return end > start ? `mod${id.slice(start, end)}` : undefined;
}

// Ids are parsed on hot paths, where V8 runs these `indexOf` loops faster than `split` or `lastIndexOf`.

function lastSlash(id: ItemId): number {
  let last = -1;
  for (let at = id.indexOf('/'); at >= 0; at = id.indexOf('/', at + 1)) last = at;
  return last;
}

function lastColon(id: ItemId, before: number): number {
  let last = id.indexOf(':');
  for (let at = id.indexOf('::', last); at >= 0 && at < before; at = id.indexOf('::', at + 2)) last = at + 1;
  return last;
}

function pathEnd(id: ItemId): number {
  const slash = id.indexOf('/');
  const hash = id.indexOf('#');
  const end = slash < 0 ? id.length : slash;
  return hash >= 0 && hash < end ? hash : end;
}

// Follows a link's path through modules, enums and traits, as the compiler's name resolution would.
import { groupBy } from '../../../../platform/grouping.js';
import { memoized } from '../../../../platform/lazy.js';
import type { SourcePoint } from '../../../model/attributes.js';
import { itemId, kindOf, moduleOf, nameOf, type ItemId } from '../../../model/ids.js';
import type { Item, Visibility } from '../../../model/items.js';
import type { Namespace } from '../../../model/library.js';
import { NAMED_PRIMITIVES } from '../../../model/types.js';
import type { World } from '../../../model/world.js';

/** Where a link was written. */
export interface LinkScope {
  readonly module: ItemId;
  /** What `Self` stands for. */
  readonly self?: ItemId;
  /** A `macro_rules!` further down is not yet in scope. */
  readonly at?: SourcePoint;
}

const PRIMITIVE_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...[...NAMED_PRIMITIVES, ...'slice array tuple unit pointer reference fn never'.split(' ')].map(
    (name) => [name, name] as const,
  ),
  ...Object.entries({ true: 'bool', false: 'bool', '&str': 'str', '!': 'never' }),
  ...Object.entries({ '*const': 'pointer', '*mut': 'pointer', '&': 'reference', '&mut': 'reference' }),
]);

/** A primitive's id names the crate that has its page. */
export function primitiveNamed(world: World, text: string): ItemId | undefined {
  const name = PRIMITIVE_SPELLINGS.get(text);
  return name && (world.pageOf(name) ?? itemId('primitive', ['core', name]));
}

export function resolvePath(
  world: World,
  scope: LinkScope,
  path: string,
  namespace: Namespace,
): ItemId | undefined {
  const id = follow(world, scope, path.split('::'), namespace);
  if (id === undefined) return namespace === 'type' ? primitiveNamed(world, path) : undefined;
  const kind = kindOf(id);
  if (kind === 'primitive') return primitiveNamed(world, nameOf(id));
  // A constructor has no page of its own.
  return namespace === 'value' && (kind === 'struct' || kind === 'variant') ? undefined : id;
}

export function namespaceOf(member: Item): Namespace {
  return member.kind === 'associatedtype' || member.kind === 'variant' ? 'type' : 'value';
}

export function itemsNamed(items: readonly Item[], name: string, namespace: Namespace): Item[] {
  return (byName(items).get(name) ?? []).filter((item) => namespaceOf(item) === namespace);
}

const byName = memoized((items: readonly Item[]) => groupBy(items, ({ name }) => name));

function follow(
  world: World,
  scope: LinkScope,
  segments: string[],
  namespace: Namespace,
): ItemId | undefined {
  const name = segments.at(-1) ?? '';
  if (segments.length === 1) return firstSegment(world, scope, name, namespace);
  if (segments.length === 2 && segments[0] === '') return globalName(world, scope, name, namespace);
  if (segments[0] === 'Self' || segments.length > MAX_SEGMENTS) return undefined;
  const container = follow(world, scope, segments.slice(0, -1), 'type');
  if (container === undefined) return undefined;
  const kind = kindOf(container);
  if (kind === 'trait') {
    return itemsNamed(world.trait(container)?.items ?? [], name, namespace)[0]?.id;
  }
  if (kind === 'mod' && name === 'super') return namespace === 'type' ? moduleOf(container) : undefined;
  const binding = kind === 'mod' || kind === 'enum' ? world.lookup(container, name, namespace) : undefined;
  return binding && isAccessible(binding.visibility, scope.module) ? binding.id : undefined;
}

/** A link cannot name what code in its place could not, even with `--document-private-items`. */
function isAccessible(visibility: Visibility, from: ItemId | undefined): boolean {
  if (typeof visibility === 'string' || visibility.restrictedTo === from) return true;
  return from !== undefined && isAccessible(visibility, moduleOf(from));
}

const MAX_SEGMENTS = 64;

function firstSegment(
  world: World,
  scope: LinkScope,
  name: string,
  namespace: Namespace,
): ItemId | undefined {
  const library = world.libraryOf(scope.module);
  if (namespace === 'type') {
    if (name === 'crate') return library?.root;
    if (name === 'self') return scope.module;
    if (name === 'super') return moduleOf(scope.module);
    if (name === 'Self') return scope.self;
  }
  const id = library?.lookupInScope(scope.module, name, namespace);
  return id !== undefined && namespace === 'macro' && isDefinedLater(world, scope, id, name) ? undefined : id;
}

function isDefinedLater(world: World, { module, at }: LinkScope, macro: ItemId, name: string): boolean {
  const span = world.item(macro)?.span;
  if (!at || !span || span.crate !== at.crate || span.file !== at.file) return false;
  const item = world.item(macro);
  const isItsOwnComment = item?.docs.some(({ start }) => start?.line === at.line);
  return span.line > at.line && !isItsOwnComment && !world.lookup(module, name, 'macro');
}

/** `::name` is a crate, or before 2018 an item of the crate's root. */
function globalName(
  world: World,
  { module }: LinkScope,
  name: string,
  namespace: Namespace,
): ItemId | undefined {
  const library = world.libraryOf(module);
  if (!library) return undefined;
  if (library.info().edition === 2015) return library.lookupInScope(library.root, name, namespace);
  const key = library.info().externs?.[name];
  const crate = library
    .dependencies()
    .find((other) => (key === undefined ? other.name === name : other.key === key));
  return namespace === 'type'
    ? (crate?.root ?? (name === library.name ? library.root : undefined))
    : undefined;
}

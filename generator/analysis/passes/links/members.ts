// Finds what `Type::name` can mean: a variant, an inherent member, a member of a trait in scope, or a field.
import { memoized } from '../../../../platform/lazy.js';
import { kindOf, memberId, nameOf, ownerOf, parentOf, type ItemId } from '../../../model/ids.js';
import { childrenOf, type ImplItem, type Item } from '../../../model/items.js';
import { INHERENT, type Namespace } from '../../../model/library.js';
import { headOf, NAMED_PRIMITIVES, type Type, type TypeHead } from '../../../model/types.js';
import type { World } from '../../../model/world.js';
import { primitiveNamed, itemsNamed } from './paths.js';

export interface Candidate {
  /** As in `DocLink`: a member's id is prefixed by the item whose page shows it. */
  readonly target: ItemId;
  /** Where it is defined. */
  readonly definition: ItemId;
  /** The member itself, when the search has already loaded it. */
  readonly member?: Item;
}

export interface MemberQuery {
  readonly name: string;
  readonly namespace: Namespace;
  /** Its traits are in scope. */
  readonly module: ItemId;
  readonly fieldsOnly: boolean;
}

export function findMembers(world: World, owner: ItemId, query: MemberQuery): Candidate[] {
  const type = kindOf(owner) === 'type' ? aliasTarget(world, owner) : owner;
  if (type === undefined) return [];
  const item = kindOf(type) === 'primitive' ? undefined : world.item(type);
  const matching = (items: readonly Item[]): Item[] => itemsNamed(items, query.name, query.namespace);
  // An alias's page shows the fields and variants, but leaves impls to the type's own page.
  const own = matching(item && item.kind !== 'mod' ? childrenOf(item) : []).map((member) =>
    shownOn(owner, member),
  );
  const comesFirst =
    item?.kind === 'trait' || item?.kind === 'variant' || (item?.kind === 'enum' && own.length > 0);
  if (comesFirst || query.fieldsOnly) return own;

  const head = kindOf(type) === 'primitive' ? nameOf(type) : type;
  let members = matching(membersOfAll(world.implsFor(head, INHERENT)));
  if (members.length === 0 && hasTraitMembers(type))
    members = traitMembers(world, world.implsFor(head), query.module, matching);
  return members.length > 0 ? members.map((member) => shownOn(type, member)) : own;
}

const membersOfAll = memoized((impls: readonly ImplItem[]) => impls.flatMap(({ items }) => items));

/** The item or primitive that a type's links start from. */
export function pageOfType(world: World, type: Type): ItemId | undefined {
  const head: TypeHead | undefined = headOf(type);
  return head && (primitiveNamed(world, head) ?? head);
}

/** The field of `Alias::Variant::field` and of `Self::Variant::field`, given what the first two segments found. */
export function findVariantField(world: World, variant: Candidate, name: string): Candidate[] {
  const item = world.item(variant.definition);
  const fields = item?.kind === 'variant' ? item.fields : [];
  return fields.filter((field) => field.name === name).map((field) => shownOn(variant.target, field));
}

/** rustdoc finds none for `slice`, `tuple` and the like, which stand for many types. */
function hasTraitMembers(type: ItemId): boolean {
  return kindOf(type) !== 'primitive' || NAMED_PRIMITIVES.has(nameOf(type)) || nameOf(type) === 'never';
}

function aliasTarget(world: World, alias: ItemId): ItemId | undefined {
  const item = world.item(alias);
  return item?.kind === 'type' ? pageOfType(world, world.expandAliases(item.type)) : undefined;
}

function shownOn(page: ItemId, member: Item): Candidate {
  // On a type's page, a trait's required method is a method like any other.
  const isImplemented = member.kind === 'tymethod' && ownerOf(member.id) !== page;
  const target =
    parentOf(member.id) === page
      ? member.id
      : memberId(page, isImplemented ? 'method' : member.kind, member.name);
  return { target, definition: member.id, member };
}

function traitMembers(
  world: World,
  impls: readonly ImplItem[],
  module: ItemId,
  matching: (items: readonly Item[]) => Item[],
): Item[] {
  const inScope = new Set(world.libraryOf(module)?.traitsInScope(module));
  return impls.flatMap((impl) => {
    if (impl.negative || impl.synthetic || !inScope.has(impl.trait?.id ?? '')) return [];
    const written = matching(impl.items);
    return written.length > 0 ? written : matching(world.trait(impl.trait?.id)?.items ?? []);
  });
}

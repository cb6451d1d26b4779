// Refuses a `#[doc(alias)]` that search could not use.
import type { Attribute } from '../../../model/attributes.js';
import type { Item } from '../../../model/items.js';
import type { PassContext } from '../pass.js';
import { isTraitImplMember } from '../linter/declarations.js';

/** `entries` are those of the item's `#[doc(…)]`. */
export function checkAliases(item: Item, entries: readonly Attribute[], context: PassContext): void {
  for (const alias of entries.flatMap((entry) => (entry.name === 'alias' ? (entry.list ?? [entry]) : []))) {
    const message = placementProblem(item, context) ?? aliasProblem(alias, item);
    if (message) context.reporter.report({ level: 'error', message, span: alias.span });
  }
}

function placementProblem(item: Item, { world }: PassContext): string | undefined {
  if (item.id === world.local.root) return 'a crate cannot have a `doc(alias)`';
  if (item.kind === 'impl') return 'an impl block cannot have a `doc(alias)`';
  const isTraits = item.kind !== 'method' && isTraitImplMember(world, item.id);
  return isTraits ? 'put this `doc(alias)` on the member of the trait, not of its impl' : undefined;
}

function aliasProblem({ name, value }: Attribute, item: Item): string | undefined {
  if (value === undefined || (name !== '' && name !== 'alias'))
    return 'expected `alias = "a"` or `alias("a", "b")`';
  if (value === '') return 'an alias cannot be empty';
  if (/["']|[^\S ]/.test(value)) return 'an alias cannot hold quotes, or white space other than spaces';
  if (value.trim() !== value) return 'an alias cannot start or end with a space';
  return value === item.name ? `the alias \`${value}\` is the item's own name` : undefined;
}

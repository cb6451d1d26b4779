// The bounds on one type as rustdoc puts them together from rustc's predicates, where `Item = T` stands by itself.
import type { ItemId } from '../../model/ids.js';
import type { TraitItem } from '../../model/items.js';
import type { Bound, Constraint, TraitBound } from '../../model/types.js';
import { distinct } from '../../model/where-clauses.js';
import type { World } from '../../model/world.js';
import { SIZED } from '../traits/known-items.js';

/** Each bound is there once, and each `Name = Type` is on the first bound whose trait has that associated type. */
export function storedBounds(written: readonly Bound[], world: World): readonly Bound[] {
  if (written.length < 2) return written;
  const bounds = [...written];
  written.forEach((bound, from) => {
    if (from === 0 || bound.kind !== 'trait') return;
    const kept = constraintsOf(bound).filter((constraint) => {
      const owner = declaringTrait(bound, constraint.name, world);
      // The `Output` of `Add<u8>` is not that of `Add<u16>`, although rustdoc takes it to be.
      if (!owner || owner.generics.params.length > 0) return true;
      const to = bounds.findIndex(
        (other) => other.kind === 'trait' && declaringTrait(other, constraint.name, world) === owner,
      );
      const first = bounds[to];
      if (to === from || first?.kind !== 'trait') return true;
      bounds[to] = withConstraints(first, distinct([...constraintsOf(first), constraint]));
      return false;
    });
    if (kept.length < constraintsOf(bound).length) bounds[from] = withConstraints(bound, kept);
  });
  return distinct(bounds).sort((a, b) => rank(a) - rank(b));
}

/** `Sized` is stored first, and `?Sized` is added at the end. */
function rank(bound: Bound): number {
  if (isSized(bound)) return 0;
  return bound.kind === 'trait' && bound.modifier === '?' ? 2 : 1;
}

export function isSized(bound: Bound): boolean {
  return bound.kind === 'trait' && bound.trait.id === SIZED && bound.modifier !== '?';
}

function constraintsOf({ trait: { args } }: TraitBound): readonly Constraint[] {
  return args?.kind === 'angle' ? args.constraints : [];
}

function withConstraints(bound: TraitBound, constraints: readonly Constraint[]): TraitBound {
  const args = bound.trait.args?.kind === 'angle' ? bound.trait.args.args : [];
  const isEmpty = args.length === 0 && constraints.length === 0;
  return {
    ...bound,
    trait: { ...bound.trait, args: isEmpty ? undefined : { kind: 'angle', args, constraints } },
  };
}

export function declaringTrait(bound: TraitBound, name: string, world: World): TraitItem | undefined {
  const traits = new Set<ItemId | undefined>([bound.trait.id]);
  for (const id of traits) {
    const trait = world.trait(id);
    if (trait?.items.some((member) => member.kind === 'associatedtype' && member.name === name)) return trait;
    for (const parent of trait?.bounds ?? []) if (parent.kind === 'trait') traits.add(parent.trait.id);
  }
  return undefined;
}

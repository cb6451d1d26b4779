// Trait objects as rustc stores them: their traits in a fixed order, and a lifetime wherever it is not the default.
import type { ItemId } from '../../model/ids.js';
import type { TraitBound, Type } from '../../model/types.js';
import { boundsOn } from '../../model/where-clauses.js';
import type { World } from '../../model/world.js';

export const STATIC = "'static";

/** rustc sorts auto traits by a hash of their paths, which changes between releases. This is the order in Rust 1.97. */
const AUTO_TRAIT_ORDER: readonly (ItemId | undefined)[] = [
  'trait:core::panic::unwind_safe::RefUnwindSafe',
  'trait:core::panic::unwind_safe::UnwindSafe',
  'trait:core::marker::Sync',
  'trait:core::marker::Unpin',
  'trait:core::marker::Send',
];

/** The principal trait, and then the auto traits. */
export function inStoredOrder(traits: readonly TraitBound[]): readonly TraitBound[] {
  const rank = ({ trait }: TraitBound): number => AUTO_TRAIT_ORDER.indexOf(trait.id);
  return traits.length < 2 ? traits : traits.toSorted((a, b) => rank(a) - rank(b));
}

/** `lifetime` is the one that a trait object has at this place when it states none. */
export function withoutObjectDefault(type: Type, lifetime: string | undefined): Type {
  return type.kind === 'dyn' && type.lifetime === lifetime ? { ...type, lifetime: undefined } : type;
}

/** Where nothing around it gives a lifetime, an object is `'static`, unless its trait has another lifetime bound. */
export function withoutStaticDefault(type: Type, world: World): Type {
  return type.kind === 'dyn' && defaultsToStatic(type.traits, world)
    ? withoutObjectDefault(type, STATIC)
    : type;
}

/** An object that is written by itself, as an alias's or an impl's type, is `'static` wherever it is put later. */
export function asStandaloneObject(type: Type, world: World): Type {
  if (type.kind !== 'dyn' || type.lifetime !== undefined) return type;
  return defaultsToStatic(type.traits, world) ? { ...type, lifetime: STATIC } : type;
}

/** The bound of a trait such as `Any: 'static` overrides the lifetime of the reference to its object. */
export function withTraitLifetime(type: Type, world: World): Type {
  if (type.kind !== 'dyn' || type.lifetime !== undefined) return type;
  return lifetimeBounds(type.traits, world).includes(STATIC) ? { ...type, lifetime: STATIC } : type;
}

function defaultsToStatic(bounds: readonly TraitBound[], world: World): boolean {
  return lifetimeBounds(bounds, world).every((name) => name === STATIC);
}

/** The lifetimes that traits, or their supertraits, require `Self` to outlive. */
function lifetimeBounds(bounds: readonly TraitBound[], world: World): string[] {
  const lifetimes: string[] = [];
  const traits = new Set(bounds.map(({ trait }) => trait.id));
  for (const id of traits) {
    const trait = world.trait(id);
    for (const bound of trait ? [...trait.bounds, ...boundsOn('Self', trait.generics)] : []) {
      if (bound.kind === 'trait') traits.add(bound.trait.id);
      else if (bound.kind === 'lifetime') lifetimes.push(bound.name);
    }
  }
  return lifetimes;
}

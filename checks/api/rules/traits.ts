// Rules for traits and their associated items.
import { innerOf } from '../model/attributes.js';
import { isRequired } from '../model/items.js';
import { isSealed } from '../types/sealing.js';
import type { Side } from '../types/side.js';
import type { Predicate } from '../types/term.js';
import {
  bounds,
  boundsAlone,
  breaking,
  code,
  compatible,
  isImplemented,
  isOpenTrait,
  type Rules,
  signatureDiff,
  unlessImplemented,
} from './rule.js';

export const TRAIT_RULES: Rules = {
  'trait-sealed': (pair) =>
    isOpenTrait(pair) && pair.after.definition && isSealed(pair.sides.after, pair.after.definition)
      ? breaking('The trait is now sealed, so users can no longer implement it')
      : undefined,

  'trait-unsealed': (pair) =>
    !isOpenTrait(pair) && pair.after.definition && !isSealed(pair.sides.after, pair.after.definition)
      ? compatible('The trait is no longer sealed, so users can implement it')
      : undefined,

  'supertrait-added': (pair) => {
    const gained = nameable(pair.sides.after, signatureDiff(pair).gainedGuarantees);
    if (gained.length === 0) return undefined;
    const reason = `It now requires ${bounds(gained)}`;
    return isOpenTrait(pair)
      ? breaking(`${reason} of every impl`)
      : compatible(`${reason}, but the trait is sealed`);
  },

  'supertrait-removed': (pair) => {
    const lost = nameable(pair.sides.before, signatureDiff(pair).lostGuarantees);
    return lost.length > 0 ? breaking(`It no longer implies ${bounds(lost)}`) : undefined;
  },

  'trait-unsafety-changed': (pair) => {
    const [old, current] = [pair.before, pair.after].map(({ item }) => innerOf(item, 'trait')?.is_unsafe);
    if (old === current) return undefined;
    const reason = `The trait is ${current ? 'now' : 'no longer'} ${code('unsafe')}`;
    return isOpenTrait(pair) ? breaking(`${reason}, so its impls must change`) : compatible(reason);
  },

  'dyn-compatibility-changed': ({ before, after }) => {
    const [old, current] = [before, after].map(({ item }) => innerOf(item, 'trait')?.is_dyn_compatible);
    if (old === current) return undefined;
    return old
      ? breaking(`The trait is no longer dyn compatible, so ${code(`dyn ${after.name}`)} does not compile`)
      : compatible('The trait is now dyn compatible');
  },
};

export const TRAIT_ITEM_RULES: Rules = {
  'default-changed': (pair) => {
    const [old, current] = [isRequired(pair.before.item), isRequired(pair.after.item)];
    if (pair.parent?.before.kind !== 'trait' || old === current) return undefined;
    if (old) return compatible('It now has a default');
    return isImplemented(pair)
      ? breaking('It no longer has a default, so every impl of the trait must give it')
      : compatible('It no longer has a default, but the trait is sealed');
  },
};

export const ASSOCIATED_TYPE_RULES: Rules = {
  'associated-type-bounds-added': (pair) => {
    const gained = signatureDiff(pair).gainedGuarantees;
    return gained.length > 0
      ? unlessImplemented(pair, `It now has the bound ${boundsAlone(gained)}`)
      : undefined;
  },

  'associated-type-bounds-removed': (pair) => {
    const lost = nameable(pair.sides.before, signatureDiff(pair).lostGuarantees);
    return lost.length > 0 ? breaking(`Users can no longer rely on ${bounds(lost)}`) : undefined;
  },
};

/** A bound that users cannot name only seals the trait, which has its own rule. */
function nameable({ surface }: Side, predicates: readonly Predicate[]): Predicate[] {
  return predicates.filter(
    ({ bound }) => !bound.definition || surface.accessTo(bound.definition) === 'public',
  );
}

// Rules for the impls of traits. Auto traits are judged together, at their type.
import { innerOf } from '../model/attributes.js';
import { type ApiItem, declaredMembers, isExhaustive } from '../model/items.js';
import { isSealed } from '../types/sealing.js';
import type { Side, Sides, TraitImpl } from '../types/side.js';
import { diffSignatures } from '../types/signature-diff.js';
import { Solver } from '../types/solver.js';
import { AUTO_TRAITS, stdNameOf, stdTerm } from '../types/std-facts.js';
import type { Predicate } from '../types/term.js';
import {
  bounds,
  breaking,
  code,
  compatible,
  insteadOf,
  listed,
  mayBreak,
  type Pair,
  type Rules,
  signatureDiff,
} from './rule.js';

/** An impl that only one side has, of a trait and a type that both have. */
export interface LoneImpl {
  readonly sides: Sides;
  readonly impl: TraitImpl;
  /** The type or trait that it is listed under. */
  readonly owner: Pair;
}

export const IMPL_REMOVAL_RULES: Rules<LoneImpl> = {
  'drop-removed': ({ impl }) =>
    stdNameOf(impl.trait) === 'Drop'
      ? compatible('The type no longer has a destructor of its own')
      : undefined,

  'impl-removed': () => breaking('The impl was removed'),
};

export const IMPL_ADDITION_RULES: Rules<LoneImpl> = {
  'blanket-impl-added': ({ sides, impl: { self, trait, declaration } }) => {
    const covered = self.kind === 'reference' ? self.args[1] : self;
    const old = trait.definition && sides.identity.counterpart(trait.definition);
    if (covered?.kind !== 'param' || !old?.local || isSealed(sides.before, old)) return undefined;
    // No type of a user's can yet have a trait that is new or sealed.
    const isOutOfReach = declaration.requirements.some(({ subject, bound: { definition } }) => {
      if (subject.id !== covered.id || !definition?.local) return false;
      return !sides.identity.counterpart(definition) || sides.after.surface.accessTo(definition) !== 'public';
    });
    return isOutOfReach
      ? undefined
      : mayBreak('This blanket impl is new', `users' impls that overlap with it`);
  },

  'drop-added': ({ sides, impl, owner }) => {
    if (stdNameOf(impl.trait) !== 'Drop') return undefined;
    const hasMovableField = (parent: ApiItem): boolean =>
      declaredMembers(parent).some((member) => {
        if (member.access !== 'public') return false;
        const { output } = sides.before.declarationOf(member);
        return output
          ? !new Solver(sides, []).holds({ subject: output, bound: stdTerm('Copy') })
          : hasMovableField(member);
      });
    return hasMovableField(owner.before)
      ? mayBreak('The type now has a destructor', 'code that moves out of its fields')
      : undefined;
  },

  'impl-added': () => compatible('The impl is new'),
};

export const IMPL_RULES: Rules = {
  'associated-type-changed': ({ sides, before, after }) => {
    const current = new Map(
      declaredMembers(after).map((member) => [`${member.kind} ${member.name}`, member]),
    );
    const changes = declaredMembers(before).flatMap((old) => {
      const member =
        innerOf(old.item, 'assoc_type') && old.access === 'public' && current.get(`${old.kind} ${old.name}`);
      const change = member && signatureDiff({ sides, before: old, after: member }).output;
      return change ? [`${code(old.name)} is now ${insteadOf(change)}`] : [];
    });
    return changes.length > 0 ? breaking(`Its ${listed(changes.sort())}`) : undefined;
  },

  'impl-lifetimes-changed': (pair) =>
    signatureDiff(pair).lifetimesDiffer
      ? mayBreak('It is now for other lifetimes', 'code that uses it with the old ones')
      : undefined,
};

export const AUTO_TRAIT_RULES: Rules = {
  'auto-trait-lost': (pair) => {
    const lost = [...AUTO_TRAITS].filter(
      (name) =>
        hasTrait(pair.sides.before, pair.before, name) &&
        hasTrait(pair.sides.after, pair.after, name) === false,
    );
    return lost.length > 0 ? breaking(`It is no longer ${listed(lost.map(code), 'or')}`) : undefined;
  },

  'auto-trait-narrowed': (pair) => {
    const narrowed = [...AUTO_TRAITS].flatMap((name) => {
      const conditions = newConditions(pair, name);
      return conditions.length > 0 ? [`${code(name)} only if ${bounds(conditions)}`] : [];
    });
    return narrowed.length > 0 ? breaking(`It is now ${listed(narrowed)}`) : undefined;
  },

  'auto-trait-gained': (pair) => {
    const gained = [...AUTO_TRAITS].filter(
      (name) =>
        hasTrait(pair.sides.before, pair.before, name) === false &&
        hasTrait(pair.sides.after, pair.after, name),
    );
    return gained.length > 0 ? compatible(`It is now ${listed(gained.map(code))}`) : undefined;
  },

  'no-longer-sized': ({ sides, before, after }) =>
    !sides.before.stdImplOf(before, 'Sized') && sides.after.stdImplOf(after, 'Sized')?.impl.is_negative
      ? breaking(`It is no longer ${code('Sized')}`)
      : undefined,

  'structural-equality-lost': ({ sides, before, after }) => {
    const isDerived = (side: Side, type: ApiItem): boolean | undefined =>
      side.stdImplOf(type, 'PartialEq')?.item.attrs.includes('automatically_derived');
    if (!isDerived(sides.before, before) || isDerived(sides.after, after) !== false) return undefined;
    const hasConstants =
      before.kind === 'enum' ||
      isExhaustive(before) ||
      sides.before
        .membersOf(before)
        .some(({ kind, access }) => kind === 'associated constant' && access === 'public');
    return hasConstants
      ? mayBreak(
          `Its ${code('PartialEq')} is no longer derived`,
          'patterns that name a constant of this type',
        )
      : undefined;
  },
};

/** Undefined where the JSON does not say. */
export function hasTrait(side: Side, type: ApiItem, name: string): boolean | undefined {
  const impls = side.traitImplsOf(type).filter(({ trait }) => stdNameOf(trait) === name);
  return impls.length > 0 ? impls.some(({ impl }) => !impl.is_negative) : undefined;
}

/** The conditions of an auto trait that are new. rustdoc repeats the type's own bounds among them, which are left out. */
function newConditions(pair: Pair, name: string): Predicate[] {
  const { sides, before, after } = pair;
  const implsOf = (side: Side, type: ApiItem): TraitImpl[] =>
    side.traitImplsOf(type).filter(({ trait, impl }) => stdNameOf(trait) === name && !impl.is_negative);
  const current = implsOf(sides.after, after);
  const ownBounds = signatureDiff(pair).tightened.map(({ bound }) => bound.id);
  return implsOf(sides.before, before).flatMap((old) => {
    for (const { declaration, impl } of current) {
      if (declaration.requirements.length === 0) return [];
      const { self, tightened } = diffSignatures(sides, old.declaration, declaration, false);
      const isCondition = ({ bound }: Predicate): boolean =>
        !ownBounds.includes(bound.id) &&
        (AUTO_TRAITS.has(stdNameOf(bound)) || !(impl.is_synthetic || old.impl.is_synthetic));
      if (!self) return tightened.filter(isCondition);
    }
    return [];
  });
}

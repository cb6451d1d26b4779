// Decides whether users can implement a trait without leaving the public API.
import { innerOf, isHidden } from '../model/attributes.js';
import { type Definition, itemsOf, type Located } from '../model/definitions.js';
import { isRequired } from '../model/items.js';
import type { Side, TraitImpl } from './side.js';
import { stdNameOf } from './std-facts.js';
import { SELF, subterms, type Term, term } from './term.js';

const verdicts = new WeakMap<Definition, boolean>();

export function isSealed(side: Side, trait: Definition): boolean {
  let verdict = verdicts.get(trait);
  if (verdict === undefined) {
    // A blanket impl can lead back here. A bound that needs itself cannot be met.
    verdicts.set(trait, true);
    verdict = trait.local !== undefined && findSeal(side, trait, trait.local);
    verdicts.set(trait, verdict);
  }
  return verdict;
}

function findSeal(side: Side, definition: Definition, trait: Located): boolean {
  const supertraits = side.declare(trait).guarantees.map(({ bound }) => bound);
  if (supertraits.some((bound) => !canSatisfy(side, bound))) return true;
  if (blanketImpls(side, definition).some((impl) => coversAll(impl, supertraits))) return true;
  const required = itemsOf(trait.crate, innerOf(trait.item, 'trait')?.items ?? []).filter(isRequired);
  return required.some((item) => {
    const { inputs, output, requirements } = side.declare({ crate: trait.crate, item }, trait.item);
    const written = [...inputs, ...(output ? [output] : []), ...requirements.map(({ bound }) => bound)];
    return isHidden(item) || written.some((type) => !canName(side, type));
  });
}

/** Whether a type of the user's can meet the bound, by an impl of its own or by a blanket impl. */
function canSatisfy(side: Side, bound: Term): boolean {
  const { definition } = bound;
  if (!definition) return true;
  if (side.surface.accessTo(definition) === 'public' && !isSealed(side, definition)) return true;
  if (satisfying.has(definition)) return false;
  satisfying.add(definition);
  const isCovered = blanketImpls(side, definition).some(({ declaration }) =>
    declaration.requirements.every((requirement) => canSatisfy(side, requirement.bound)),
  );
  satisfying.delete(definition);
  return isCovered;
}

const satisfying = new WeakSet<Definition>();

/** The impls for `T`, `&T` and `&mut T`, which all apply to types that the user's crate may write impls for. */
function blanketImpls(side: Side, trait: Definition): TraitImpl[] {
  const id = side.normalizer.keyOf(trait);
  const selves = [term('reference', ''), term('reference', 'mut')];
  const impls = new Set(selves.flatMap((self) => side.genericImpls(id, self)));
  return [...impls].filter(({ self }) => (self.kind === 'reference' ? self.args[1] : self)?.kind === 'param');
}

/** An extension trait: every type that could implement it already does, so a user's impl would conflict. */
function coversAll({ self, declaration }: TraitImpl, supertraits: readonly Term[]): boolean {
  const impliesSized = supertraits.some((bound) => ['Sized', 'Clone', 'Copy'].includes(stdNameOf(bound)));
  return (
    self.kind === SELF.kind &&
    declaration.requirements.every(({ subject, bound }) => {
      if (stdNameOf(bound) === 'Sized') return impliesSized || subject.id !== self.id;
      return subject.id === self.id && supertraits.some(({ id }) => id === bound.id);
    })
  );
}

function canName(side: Side, type: Term): boolean {
  if (type.isDefault) return true;
  if (type.alias) return subterms(...type.alias.args).every((arg) => canName(side, arg));
  if (type.definition && side.surface.accessTo(type.definition) !== 'public') return false;
  // `Self::Name` can be written without naming the trait that declares it.
  const parts = type.kind === 'projection' ? type.args.slice(0, 1) : type.args;
  return parts.every((part) => canName(side, part));
}

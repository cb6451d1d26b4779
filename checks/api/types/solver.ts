// Tries to prove a bound from other bounds, from the new side's impls, and from what is known of the standard library.
import { innerOf } from '../model/attributes.js';
import { itemsOf } from '../model/definitions.js';
import { Matcher } from './match.js';
import { isLifetime } from './normalize.js';
import { printTerm } from './print.js';
import type { Sides, TraitImpl } from './side.js';
import {
  AS_REF,
  COMMON_TRAITS,
  DEFAULTS_TO_SELF,
  FROM,
  stdNameOf,
  stdTerm,
  SUPERTRAITS,
  UNSIZED_TYPES,
} from './std-facts.js';
import {
  isBinding,
  isVariable,
  type Predicate,
  SELF,
  STATIC,
  substitute,
  substitutePredicate,
  subterms,
  type Term,
  termKey,
} from './term.js';

/** Impls can require each other without end. */
const MOST_STEPS = 6;
const MOST_FACTS = 500;
const NO_VARIABLES: ReadonlySet<string> = new Set();

/** A `false` from it means "not proven". Only the impls of the given crates are known in full. */
export class Solver {
  private readonly facts: Predicate[];

  constructor(
    private readonly sides: Sides,
    given: readonly Predicate[],
  ) {
    this.facts = [...given];
    const known = new Set<string>();
    for (const fact of this.facts) {
      const key = predicateKey(fact);
      if (!known.has(key) && known.size < MOST_FACTS) this.facts.push(...this.supertraitsOf(fact));
      known.add(key);
    }
  }

  holds(goal: Predicate, depth = 0): boolean {
    const { subject, bound } = goal;
    if (depth > MOST_STEPS) return false;
    if (isLifetime(bound)) return this.outlives(subject, bound);
    if (this.facts.some((fact) => isSame(subject, fact.subject) && implies(fact.bound, bound))) return true;
    if (this.holdsInStd(goal, (subgoal) => this.holds(subgoal, depth + 1))) return true;
    return this.sides.after
      .candidates(withoutBindings(bound), subject)
      .some((impl) => this.applies(impl, goal, depth));
  }

  private outlives(subject: Term, lifetime: Term): boolean {
    const isLongEnough = ({ id }: Term): boolean => id === lifetime.id || id === STATIC.id;
    const isGiven = (part: Term): boolean =>
      this.facts.some(
        (fact) => isSame(fact.subject, part) && (isLongEnough(fact.bound) || stdNameOf(fact.bound) === 'Any'),
      );
    const variables = subterms(subject).filter(isVariable);
    return isGiven(subject) || variables.every((part) => isLongEnough(part) || isGiven(part));
  }

  private applies(candidate: TraitImpl, { subject, bound }: Predicate, depth: number): boolean {
    const { declaration, impl, crate, item } = candidate;
    const matcher = new Matcher(declaration.variables);
    if (impl.is_negative || !matcher.matchAll(declaration.header, [subject, withoutBindings(bound)]))
      return false;
    const bindingsAgree = bound.args.filter(isBinding).every(({ name, args: [wanted] }) => {
      const member = itemsOf(crate, impl.items).find(
        (each) => each.name === name && innerOf(each, 'assoc_type'),
      );
      const value = member && this.sides.after.declare({ crate, item: member }, item).output;
      return value && wanted && isSame(substitute(value, matcher.values), wanted);
    });
    return (
      bindingsAgree &&
      declaration.requirements.every((each) =>
        this.holds(substitutePredicate(each, matcher.values), depth + 1),
      )
    );
  }

  private holdsInStd({ subject, bound }: Predicate, holds: (goal: Predicate) => boolean): boolean {
    const name = stdNameOf(bound);
    const [argument] = bound.args;
    const [, referent] = subject.kind === 'reference' ? subject.args : [];
    switch (name) {
      case 'Sized':
        return this.isSized(subject);
      case 'From':
        if (!argument) return false;
        if (stdNameOf(subject) === 'Option' && subject.args.some((inner) => isSame(inner, argument)))
          return true;
        return (
          isSame(subject, argument) || (FROM[plainName(subject)]?.includes(plainName(argument)) ?? false)
        );
      case 'Into':
        return argument !== undefined && holds({ subject: argument, bound: stdTerm('From', [subject]) });
      case 'TryInto':
        return (
          argument !== undefined &&
          holds({ subject: argument, bound: stdTerm('TryFrom', [subject, ...bound.args.slice(1)]) })
        );
      case 'TryFrom':
        return bound.args.length === 1 && holds({ subject, bound: stdTerm('From', bound.args) });
      case 'Borrow':
        return argument !== undefined && isSame(referent ?? subject, argument);
      case 'AsRef':
        if (referent) return holds({ subject: referent, bound });
        return argument !== undefined && (AS_REF[plainName(subject)]?.includes(plainName(argument)) ?? false);
      case 'ToString':
        return holds({ subject, bound: stdTerm('Display') });
      case 'IntoIterator':
        return (
          holds({ subject, bound: stdTerm('Iterator', bound.args) }) || yieldsElements(subject, argument)
        );
      case 'Fn':
      case 'FnMut':
      case 'FnOnce':
        return isCallable(subject, bound);
      default:
        return subject.kind === 'dyn'
          ? this.objectHas(subject, bound)
          : hasCommonTrait(subject, bound, holds);
    }
  }

  private objectHas(object: Term, bound: Term): boolean {
    const facts = object.args.map((each) => ({ subject: SELF, bound: each }));
    return new Solver(this.sides, facts).facts.some((fact) => implies(fact.bound, bound));
  }

  private isSized(type: Term): boolean {
    if (['param', 'slice', 'dyn'].includes(type.kind)) return false;
    if (UNSIZED_TYPES.has(type.kind === 'literal' ? type.id : stdNameOf(type))) return false;
    return !this.sides.after.candidates(stdTerm('Sized'), type).some(({ impl }) => impl.is_negative);
  }

  /** A trait of the given crates has the supertraits of the new side, so that a change to those is reported once. */
  private supertraitsOf({ subject, bound }: Predicate): Predicate[] {
    const inStd = SUPERTRAITS[stdNameOf(bound)];
    if (inStd) {
      return inStd.map((name) => {
        let args = name === 'Sized' || name === 'Eq' ? [] : bound.args;
        if (args.length === 0 && DEFAULTS_TO_SELF.test(name)) args = [{ ...subject, isDefault: true }];
        return { subject, bound: { ...stdTerm(name, args), isParenthesized: bound.isParenthesized } };
      });
    }
    const { after, identity } = this.sides;
    const isNew = bound.definition?.local && after.surface.crates.includes(bound.definition.local.crate);
    const trait = isNew ? bound.definition : bound.definition && identity.counterpart(bound.definition);
    if (!trait?.local) return [];
    const { parameters, guarantees } = after.declare(trait.local);
    const values = new Map([[SELF.id, subject]]);
    parameters.forEach(({ term }, index) => values.set(term.id, bound.args[index] ?? term));
    return guarantees.map((guarantee) => substitutePredicate(guarantee, values));
  }
}

export function predicateKey({ subject, bound }: Predicate): string {
  return `${termKey(subject)}: ${termKey(bound)}`;
}

function withoutBindings(trait: Term): Term {
  return { ...trait, args: trait.args.filter((arg) => !isBinding(arg)) };
}

function isSame(a: Term, b: Term): boolean {
  const matcher = new Matcher(NO_VARIABLES);
  return matcher.match(a, b) && !matcher.lifetimesDiffer && matcher.opaqueTypes.length === 0;
}

function implies(fact: Term, goal: Term): boolean {
  const matcher = new Matcher(NO_VARIABLES);
  return matcher.matchBound(goal, fact) && !matcher.lifetimesDiffer;
}

/** The type as the tables of std-facts.ts spell it, or empty if it has a part that is not of the standard library. */
function plainName(type: Term): string {
  const isPlain = subterms(type).every(
    (part) => part.kind !== 'param' && (part.kind !== 'path' || stdNameOf(part)),
  );
  return isPlain ? printTerm({ ...type, alias: undefined }).replace(/'\w+,? ?/g, '') : '';
}

function yieldsElements(collection: Term, binding: Term | undefined): boolean {
  const [element] = collection.kind === 'array' || stdNameOf(collection) === 'Vec' ? collection.args : [];
  const [item] = binding?.args ?? [];
  return element !== undefined && (!item || isSame(element, item));
}

function isCallable(pointer: Term, { args: [inputs, output] }: Term): boolean {
  if (pointer.kind !== 'function' || pointer.id !== 'fn' || !inputs || !output) return false;
  return new Matcher(NO_VARIABLES).matchAll(pointer.args, [...inputs.args, ...output.args]);
}

function hasCommonTrait(type: Term, bound: Term, holds: (goal: Predicate) => boolean): boolean {
  const name = stdNameOf(bound);
  if (bound.args.some((arg) => !isSame(arg, type))) return false;
  const partHas = (part: Term): boolean =>
    holds({ subject: part, bound: { ...bound, args: bound.args.map(() => part) } });
  const [, referent] = type.kind === 'reference' && type.id !== 'mut' ? type.args : [];
  if (referent) {
    if (name === 'Copy' || name === 'Clone') return true;
    return (
      ['Display', 'Debug', 'PartialEq', 'Eq', 'PartialOrd', 'Ord', 'Hash', 'Sync'].includes(name) &&
      partHas(referent)
    );
  }
  if (type.kind === 'literal' && /^([iuf]\d+|[iu]size|bool|char|str)$/.test(type.id)) {
    if (type.id.startsWith('f') && ['Eq', 'Ord', 'Hash'].includes(name)) return false;
    if (['Copy', 'Clone', 'Default'].includes(name)) return type.id !== 'str';
    return name === 'Display' || COMMON_TRAITS.has(name);
  }
  if (stdNameOf(type) === 'String')
    return name === 'Display' || name === 'Default' || COMMON_TRAITS.has(name);
  const isContainer = type.kind === 'tuple' || ['Vec', 'Option'].includes(stdNameOf(type));
  return isContainer && COMMON_TRAITS.has(name) && type.args.every(partHas);
}

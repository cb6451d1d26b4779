// Types, bounds, lifetimes and constants as one kind of tree, so that one function can match or rewrite any of them.
import type { Definition } from '../model/definitions.js';

/** The comment on each kind says what its `args` are. */
export type TermKind =
  | 'path' // lifetimes, types and constants, then bindings and constraints
  | 'param'
  | 'lifetime'
  | 'literal' // a primitive type, the value of a constant, or `_`
  | 'tuple' // the elements
  | 'slice' // the element
  | 'array' // the element and the length
  | 'reference' // the lifetime and the referent
  | 'pointer' // the pointee
  | 'function' // the inputs, then the output
  | 'dyn' // the bounds
  | 'impl' // the bounds
  | 'projection' // the type and the trait of `<T as Trait>::Name`, then the arguments of `Name`
  | 'binding' // the right side of `Name = T`, then the arguments of `Name`
  | 'constraint' // the bounds of `Name: Bounds`
  | 'maybe' // the trait of `?Trait`
  | 'captures'; // the parameters of `use<..>`

export interface Term {
  readonly kind: TermKind;
  /** Two terms are the same if their kinds, ids and arguments are. */
  readonly id: string;
  /** What to print. */
  readonly name: string;
  readonly args: readonly Term[];
  readonly definition?: Definition;
  /** The shortest public path of `definition`, where that is known. */
  readonly importPath?: string;
  /** True for `Fn(A) -> B`, whose arguments are the tuple `(A,)` and the binding `Output = B`. */
  readonly isParenthesized?: boolean;
  /** The public type alias that the source names, where this term is what the alias stands for. */
  readonly alias?: Term;
  /** What to print, where some arguments were left out of the comparison. */
  readonly shownArgs?: readonly Term[];
  /** True for a generic argument that the source leaves to the parameter's default. */
  readonly isDefault?: boolean;
}

/** `subject: bound`, with a single trait or lifetime as the bound. */
export interface Predicate {
  readonly subject: Term;
  readonly bound: Term;
}

/** What each parameter or lifetime stands for, by its id. */
export type Substitution = Map<string, Term>;

export function term(kind: TermKind, name: string, args: readonly Term[] = [], id = name): Term {
  return { kind, id, name, args };
}

export const UNIT = term('tuple', '');
export const INFERRED = term('literal', '_');
export const STATIC = term('lifetime', "'static");
export const ELIDED = term('lifetime', "'_");
export const SELF = term('param', 'Self');

export function isVariable({ kind }: Term): boolean {
  return kind === 'param' || kind === 'lifetime';
}

export function isBinding({ kind }: Term): boolean {
  return kind === 'binding' || kind === 'constraint';
}

export function substitute(subject: Term, values: ReadonlyMap<string, Term>): Term {
  if (isVariable(subject)) return values.get(subject.id) ?? subject;
  if (subject.args.length === 0) return subject;
  const args = subject.args.map((arg) => substitute(arg, values));
  return { ...subject, args, alias: subject.alias && substitute(subject.alias, values) };
}

export function substitutePredicate({ subject, bound }: Predicate, values: Substitution): Predicate {
  return { subject: substitute(subject, values), bound: substitute(bound, values) };
}

/** The terms and all that they hold, outermost first. */
export function subterms(...roots: readonly Term[]): Term[] {
  const all = [...roots];
  for (const { args } of all) all.push(...args);
  return all;
}

/** Equal for terms that are the same. `nameOf` can rename the parameters and lifetimes. */
export function termKey(subject: Term, nameOf = (variable: Term): string => variable.id): string {
  if (isVariable(subject)) return nameOf(subject);
  return `${subject.kind} ${subject.id}(${subject.args.map((arg) => termKey(arg, nameOf)).join()})`;
}

/** Equal for lists of terms that differ only in lifetimes and in the names of their parameters. */
export function shapeKey(terms: readonly Term[]): string {
  const seen: string[] = [];
  const nameOf = ({ kind, id }: Term): string => {
    if (kind === 'lifetime') return "'_";
    if (!seen.includes(id)) seen.push(id);
    return `#${seen.indexOf(id)}`;
  };
  return terms.map((each) => termKey(each, nameOf)).join();
}

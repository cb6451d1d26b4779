// Compares two declarations by asking whether every use of the old one is also a use of the new one.
import { compareText } from '../../../platform/order.js';
import { type Declaration, type DeclaredParameter, splitBound } from './declarations.js';
import { Matcher } from './match.js';
import { isLifetime, mismatchOf } from './normalize.js';
import { printTerm } from './print.js';
import type { Sides } from './side.js';
import { predicateKey, Solver } from './solver.js';
import { stdNameOf } from './std-facts.js';
import {
  isVariable,
  type Predicate,
  STATIC,
  substitute,
  substitutePredicate,
  type Substitution,
  subterms,
  type Term,
  term,
  UNIT,
} from './term.js';

export interface TypeChange {
  readonly before: Term;
  readonly after: Term;
}

export interface SignatureDiff {
  /** For an impl and its items: the type that the impl is for, or else its trait. */
  readonly self?: TypeChange;
  /** By position. Empty when the number of inputs differs. */
  readonly inputs: ReadonlyMap<number, TypeChange>;
  readonly output?: TypeChange;
  readonly lifetimesDiffer: boolean;
  /** True when the new declaration takes more types or lifetimes than the old, or gives a longer lifetime. */
  readonly isGeneralized: boolean;
  /** True when the impl is for more types than it was. */
  readonly isHeaderGeneralized: boolean;
  /** New bounds on what was already generic. */
  readonly tightened: readonly Predicate[];
  /** New bounds on what used to be a fixed type, which is not known to meet them. */
  readonly unproven: readonly Predicate[];
  readonly loosened: readonly Predicate[];
  /** Supertraits, and the bounds of associated types and of a returned `impl Trait`. */
  readonly lostGuarantees: readonly Predicate[];
  readonly gainedGuarantees: readonly Predicate[];
  /** The lifetimes that a returned `impl Trait` holds on to now, and did not before. */
  readonly newCaptures: readonly Term[];
  /** New parameters of a function that no argument decides. */
  readonly undetermined: readonly DeclaredParameter[];
}

export function diffSignatures(
  sides: Sides,
  before: Declaration,
  after: Declaration,
  isFunction: boolean,
): SignatureDiff {
  const values: Substitution = new Map();
  bindByPosition(before.inherited, after.inherited, values);
  if (!isFunction) bindByPosition(before.parameters, after.parameters, values);
  else bindTurbofish(before.parameters, after.parameters, values);
  const given = new Set(values.keys());
  const matcher = new Matcher(after.variables, values);
  const self = before.header
    .map((old, index) => ({ before: old, after: after.header[index] ?? old }))
    .filter((slot) => !matcher.match(slot.after, slot.before))
    .at(0);
  const compare = (
    old: Term | undefined,
    current: Term | undefined,
    isResult = false,
  ): TypeChange | undefined => {
    if (!old || !current || matcher.match(current, old, isResult)) return undefined;
    // A change to the type of the impl is reported as such, and not again for each `Self`.
    const [oldSelf, newSelf] = [before.header[0], after.header[0]];
    const isSelf =
      oldSelf && newSelf && subterms(old).includes(oldSelf) && subterms(current).includes(newSelf);
    return isSelf && self ? undefined : { before: old, after: current };
  };

  if (isFunction) releaseUnusedLifetimes(before, values, given);
  const inHeader = [...values.keys()].filter((id) => !given.has(id));
  const inputs = new Map<number, TypeChange>();
  if (before.inputs.length === after.inputs.length) {
    before.inputs.forEach((old, index) => {
      const change = compare(old, after.inputs[index]);
      if (change) inputs.set(index, change);
    });
  }
  const typesFit = !self && inputs.size === 0 && before.inputs.length === after.inputs.length;
  if (typesFit) bindThroughBounds(before.requirements, after, values);
  const undetermined = after.parameters.filter((each) => !isLifetime(each) && !values.has(each.term.id));
  const [oldFuture, newFuture] = [splitFuture(before.output), splitFuture(after.output)];
  const output =
    oldFuture && newFuture
      ? (compare(oldFuture.output, newFuture.output, true) ?? compare(oldFuture.rest, newFuture.rest, true))
      : compare(before.output, after.output, isFunction);
  const own = [...values.keys()].filter((id) => !given.has(id) && !inHeader.includes(id));

  // The parameters of an argument whose type changed have nothing to be compared with.
  const changed = subterms(...[...inputs.values()].flatMap((change) => [change.before, change.after]));
  const ignored = new Set(
    changed.filter((part) => isVariable(part) && part.name.startsWith('impl ')).map(({ id }) => id),
  );
  const bounds = diffBounds(sides, before, after, values, ignored);
  const opaque = matcher.opaqueTypes.map((each) =>
    diffOpaque(sides, each.target, each.pattern, before, values),
  );
  return {
    self,
    inputs,
    output,
    lifetimesDiffer: matcher.lifetimesDiffer,
    isGeneralized: matcher.lifetimesGrew || isWider(own, inHeader, values),
    isHeaderGeneralized: isWider(inHeader, [], values),
    tightened: bounds.tightened,
    unproven: bounds.unproven,
    loosened: bounds.loosened,
    lostGuarantees: [...bounds.lostGuarantees, ...opaque.flatMap(({ lost }) => lost)],
    gainedGuarantees: [...bounds.gainedGuarantees, ...opaque.flatMap(({ gained }) => gained)],
    newCaptures: opaque.flatMap(({ captures }) => captures),
    undetermined,
  };
}

/** A lifetime of the impl that the old function never mentions was free for callers to choose, so it binds nothing. */
function releaseUnusedLifetimes(before: Declaration, values: Substitution, given: ReadonlySet<string>): void {
  if (before.header.length === 0) return;
  const mentioned = new Set(subterms(...before.inputs, before.output ?? UNIT).map(({ id }) => id));
  for (const [id, value] of values) {
    if (!given.has(id) && isLifetime(value) && before.variables.has(value.id) && !mentioned.has(value.id))
      values.delete(id);
  }
}

/** Takes the `Output` out of an `impl Future`, so that it is compared as the result of an `async fn` is read. */
function splitFuture(type: Term | undefined): { output: Term; rest: Term } | undefined {
  const future = type?.kind === 'impl' ? type.args.find((bound) => stdNameOf(bound) === 'Future') : undefined;
  const output = future?.args.find(({ kind }) => kind === 'binding')?.args[0];
  if (!type || !output) return undefined;
  const args = type.args.map((bound) => (bound === future ? { ...bound, args: [] } : bound));
  return { output, rest: { ...type, args } };
}

/** A parameter that is new takes its default. If the lists do not line up, which has a rule of its own, names decide. */
function bindByPosition(
  before: readonly DeclaredParameter[],
  after: readonly DeclaredParameter[],
  values: Substitution,
): void {
  const mismatch = mismatchOf(before, after);
  for (const lifetimes of [true, false]) {
    const old = before.filter((each) => isLifetime(each) === lifetimes);
    const linesUp = !(lifetimes ? mismatch.lifetimes : mismatch.others);
    after
      .filter((each) => isLifetime(each) === lifetimes)
      .forEach((parameter, index) => {
        const counterpart = linesUp ? old[index] : old.find(({ name }) => name === parameter.name);
        const fallback = parameter.default && { ...substitute(parameter.default, values), isDefault: true };
        const value = counterpart?.term ?? fallback;
        if (value) values.set(parameter.term.id, value);
      });
  }
}

/** Callers can give a function's types and constants by position, and leave its lifetimes to inference. */
function bindTurbofish(
  before: readonly DeclaredParameter[],
  after: readonly DeclaredParameter[],
  values: Substitution,
): void {
  const [old = [], current = []] = [before, after].map((list) => list.filter((each) => !isLifetime(each)));
  if (!mismatchOf(old, current).others) bindByPosition(old, current, values);
}

/** Binds the `T` of `I: Iterator<Item = T>`, which no argument names. */
function bindThroughBounds(facts: readonly Predicate[], after: Declaration, values: Substitution): void {
  const isOpen = (type: Term): boolean => subterms(type).some((part) => isUnbound(part, after, values));
  for (let known = -1; known < values.size;) {
    known = values.size;
    for (const { subject, bound } of after.requirements) {
      for (const fact of isOpen(bound) && !isOpen(subject) ? facts : []) {
        const attempt = new Matcher(after.variables, new Map(values));
        if (!attempt.match(subject, fact.subject) || !attempt.matchBound(bound, fact.bound)) continue;
        for (const [id, value] of attempt.values) values.set(id, value);
        break;
      }
    }
  }
}

function isUnbound(part: Term, declaration: Declaration, values: Substitution): boolean {
  return isVariable(part) && declaration.variables.has(part.id) && !values.has(part.id);
}

/** True if one of the variables stands for a fixed type, or for what another variable already stands for. */
function isWider(variables: readonly string[], others: readonly string[], values: Substitution): boolean {
  const taken = new Set(others.map((id) => values.get(id)?.id));
  return variables.some((id) => {
    const value = values.get(id);
    if (!value || (value.isDefault && !isLifetime(value))) return false;
    const isNarrower = !isVariable(value) || value.id === STATIC.id || taken.has(value.id);
    taken.add(value.id);
    return isNarrower;
  });
}

type BoundsDiff = Pick<
  SignatureDiff,
  'tightened' | 'unproven' | 'loosened' | 'lostGuarantees' | 'gainedGuarantees'
>;

const SAME_BOUNDS: BoundsDiff = {
  tightened: [],
  unproven: [],
  loosened: [],
  lostGuarantees: [],
  gainedGuarantees: [],
};

function diffBounds(
  sides: Sides,
  before: Declaration,
  after: Declaration,
  values: Substitution,
  ignored: ReadonlySet<string>,
): BoundsDiff {
  if ([before, after].every((each) => each.requirements.length + each.guarantees.length === 0))
    return SAME_BOUNDS;
  const partsOf = ({ subject, bound }: Predicate): Term[] => subterms(subject, bound).filter(isVariable);
  const translate = (predicates: readonly Predicate[]): Predicate[] =>
    predicates.map((each) => substitutePredicate(each, values));
  const surviving = new Set(subterms(...values.values()).map(({ id }) => id));
  const comparable = {
    old: (each: Predicate): boolean =>
      partsOf(each).every(({ id }) => !ignored.has(id) && (surviving.has(id) || !before.variables.has(id))),
    current: (each: Predicate): boolean =>
      partsOf(each).every((part) => !ignored.has(part.id) && !isUnbound(part, after, values)),
  };
  /** The new side's predicates are returned as written, so that a reason uses the names that the reader now sees. */
  const added = (
    current: readonly Predicate[],
    old: readonly Predicate[],
    context: readonly Predicate[],
  ): Predicate[] => {
    const candidates = current.filter(comparable.current);
    const goals = translate(candidates);
    const missing = new Set(notImplied(sides, goals, [...old, ...context]));
    return candidates.filter((_, index) => goals[index] && missing.has(goals[index]));
  };
  const removed = (old: readonly Predicate[], current: readonly Predicate[]): Predicate[] =>
    notImplied(sides, old.filter(comparable.old), translate(current));

  const valueOf = ({ subject }: Predicate): Term => substitute(subject, values);
  const required = added(after.requirements, before.requirements, before.assumptions).filter(
    // A new parameter's default is from another crate, whose impls are unknown, and was chosen to meet these bounds.
    (each) => !(valueOf(each).isDefault && !valueOf(each).definition?.local),
  );
  const wasFixed = (each: Predicate): boolean => each.subject.kind === 'param' && !isVariable(valueOf(each));
  return {
    tightened: tidy(
      sides,
      required.filter((each) => !wasFixed(each)),
    ),
    unproven: required.filter(wasFixed).map((each) => ({ subject: valueOf(each), bound: each.bound })),
    loosened: tidy(sides, removed(before.requirements, [...after.requirements, ...after.assumptions])),
    lostGuarantees: tidy(sides, removed(before.guarantees, after.guarantees)),
    gainedGuarantees: tidy(sides, added(after.guarantees, before.guarantees, before.requirements)),
  };
}

function notImplied(sides: Sides, goals: readonly Predicate[], facts: readonly Predicate[]): Predicate[] {
  if (goals.length === 0) return [];
  const known = new Set(facts.map(predicateKey));
  const open = goals.filter((goal) => !known.has(predicateKey(goal)));
  if (open.length === 0) return open;
  const solver = new Solver(sides, facts);
  return open.filter((goal) => !solver.holds(goal));
}

/** Sorts the bounds, and drops a `Sized` that another of them implies. */
function tidy(sides: Sides, predicates: readonly Predicate[]): Predicate[] {
  const text = ({ subject, bound }: Predicate): string => `${printTerm(subject)}: ${printTerm(bound)}`;
  const others = predicates.filter(({ bound }) => stdNameOf(bound) !== 'Sized');
  const sized = predicates.filter((each) => !others.includes(each));
  const needed = notImplied(sides, sized, others);
  return [...others, ...needed].sort((a, b) => compareText(text(a), text(b)));
}

interface OpaqueDiff {
  readonly lost: readonly Predicate[];
  readonly gained: readonly Predicate[];
  readonly captures: readonly Term[];
}

/** Stands for a returned `impl Trait` as the subject of its bounds. */
export const RESULT = term('param', 'the result');

function diffOpaque(
  sides: Sides,
  old: Term,
  replacement: Term,
  before: Declaration,
  values: Substitution,
): OpaqueDiff {
  const current = substitute(replacement, values);
  const boundsOf = (opaque: Term, subject: Term): Predicate[] =>
    opaque.args
      .filter((bound) => bound.kind === 'path' || bound.id === STATIC.id)
      .flatMap((bound) => splitBound({ subject, bound: withoutCaptures(bound) }));
  if (current.kind !== 'impl') {
    return { lost: notImplied(sides, boundsOf(old, current), before.requirements), gained: [], captures: [] };
  }
  const capturedBy = (opaque: Term): readonly Term[] =>
    opaque.args.find(({ kind }) => kind === 'captures')?.args ?? [];
  const held = new Set([STATIC.id, ...capturedBy(old).map(({ id }) => id)]);
  const isStatic = current.args.some(({ id }) => id === STATIC.id);
  const isNewCapture = (lifetime: Term): boolean =>
    isLifetime(lifetime) && values.has(lifetime.id) && !held.has(substitute(lifetime, values).id);
  return {
    lost: tidy(sides, notImplied(sides, boundsOf(old, RESULT), boundsOf(current, RESULT))),
    gained: tidy(sides, notImplied(sides, boundsOf(current, RESULT), boundsOf(old, RESULT))),
    captures: isStatic ? [] : capturedBy(replacement).filter(isNewCapture),
  };
}

/** An `impl Trait` inside a bound is compared by its text. */
function withoutCaptures(bound: Term): Term {
  if (bound.args.length === 0) return bound;
  return { ...bound, args: bound.args.filter(({ kind }) => kind !== 'captures').map(withoutCaptures) };
}

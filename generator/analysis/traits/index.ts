// What pages need from trait solving: auto-trait and blanket impls, members that can never be used, dyn compatibility.
import { memoized } from '../../../platform/lazy.js';
import { type ItemId, nameOf } from '../../model/ids.js';
import type { ImplItem, Item, TraitItem } from '../../model/items.js';
import { INHERENT } from '../../model/library.js';
import { declaredType, mapType } from '../../model/transform.js';
import {
  type GenericParam,
  type Generics,
  NAMED_PRIMITIVES,
  NO_GENERICS,
  type Type,
  UNIT_TYPE,
} from '../../model/types.js';
import type { World } from '../../model/world.js';
import { autoTraitConditions } from './auto-conditions.js';
import { autoTraitsOf } from './auto-traits.js';
import { BlanketIndex } from './blanket-index.js';
import { isDynCompatible } from './dyn-compatibility.js';
import { ImpossibleMembers } from './impossible-members.js';
import { Inference } from './inference.js';
import { SIZED } from './known-items.js';
import { Prover } from './prover.js';
import { Reifier } from './reify.js';
import { isReservationImpl, Rules } from './rules.js';
import { HAS_PROJECTION, HAS_UNKNOWN, HAS_VAR, type Term } from './terms.js';
import { type Clause, NO_SCOPE, Translator } from './translate.js';
import { bareParams, autoImplGenerics } from './where-clause.js';

export { mayUnify } from './may-unify.js';

/** The type whose impls are computed, with its generics. */
interface SelfType {
  readonly type: Type;
  readonly generics: Generics;
}

/** Stands for tuples of every length. */
const ONE_TUPLE: SelfType = {
  type: { kind: 'tuple', elements: [{ kind: 'generic', name: 'T' }] },
  generics: { params: [{ kind: 'type', name: 'T', bounds: [] }], predicates: [] },
};

/** A spread that adds no property is far cheaper than one that does. */
const asBlanket = memoized((impl: ImplItem): ImplItem => ({
  ...impl,
  synthetic: 'blanket',
  appliesTo: undefined,
}));

const solvers = new WeakMap<World['local'], Solver>();

/** The passes of one crate share what has been proved, and so do the builds that keep its library. */
export function solverOf(world: World): Solver {
  let solver = solvers.get(world.local);
  if (!solver) solvers.set(world.local, (solver = new Solver(world)));
  return solver;
}

export class Solver {
  private readonly translator: Translator;
  private readonly rules: Rules;
  private readonly prover: Prover;
  private autoTraits: readonly ItemId[] | undefined;
  private blankets: { readonly among: readonly ImplItem[]; readonly index: BlanketIndex } | undefined;
  private readonly impossible: ImpossibleMembers;

  constructor(private readonly world: World) {
    this.translator = new Translator(world);
    this.rules = new Rules(this.translator);
    this.prover = new Prover(this.rules);
    this.impossible = new ImpossibleMembers(this.rules);
  }

  /** For a struct, enum, union or primitive: an impl of each auto trait that has no written one, and `!Sized`. */
  autoTraitImpls(item: Item): ImplItem[] {
    const selfType = this.selfTypeOf(item);
    if (!selfType) return [];
    const { translator, rules } = this;
    const self = translator.type(selfType.type, NO_SCOPE);
    const scope = new Map([['Self', self]]);
    const assumed = translator
      .clauses(selfType.generics, scope)
      .flatMap(({ goal }) => translator.elaborate(goal));
    const prover =
      assumed.length > 0 ? new Prover(rules, { assumptions: assumed, shared: this.prover }) : this.prover;
    // rustdoc repeats none of the type's own bounds, except that an associated type is `Sized`.
    const repeated = [...new Set(assumed)]
      .filter((goal) => goal.name === SIZED && goal.first.kind === 'projection')
      .map((goal): Clause => ({ goal: translator.terms.rigid(goal) }));
    this.autoTraits ??= autoTraitsOf(this.world);
    return [...this.autoTraits, ...(this.world.trait(SIZED) ? [SIZED] : [])].flatMap((trait) => {
      const goal = translator.terms.make('trait', trait, [self]);
      if (this.hasWrittenImpl(goal)) return [];
      const conditions = autoTraitConditions(goal, rules, prover)?.filter(
        (clause) => !assumed.includes(clause.goal),
      );
      if (conditions && trait === SIZED) return [];
      const generics =
        conditions && autoImplGenerics(selfType.generics, [...repeated, ...conditions], translator);
      return [autoImpl(item, selfType, trait, generics, this.world)];
    });
  }

  /** Of `candidates`, the impls for a bare parameter that apply to the item for some choice of its own parameters. */
  blanketImpls(item: Item, candidates = this.world.blanketImpls()): ImplItem[] {
    const selfType = this.selfTypeOf(item);
    if (!selfType) return [];
    const { terms } = this.translator;
    const scope = new Map(
      selfType.generics.params.map(({ name }, index) => [name, terms.variable('goal', index)]),
    );
    const self = this.translator.type(selfType.type, scope);
    if (this.blankets?.among !== candidates)
      this.blankets = {
        among: candidates,
        index: new BlanketIndex(
          candidates.filter((impl) => this.isBlanket(impl)),
          this.rules,
        ),
      };
    const applying = this.blankets.index.candidatesFor(item).filter((impl) => {
      const { head, conditions } = this.rules.ruleOf(impl);
      const inference = new Inference(terms);
      inference.unify(head.first, self);
      // A `rustc_reservation_impl` proves no goal, but is shown wherever another impl makes its trait hold.
      const goals = isReservationImpl(impl) ? [head] : conditions.map(({ goal }) => goal);
      // As in rustdoc, each bound is tried by itself: what one reveals about a parameter does not narrow the others.
      return goals.every((goal) => this.mayHold(inference.canonical(goal)));
    });
    return applying.map((impl) => ({ ...asBlanket(impl), appliesTo: selfType.type }));
  }

  /** The names of the trait's provided members whose where clauses can never hold in this impl. */
  impossibleMembers(impl: ImplItem): string[] {
    return this.impossible.of(impl);
  }

  /** Whether a type is certain to implement a trait, given the bounds of `generics`. */
  implements(type: Type, trait: ItemId, generics: Generics): boolean {
    const { translator } = this;
    const assumptions = translator
      .clauses(generics, NO_SCOPE)
      .flatMap(({ goal }) => translator.elaborate(goal));
    const prover =
      assumptions.length > 0 ? new Prover(this.rules, { assumptions, shared: this.prover }) : this.prover;
    const self = translator.type(type, NO_SCOPE);
    if (self.flags & HAS_UNKNOWN) return false;
    return prover.solveAll([translator.terms.make('trait', trait, [self])]) === 'yes';
  }

  isDynCompatible(trait: TraitItem): boolean {
    return isDynCompatible(trait, this.translator);
  }

  /** Replaces each associated type whose value is known by that value. */
  normalize(type: Type): Type {
    return mapType(type, {
      type: (part) => {
        if (part.kind !== 'projection') return part;
        const value = this.prover.normalize(this.translator.type(part, NO_SCOPE));
        const isKnown = value.kind !== 'rigid' && (value.flags & (HAS_VAR | HAS_UNKNOWN)) === 0;
        return isKnown ? new Reifier(this.translator).type(value) : part;
      },
    });
  }

  /**
   * rustdoc does not normalize an associated type that depends on an undetermined parameter. In a bound, such a type
   * matches only an impl that is generic at its place, or a bound in its own declaration.
   */
  private mayHold(goal: Term): boolean {
    const { terms } = this.translator;
    // `Trait<Item = T>` must still have an impl once `Item` has narrowed the parameters.
    const together = goal.kind === 'equals' ? [goal, goal.first.first] : [goal];
    if (this.prover.solveAll(together) === 'no') return false;
    if (goal.kind !== 'trait' || (goal.flags & HAS_PROJECTION) === 0 || goal.first.kind === 'var')
      return true;
    const unnormalized = goal.rewrite(HAS_PROJECTION, (part) => {
      if (part.kind !== 'projection') return part;
      return part.flags & HAS_VAR ? terms.rigid(part) : terms.unknown;
    });
    if (unnormalized.first.kind === 'unknown' || this.prover.isAssumed(unnormalized)) return true;
    return this.rules.candidates(unnormalized).some(({ head }) => {
      const inference = new Inference(terms);
      return inference.unify(inference.flatten(head, []), unnormalized);
    });
  }

  private hasWrittenImpl(goal: Term): boolean {
    return this.rules.implsFor(goal).some((impl) => {
      // A projection in the impl's type, as in `List<L, L::Target>`, may be any type.
      const inference = new Inference(this.translator.terms);
      return inference.unify(inference.flatten(this.rules.ruleOf(impl).head, []), goal);
    });
  }

  /** A bound that does not resolve could rule out any type, so such an impl is shown on none. */
  private isBlanket(impl: ImplItem): boolean {
    if (!isForParameter(impl, this.world) || impl.trait?.id === undefined || impl.synthetic) return false;
    return !this.rules
      .ruleOf(impl)
      .conditions.some(({ goal }) => goal.kind === 'trait' && !this.world.item(goal.name));
  }

  private selfTypeOf(item: Item): SelfType | undefined {
    if (item.kind === 'struct' || item.kind === 'enum' || item.kind === 'union') {
      return { type: declaredType(item), generics: item.generics };
    }
    if (item.kind !== 'primitive') return undefined;
    if (NAMED_PRIMITIVES.has(item.name))
      return { type: { kind: 'primitive', name: item.name }, generics: NO_GENERICS };
    if (item.name === 'unit') return { type: UNIT_TYPE, generics: NO_GENERICS };
    if (item.name === 'tuple') return ONE_TUPLE;
    const inherent = this.world.implsFor(item.name, INHERENT).find((impl) => isMostGeneral(impl.for));
    return inherent && { type: inherent.for, generics: inherent.generics };
  }
}

/** `impl<T> Trait for T`, also through an alias of its parameter. */
export function isForParameter({ for: type }: ImplItem, world: World): boolean {
  return (type.kind === 'path' ? world.expandAliases(type) : type).kind === 'generic';
}

/** `[T]`, but not `[u8]`. */
function isMostGeneral(type: Type): boolean {
  if ('element' in type) return type.element.kind === 'generic';
  return 'to' in type && type.to.kind === 'generic';
}

/** The impl is negative when `generics` is `undefined`. */
function autoImpl(
  item: Item,
  selfType: SelfType,
  trait: ItemId,
  generics: Generics | undefined,
  world: World,
): ImplItem {
  const withoutKind = (id: ItemId): string => id.slice(id.indexOf(':') + 1);
  return {
    kind: 'impl',
    id: `impl:${withoutKind(item.id)}#${withoutKind(trait)}`,
    name: '',
    visibility: 'inherited',
    docs: [],
    attributes: [],
    generics: generics ?? {
      params: bareParams(selfType.generics, true).map((param) => withExpandedDefault(param, world)),
      predicates: [],
    },
    trait: { id: trait, name: nameOf(trait) },
    for: selfType.type,
    items: [],
    negative: generics ? undefined : true,
    synthetic: 'auto',
  };
}

/** The compiler keeps no alias and no renaming import. */
function withExpandedDefault(param: GenericParam, world: World): GenericParam {
  if (param.kind !== 'type' || !param.default) return param;
  const withOwnName = (type: Type): Type =>
    type.kind === 'path' && type.id !== undefined ? { ...type, name: nameOf(type.id) } : type;
  return { ...param, default: mapType(world.expandAliases(param.default), { type: withOwnName }) };
}

// The ways in which a goal can hold: written impls, and those that the language supplies.
import { append } from '../../../platform/grouping.js';
import { findAttribute } from '../../model/attributes.js';
import type { AssociatedTypeItem, ImplItem, Item } from '../../model/items.js';
import { CALL_TRAITS, COMPILER_TRAITS, COPY_TRAITS, FN_ONCE, PHANTOM_DATA, SIZED } from './known-items.js';
import { isParamOrProjection, type Term } from './terms.js';
import { type Clause, relaxesSized, type Scope, type Translator } from './translate.js';

/** `head` holds if all of `conditions` do. */
export interface Rule {
  readonly head: Term;
  readonly conditions: readonly Clause[];
  readonly impl?: ImplItem;
  readonly scope?: Scope;
}

const PRIMITIVE_PAGES: Readonly<Record<string, string>> = {
  '&': 'reference',
  '&mut': 'reference',
  '*const': 'pointer',
  '*mut': 'pointer',
};

export class Rules {
  private readonly ofImpl = new Map<ImplItem, Rule>();
  private readonly fieldsOf = new Map<Term, readonly Term[]>();
  private blanket: Map<string, ImplItem[]> | undefined;

  constructor(readonly translator: Translator) {}

  /** The rules that might prove a goal whose self type is not a variable. */
  candidates(goal: Term): Rule[] {
    const conditions = this.builtIn(goal);
    if (conditions) return [{ head: goal, conditions }];
    const impls = this.implsFor(goal);
    // Any impl for a type, even a narrow or a negative one, takes the place of the automatic one.
    if (
      this.isAuto(goal.name) &&
      !impls.some((impl) => hasShapeOf(this.ruleOf(impl).head.first, goal.first))
    ) {
      const parts = this.constituentTypes(goal.first);
      return parts ? [{ head: goal, conditions: goalsFor(goal, parts) }] : [];
    }
    return impls.filter((impl) => !impl.negative).map((impl) => this.ruleOf(impl));
  }

  /** The written impls, negative ones too, of a goal's trait for the head of its self type. */
  implsFor(goal: Term): ImplItem[] {
    const { world } = this.translator;
    this.blanket ??= byTrait(world.blanketImpls());
    const head = headOf(goal.first);
    const filed = head === undefined ? [] : world.implsFor(head, goal.name).filter(isRule);
    return [...filed, ...(this.blanket.get(goal.name) ?? [])];
  }

  /** An impl with its parameters as variables. */
  ruleOf(impl: ImplItem): Rule {
    let rule = this.ofImpl.get(impl);
    if (rule) return rule;
    const { translator } = this;
    const scope = translator.scopeOf(
      impl,
      impl.generics.params.map((_, index) => translator.terms.variable('impl', index)),
    );
    const self = translator.type(impl.for, scope);
    scope.set('Self', self);
    const head = translator.traitRef(self, impl.trait ?? { name: '' }, scope);
    rule = { head, conditions: translator.clauses(impl.generics, scope), impl, scope };
    this.ofImpl.set(impl, rule);
    return rule;
  }

  isAuto(trait: string): boolean {
    return trait !== '' && this.translator.world.trait(trait)?.auto === true;
  }

  /** The value that a rule gives to an associated type. */
  valueOf(projection: Term, { impl, scope }: Rule): Term {
    const { translator } = this;
    const self = projection.first.first;
    if (!impl && projection.first.name === FN_ONCE) return self.last;
    if (!impl && isParamOrProjection(self)) return translator.terms.rigid(projection);
    const member = impl && associatedType(impl, projection.name);
    const declared = member?.type ? { member, scope } : this.declarationOf(projection);
    if (!declared?.member.type) return translator.terms.unknown;
    const own = translator.scopeOf(declared.member, projection.args.slice(1));
    return translator.type(declared.member.type, new Map([...(declared.scope ?? []), ...own]));
  }

  /** The bounds that hold by declaration: those of an associated type, or the traits of a trait object. */
  declaredBounds(type: Term): Term[] {
    const { translator } = this;
    if (type.kind === 'type' && type.name === 'dyn') {
      const withSelf = (goal: Term): Term =>
        goal === type.head
          ? type
          : goal.withArgs(goal.args.map((arg, index) => (index === 0 ? withSelf(arg) : arg)));
      return type.args.flatMap((goal) => translator.elaborate(withSelf(goal)));
    }
    const declared = type.kind === 'rigid' ? this.declarationOf(type) : undefined;
    if (!declared) return [];
    const { member, scope } = declared;
    const own = translator.scopeOf(member, type.args.slice(1));
    const goals = translator.bounds(type, member.bounds, new Map([...scope, ...own])).map(({ goal }) => goal);
    if (!relaxesSized(member.bounds)) goals.push(translator.sized(type));
    // `type IntoIter: Iterator<Item: Bound>` also bounds the inner associated type.
    return [...goals.flatMap((goal) => translator.elaborate(goal)), ...this.declaredBounds(type.first.first)];
  }

  private declarationOf({
    first: traitRef,
    name,
  }: Term): { member: AssociatedTypeItem; scope: Scope } | undefined {
    const trait = this.translator.world.trait(traitRef.name);
    const member = trait && associatedType(trait, name);
    return (
      member && { member, scope: this.translator.scopeOf(trait, traitRef.args.slice(1), traitRef.first) }
    );
  }

  /** The conditions under which the compiler itself implements the goal, if it does. */
  private builtIn(goal: Term): readonly Clause[] | undefined {
    const { name: trait, first: self } = goal;
    if (trait.startsWith('traitalias:')) return this.translator.supertraits(goal);
    const shape = COMPILER_TRAITS.get(trait);
    if (shape === 'any') return [];
    if (self.kind !== 'type') return undefined;
    if (shape === self.name) return [];
    if (trait === SIZED) return this.sizedConditions(goal);
    if (self.name === 'tuple' && COPY_TRAITS.has(trait)) return goalsFor(goal, self.args);
    if (self.name === 'fn' && (COPY_TRAITS.has(trait) || CALL_TRAITS.has(trait))) return [];
    return undefined;
  }

  private sizedConditions(goal: Term): readonly Clause[] | undefined {
    const { name } = goal.first;
    if (name === 'str' || name === 'slice' || name === 'dyn' || name.startsWith('foreigntype:'))
      return undefined;
    const endsInField = name === 'tuple' || (name.startsWith('struct:') && name !== PHANTOM_DATA);
    return goalsFor(goal, endsInField ? (this.constituentTypes(goal.first) ?? []).slice(-1) : []);
  }

  /** The types that a value contains, which decide its auto traits. Returns `undefined` when they are unknown. */
  private constituentTypes(type: Term): readonly Term[] | undefined {
    const { kind, name, args } = type;
    if (kind !== 'type' || name === 'dyn' || name.startsWith('foreigntype:')) return undefined;
    if (name === 'tuple' || name === PHANTOM_DATA) return args;
    if (!name.includes(':')) return name === 'fn' ? [] : args.slice(0, 1);
    let fields = this.fieldsOf.get(type);
    if (!fields) this.fieldsOf.set(type, (fields = this.fieldTypes(type)));
    return fields;
  }

  private fieldTypes(type: Term): Term[] {
    const item = this.translator.world.item(type.name);
    if (!item) return [];
    const scope = this.translator.scopeOf(item, type.args, type);
    const owners = item.kind === 'enum' ? item.variants : [item].filter((goalsFor) => 'fields' in goalsFor);
    return owners.flatMap((owner) => owner.fields.map((field) => this.translator.type(field.type, scope)));
  }
}

/** One goal for each type, with the trait of `goal`. */
function goalsFor(goal: Term, types: readonly Term[]): Clause[] {
  return types.map((type) => ({ goal: goal.withArgs([type]) }));
}

/** `&T` and `&mut T` share an index key, as do all tuples, so their heads and arities are compared here. */
function hasShapeOf(implFor: Term, type: Term): boolean {
  return implFor.kind === 'var' || (implFor.head === type.head && implFor.args.length === type.args.length);
}

function headOf(type: Term): string | undefined {
  if (type.kind !== 'type') return undefined;
  if (type.name === 'dyn') return type.first.name || undefined;
  return type.name === 'tuple' && type.args.length === 0 ? 'unit' : (PRIMITIVE_PAGES[type.name] ?? type.name);
}

/** True for a `#[rustc_reservation_impl]`, such as `From<!> for T`. */
export function isReservationImpl(impl: ImplItem): boolean {
  return findAttribute(impl, 'rustc_reservation_impl') !== undefined;
}

function isRule(impl: ImplItem): boolean {
  return impl.synthetic !== 'blanket' && !isReservationImpl(impl);
}

function byTrait(impls: readonly ImplItem[]): Map<string, ImplItem[]> {
  const lists = new Map<string, ImplItem[]>();
  for (const impl of impls) {
    if (impl.trait?.id && isRule(impl)) append(lists, impl.trait.id, impl);
  }
  return lists;
}

function associatedType(owner: { items: readonly Item[] }, name: string): AssociatedTypeItem | undefined {
  return owner.items.find(
    (item): item is AssociatedTypeItem => item.kind === 'associatedtype' && item.name === name,
  );
}

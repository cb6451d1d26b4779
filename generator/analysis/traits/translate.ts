// Turns the model's types and bounds into terms, with aliases expanded and default arguments filled in.
import type { Item } from '../../model/items.js';
import type {
  Bound,
  Constraint,
  GenericArg,
  GenericArgs,
  GenericParam,
  Generics,
  Path,
  PathType,
  Predicate,
  Projection,
  TraitBound,
  Type,
} from '../../model/types.js';
import { boundsOn, withWrittenBounds } from '../../model/where-clauses.js';
import type { World } from '../../model/world.js';
import { SIZED, WEAKER_THAN_SIZED } from './known-items.js';
import { type Term, Terms } from './terms.js';

/** What each parameter's name stands for. A name that is missing stands for itself. */
export type Scope = ReadonlyMap<string, Term>;

export interface Clause {
  readonly goal: Term;
  /** The `for<'a>` that it was written with. */
  readonly binder?: readonly GenericParam[];
}

export const NO_SCOPE: Scope = new Map();

/** An alias or a supertrait that nests deeper than this is taken to be cyclic. */
const DEPTH_LIMIT = 64;

export class Translator {
  readonly terms = new Terms();
  private depth = 0;
  private readonly aliases = new Map<Term, Term>();
  private readonly supertraitsOf = new Map<Term, readonly Term[]>();

  constructor(readonly world: World) {}

  type(type: GenericArg, scope: Scope): Term {
    const all = (types: readonly Type[]): Term[] => types.map((part) => this.type(part, scope));
    const { terms } = this;
    switch (type.kind) {
      case 'path':
        return this.pathType(type, scope);
      case 'generic':
        return scope.get(type.name) ?? terms.make('param', type.name);
      case 'lifetime':
        return this.lifetime(type.name, scope);
      case 'const':
        return this.constant(type.value ?? type.text, scope);
      case 'primitive':
        return terms.make('type', type.name);
      case 'reference':
        return terms.make('type', type.mutable ? '&mut' : '&', [
          this.type(type.to, scope),
          this.lifetime(type.lifetime, scope),
        ]);
      case 'pointer':
        return terms.make('type', type.mutable ? '*mut' : '*const', all([type.to]));
      case 'slice':
        return terms.make('type', 'slice', all([type.element]));
      case 'array':
        return terms.make('type', 'array', [
          this.type(type.element, scope),
          this.constant(type.length, scope),
        ]);
      case 'tuple':
        return this.tuple(type.elements, scope);
      case 'function': {
        const { inputs, output } = type.signature;
        return terms.make('type', 'fn', [
          this.tuple(
            inputs.map((input) => input.type),
            scope,
          ),
          this.output(output, scope),
        ]);
      }
      case 'dyn': {
        // The object's own type is not known yet where its traits need a `Self`.
        const clauses = this.bounds(terms.make('type', 'dyn'), type.traits, scope);
        return terms.make(
          'type',
          'dyn',
          clauses.map(({ goal }) => terms.rigid(goal)),
        );
      }
      case 'projection':
        return this.projection(type, scope);
      case 'pattern':
        return this.type(type.base, scope);
      case 'unsafe-binder':
        return this.type(type.inner, scope);
      case 'impl':
      case 'infer':
        return terms.unknown;
    }
  }

  /** `self: Trait<…>`, without the constraints among its arguments. */
  traitRef(self: Term, path: Path, scope: Scope): Term {
    const trait = path.id === undefined ? undefined : this.world.item(path.id);
    if (!trait) return this.terms.make('trait', path.id ?? '', [self]);
    const args = this.arguments(trait, path.args, scope, self);
    return this.terms.make('trait', trait.id, [self, ...args]);
  }

  /** The scope inside an item whose parameters are given these arguments. */
  scopeOf(item: Item, args: readonly Term[], self?: Term): Map<string, Term> {
    const scope = new Map<string, Term>(self && [['Self', self]]);
    paramsOf(item).forEach((param, index) => scope.set(param.name, args[index] ?? this.terms.unknown));
    return scope;
  }

  /** All that generics require, the implicit `Sized` bounds first. */
  clauses(generics: Generics, scope: Scope): Clause[] {
    const sized: Clause[] = [];
    const written: Clause[] = [];
    for (const declared of generics.params) {
      const param = withWrittenBounds(declared, generics);
      if (param.kind === 'lifetime') {
        written.push(
          ...this.predicate({ kind: 'outlives', lifetime: param.name, outlives: param.outlives }, scope),
        );
      } else if (param.kind === 'type') {
        const self = this.type({ kind: 'generic', name: param.name }, scope);
        if (!mayBeUnsized(param, generics)) sized.push({ goal: this.sized(self) });
        written.push(...this.bounds(self, param.bounds, scope));
      }
    }
    return [
      ...sized,
      ...written,
      ...generics.predicates.flatMap((predicate) => this.predicate(predicate, scope)),
    ];
  }

  predicate(predicate: Predicate, scope: Scope): Clause[] {
    switch (predicate.kind) {
      case 'bound':
        return this.bounds(this.type(predicate.type, scope), predicate.bounds, scope, predicate.binder);
      case 'outlives':
        return predicate.outlives.map((shorter) => ({
          goal: this.terms.make('outlives', '', [
            this.lifetime(predicate.lifetime, scope),
            this.lifetime(shorter, scope),
          ]),
        }));
      case 'equals':
        return [];
    }
  }

  bounds(
    self: Term,
    bounds: readonly Bound[],
    scope: Scope,
    outerBinder?: readonly GenericParam[],
  ): Clause[] {
    return bounds.filter(isRequirement).flatMap((bound) => {
      const goal = this.traitRef(self, bound.trait, scope);
      const binder = bound.binder?.length ? bound.binder : outerBinder;
      const constraints = constraintsOf(bound.trait.args).flatMap((constraint) =>
        this.constraint(goal, constraint, scope),
      );
      return [{ goal, binder }, ...constraints];
    });
  }

  sized(type: Term): Term {
    return this.terms.make('trait', SIZED, [type]);
  }

  /** A goal and all that follows from it through supertraits. */
  elaborate(goal: Term): readonly Term[] {
    let implied = this.supertraitsOf.get(goal);
    if (implied) return implied;
    this.supertraitsOf.set(goal, [goal]);
    const direct = this.withDepthLimit(() =>
      this.supertraits(goal).flatMap((clause) => this.elaborate(clause.goal)),
    );
    implied = [...new Set([goal, ...(direct ?? [])])];
    this.supertraitsOf.set(goal, implied);
    return implied;
  }

  /** The bounds that a trait, or a trait alias, puts on `Self`. */
  supertraits(goal: Term): Clause[] {
    const trait = goal.kind === 'trait' && goal.name !== '' ? this.world.item(goal.name) : undefined;
    if (trait?.kind !== 'trait' && trait?.kind !== 'traitalias') return [];
    const bounds = [...trait.bounds, ...boundsOn('Self', trait.generics)];
    return this.bounds(goal.first, bounds, this.scopeOf(trait, goal.args.slice(1), goal.first));
  }

  /** The associated type `name` of a trait or of one of its supertraits. */
  private associated(traitRef: Term, name: string, args: GenericArgs | undefined, scope: Scope): Term {
    const declares = (goal: Term): boolean =>
      goal.kind === 'trait' &&
      goal.name !== '' &&
      this.world
        .trait(goal.name)
        ?.items.some((item) => item.kind === 'associatedtype' && item.name === name) === true;
    const owner = declares(traitRef) ? traitRef : this.elaborate(traitRef).find(declares);
    const own = args?.kind === 'angle' ? args.args.map((arg) => this.type(arg, scope)) : [];
    return owner ? this.terms.make('projection', name, [owner, ...own]) : this.terms.unknown;
  }

  private constraint(traitRef: Term, { name, args, equals, bounds }: Constraint, scope: Scope): Clause[] {
    const projection = this.associated(traitRef, name, args, scope);
    if (projection.kind !== 'projection') return [];
    if (equals) return [{ goal: this.terms.equals(projection, this.type(equals, scope)) }];
    return this.bounds(projection, bounds ?? [], scope);
  }

  private projection({ self, trait, name, args }: Projection, scope: Scope): Term {
    if (!trait) return this.terms.unknown;
    return this.associated(this.traitRef(this.type(self, scope), trait, scope), name, args, scope);
  }

  private pathType(path: PathType, scope: Scope): Term {
    const item = path.id === undefined ? undefined : this.world.item(path.id);
    if (!item) return this.terms.unknown;
    const args = this.arguments(item, path.args, scope);
    const named = this.terms.make('type', item.id, args);
    if (item.kind !== 'type') return named;
    const expanded =
      this.aliases.get(named) ?? this.withDepthLimit(() => this.type(item.type, this.scopeOf(item, args)));
    if (expanded) this.aliases.set(named, expanded);
    return expanded ?? this.terms.unknown;
  }

  /** One argument for each of the item's parameters. */
  private arguments(item: Item, written: GenericArgs | undefined, scope: Scope, self?: Term): Term[] {
    const params = paramsOf(item);
    if (params.length === 0) return [];
    if (written?.kind === 'parenthesized') return [this.tuple(written.inputs, scope)];
    const given = written?.kind === 'angle' ? written.args : [];
    const lifetimes = given.filter((arg) => arg.kind === 'lifetime');
    const others = given.filter((arg) => arg.kind !== 'lifetime');
    const args: Term[] = [];
    for (const param of params) {
      const arg = (param.kind === 'lifetime' ? lifetimes : others).shift();
      args.push(arg ? this.type(arg, scope) : this.defaultOf(param, this.scopeOf(item, args, self)));
    }
    return args;
  }

  defaultOf(param: GenericParam, scope: Scope): Term {
    if (param.kind === 'lifetime') return this.terms.elided;
    const value = param.default;
    if (typeof value === 'string') return this.constant(value, scope);
    return (value && this.withDepthLimit(() => this.type(value, scope))) ?? this.terms.unknown;
  }

  private tuple(elements: readonly Type[], scope: Scope): Term {
    return this.terms.make(
      'type',
      'tuple',
      elements.map((element) => this.type(element, scope)),
    );
  }

  private output(type: Type | undefined, scope: Scope): Term {
    return type ? this.type(type, scope) : this.tuple([], scope);
  }

  private lifetime(name: string | undefined, scope: Scope): Term {
    return name === undefined ? this.terms.elided : (scope.get(name) ?? this.terms.make('lifetime', name));
  }

  private constant(text: string, scope: Scope): Term {
    return scope.get(text) ?? this.terms.make('const', text);
  }

  /** Once the limit is met, nothing more is expanded until the outermost expansion has ended. */
  private withDepthLimit<T>(expand: () => T): T | undefined {
    if (this.depth >= DEPTH_LIMIT) {
      this.depth = Infinity;
      return undefined;
    }
    const outer = this.depth++;
    const result = expand();
    if (outer === 0 || this.depth !== Infinity) this.depth = outer;
    return result;
  }
}

export function paramsOf(item: Item): readonly GenericParam[] {
  return 'generics' in item ? item.generics.params : [];
}

/** Whether bounds lift the implicit `Sized`. */
export function relaxesSized(bounds: readonly Bound[]): boolean {
  return bounds.some(
    (bound) =>
      bound.kind === 'trait' && (bound.modifier === '?' || WEAKER_THAN_SIZED.has(bound.trait.id ?? '')),
  );
}

export function mayBeUnsized(param: GenericParam, generics: Generics): boolean {
  return (
    param.kind === 'type' && (relaxesSized(param.bounds) || relaxesSized(boundsOn(param.name, generics)))
  );
}

function isRequirement(bound: Bound): bound is TraitBound {
  return bound.kind === 'trait' && bound.modifier !== '!' && !relaxesSized([bound]);
}

function constraintsOf(args: GenericArgs | undefined): readonly Constraint[] {
  if (args?.kind === 'parenthesized')
    return [{ name: 'Output', equals: args.output ?? { kind: 'tuple', elements: [] } }];
  return args?.kind === 'angle' ? args.constraints : [];
}

// Turns the signature of a function, field or constant into the terms that a search by type matches.
import type { FunctionItem, ImplItem, Item, TraitItem } from '../../../model/items.js';
import { declaredType } from '../../../model/transform.js';
import {
  type Bound,
  type Constraint,
  type GenericArgs,
  type Generics,
  isSelfType,
  isType,
  type Path,
  type Projection,
  type Type,
  UNIT_TYPE,
} from '../../../model/types.js';
import { boundsOn, inlineBoundsOn } from '../../../model/where-clauses.js';
import { VALUE_SIZE, type StoredSignature, type Term, type TermBinding } from './format.js';
import type { TypeTable } from './type-table.js';

export function functionSignature(
  types: TypeTable,
  item: FunctionItem,
  owner?: ImplItem | TraitItem,
): StoredSignature {
  const { inputs, output = UNIT_TYPE } = item.signature;
  // With a blanket impl's bounds, `-> Clone` would find `to_owned` once for every type.
  const hasOwnBounds = owner && !(owner.kind === 'impl' && owner.synthetic);
  const lowering = new Lowering(
    types,
    hasOwnBounds ? [item.generics, owner.generics] : [item.generics],
    owner,
  );
  return lowering.signature(
    inputs.map(({ type }) => type),
    output,
  );
}

/** A field is indexed as a function from its parent to its type, and a constant as a function without parameters. */
export function valueSignature(types: TypeTable, type: Type, holder?: Item): StoredSignature {
  const lowering = new Lowering(types, holder && 'generics' in holder ? [holder.generics] : []);
  const [, ...rest] = lowering.signature(holder ? [declaredType(holder)] : [], type);
  return [VALUE_SIZE + (holder ? 2 : 1), ...rest];
}

/** The input is not type-checked, so a recursive `impl Wrapper<Self>` is possible. */
const MAX_SELF_DEPTH = 2;

class Lowering {
  private readonly parameters: [name: string, bounds: Term[]][] = [];
  /** The signature's size: the number of terms that were written in the source and can be searched for. */
  private size = 0;
  private inOutput = false;
  private selfDepth = 0;

  constructor(
    private readonly types: TypeTable,
    private readonly scopes: readonly Generics[],
    private readonly owner?: ImplItem | TraitItem,
  ) {}

  signature(inputs: readonly Type[], output: Type): StoredSignature {
    const inputTerms = inputs.map((type) => this.type(type));
    this.inOutput = true;
    const outputTerm = this.type(output);
    return [this.size, inputTerms, [outputTerm], this.parameters];
  }

  private type(type: Type): Term {
    switch (type.kind) {
      case 'path':
        return this.path(type);
      case 'generic':
        return type.name === 'Self' ? this.self() : this.parameter(type.name, () => this.boundsOf(type.name));
      case 'primitive':
        return this.primitive(type.name, []);
      case 'reference':
      case 'pointer': {
        const mutable = type.mutable ? [this.term(this.types.mutable())] : [];
        return this.term(this.types.primitive(type.kind), [...mutable, this.type(type.to)]);
      }
      case 'slice':
      case 'array':
        return this.primitive(type.kind, [type.element]);
      case 'tuple':
        return this.primitive(type.elements.length === 0 ? 'unit' : 'tuple', type.elements);
      case 'function': {
        const { inputs, output = UNIT_TYPE } = type.signature;
        const parameters = inputs.map((input) => this.type(input.type));
        return this.term(this.types.primitive('fn'), parameters, [
          this.binding('Output', [this.type(output)]),
        ]);
      }
      case 'dyn':
        return type.traits[0] ? this.traitObject(type.traits[0].trait) : this.types.opaque('_');
      case 'impl':
        return this.implTrait(type.bounds);
      case 'projection':
        return this.projection(type);
      case 'pattern':
        return this.type(type.base);
      case 'unsafe-binder':
        return this.type(type.inner);
      case 'infer':
        return this.types.opaque('_');
    }
  }

  private term(head: number, generics: readonly Term[] = [], bindings: readonly TermBinding[] = []): Term {
    this.size++;
    if (bindings.length > 0) return [head, generics, bindings];
    return generics.length > 0 ? [head, generics] : head;
  }

  private binding(name: string, values: readonly Term[]): TermBinding {
    this.size++;
    return [name, values];
  }

  private primitive(name: string, args: readonly Type[]): Term {
    return this.term(
      this.types.primitive(name),
      args.map((arg) => this.type(arg)),
    );
  }

  private path(path: Path): Term {
    const head = this.types.path(path);
    const { args } = path;
    if (args?.kind === 'parenthesized') {
      const inputs = args.inputs.map((input) => this.type(input));
      const output: TermBinding = args.output
        ? this.binding('Output', [this.type(args.output)])
        : ['Output', [this.types.primitive('unit')]];
      return this.term(head, inputs, [output]);
    }
    const constraints = args?.kind === 'angle' ? args.constraints : [];
    return this.term(
      head,
      this.typeArguments(args),
      constraints.map((constraint) => this.constraint(constraint)),
    );
  }

  private traitObject(trait: Path): Term {
    const size = this.size;
    const term = this.path(trait);
    this.size = size + 1;
    return term;
  }

  private typeArguments(args: GenericArgs | undefined): Term[] {
    return args?.kind === 'angle' ? args.args.filter(isType).map((arg) => this.type(arg)) : [];
  }

  private constraint({ name, args, equals, bounds = [] }: Constraint): TermBinding {
    const value = equals && isType(equals) ? [this.type(equals)] : this.bounds(bounds);
    return this.binding(name, [...value, ...this.typeArguments(args)]);
  }

  /** `?Sized` counts towards the size, but adds no bound. */
  private bounds(bounds: readonly Bound[]): Term[] {
    const traits = bounds.filter((bound) => bound.kind === 'trait');
    const required = traits.filter(({ modifier }) => modifier !== '?' && modifier !== '!');
    this.size += traits.length - required.length;
    return required.map(({ trait }) => this.path(trait));
  }

  private boundsOf(name: string): Bound[] {
    return this.scopes.flatMap((scope) => [...boundsOn(name, scope), ...inlineBoundsOn(name, scope)]);
  }

  /** The parameter is listed before its bounds are lowered, because they may name it. */
  private parameter(name: string, bounds: () => readonly Bound[]): Term {
    let index = name === '' ? -1 : this.parameters.findIndex(([known]) => known === name);
    if (index < 0) {
      const parameter: [string, Term[]] = [name, []];
      index = this.parameters.push(parameter) - 1;
      parameter[1] = this.bounds(bounds());
    }
    return this.term(-index - 1);
  }

  private implTrait(bounds: readonly Bound[]): Term {
    return this.inOutput
      ? this.term(this.types.boundList(), this.bounds(bounds))
      : this.parameter('', () => bounds);
  }

  /** In a trait, `Self` is the trait, with a parameter for each associated type. */
  private self(): Term {
    const { owner } = this;
    if (owner?.kind === 'trait') {
      const associated = owner.items.filter((item) => item.kind === 'associatedtype');
      const bindings = associated.map(({ name }) =>
        this.binding(name, [this.associatedType(owner.name, name)]),
      );
      return this.term(this.types.item(owner.id), [], bindings);
    }
    // If `Self` were a parameter in a blanket impl, `T -> U` would find `into` once for every type.
    if (!owner || owner.for.kind === 'generic' || this.selfDepth > MAX_SELF_DEPTH)
      return this.types.opaque('Self');
    this.selfDepth++;
    const term = this.type(owner.for);
    this.selfDepth--;
    return term;
  }

  private projection({ self, trait, name }: Projection): Term {
    const onSelf = isSelfType(self);
    const traitName =
      trait?.name ?? (this.owner?.kind === 'impl' ? this.owner.trait?.name : this.owner?.name);
    if (onSelf && traitName) return this.associatedType(traitName, name);
    return this.types.opaque(`${'name' in self ? self.name : '_'}::${name}`);
  }

  private associatedType(trait: string, name: string): Term {
    const members = this.owner?.kind === 'trait' && this.owner.name === trait ? this.owner.items : [];
    return this.parameter(`${trait}::${name}`, () =>
      members.flatMap((item) => (item.kind === 'associatedtype' && item.name === name ? item.bounds : [])),
    );
  }
}

// Converts the types, bounds and generics of rustdoc's JSON into the model's.
import { nameOf, type ItemId } from '../../model/ids.js';
import type {
  Bound,
  ConstArg,
  Constraint,
  GenericArg,
  GenericArgs,
  GenericParam,
  Generics,
  Path,
  Predicate,
  Signature,
  TraitBound,
  Type,
} from '../../model/types.js';
import type {
  Id,
  JsonArg,
  JsonArgs,
  JsonBound,
  JsonConstraint,
  JsonGenerics,
  JsonHeader,
  JsonParam,
  JsonPath,
  JsonPredicate,
  JsonSignature,
  JsonTerm,
  JsonType,
} from './format.js';

const MODIFIERS = { none: undefined, maybe: '?', maybe_const: '[const]' } as const;

export class TypeReader {
  constructor(private readonly idOf: (id: Id) => ItemId | undefined) {}

  type(type: JsonType): Type {
    if (type === 'infer') return { kind: 'infer' };
    if ('resolved_path' in type) return { kind: 'path', ...this.path(type.resolved_path) };
    if ('generic' in type) return { kind: 'generic', name: type.generic };
    if ('primitive' in type) return { kind: 'primitive', name: type.primitive };
    if ('tuple' in type) return { kind: 'tuple', elements: type.tuple.map((element) => this.type(element)) };
    if ('slice' in type) return { kind: 'slice', element: this.type(type.slice) };
    if ('array' in type)
      return { kind: 'array', element: this.type(type.array.type), length: type.array.len };
    if ('impl_trait' in type) return { kind: 'impl', bounds: this.bounds(type.impl_trait) };
    if ('pat' in type) {
      return { kind: 'pattern', base: this.type(type.pat.type), pattern: type.pat.__pat_unstable_do_not_use };
    }
    if ('raw_pointer' in type) {
      return { kind: 'pointer', mutable: type.raw_pointer.is_mutable, to: this.type(type.raw_pointer.type) };
    }
    if ('borrowed_ref' in type) {
      const { lifetime, is_mutable: mutable, type: to } = type.borrowed_ref;
      return { kind: 'reference', lifetime: lifetime ?? undefined, mutable, to: this.type(to) };
    }
    if ('dyn_trait' in type) {
      const traits = type.dyn_trait.traits.map((bound) => this.traitBound(bound.trait, bound.generic_params));
      return { kind: 'dyn', traits, lifetime: type.dyn_trait.lifetime ?? undefined };
    }
    if ('function_pointer' in type) {
      const { sig, generic_params: binder, header } = type.function_pointer;
      const signature = this.signature(sig);
      const inputs = signature.inputs.map((input) => (input.name === '_' ? { ...input, name: '' } : input));
      const qualifiers = { binder: this.params(binder), unsafe: header.is_unsafe, abi: abiOf(header) };
      return { kind: 'function', ...qualifiers, signature: { ...signature, inputs } };
    }
    const { name, args, self_type: self, trait } = type.qualified_path;
    return {
      kind: 'projection',
      self: this.type(self),
      trait: trait ? this.path(trait) : undefined,
      name,
      args: this.args(args),
      shorthand: !trait || trait.path === '' || this.isSelf(self),
    };
  }

  path({ path, id, args }: JsonPath): Path {
    const target = this.idOf(id);
    const last = path.slice(path.lastIndexOf(':') + 1);
    const converted = { id: target, name: last || (target ? nameOf(target) : ''), args: this.args(args) };
    return last === path ? converted : { ...converted, written: path };
  }

  bounds(bounds: readonly JsonBound[]): Bound[] {
    return bounds.map((bound): Bound => {
      if ('outlives' in bound) return { kind: 'lifetime', name: bound.outlives };
      if ('use' in bound)
        return { kind: 'use', captures: bound.use.flatMap((capture) => Object.values(capture)) };
      const { trait, generic_params: binder, modifier } = bound.trait_bound;
      return { ...this.traitBound(trait, binder), modifier: MODIFIERS[modifier] };
    });
  }

  generics({ params, where_predicates: predicates }: JsonGenerics): Generics {
    return {
      params: this.params(params),
      predicates: predicates.map((predicate) => this.predicate(predicate)),
    };
  }

  signature({ inputs, output, is_c_variadic: variadic }: JsonSignature): Signature {
    return {
      inputs: inputs.map(([name, type]) => ({ name, type: this.type(type) })),
      output: output ? this.type(output) : undefined,
      variadic: variadic || undefined,
    };
  }

  private isSelf(type: JsonType): boolean {
    return type !== 'infer' && 'generic' in type && type.generic === 'Self';
  }

  private traitBound(trait: JsonPath, binder: readonly JsonParam[]): TraitBound {
    return {
      kind: 'trait',
      trait: this.path(trait),
      binder: binder.length > 0 ? this.params(binder) : undefined,
    };
  }

  private params(params: readonly JsonParam[]): GenericParam[] {
    return params.flatMap(({ name, kind }): GenericParam | [] => {
      if ('lifetime' in kind) return { kind: 'lifetime', name, outlives: kind.lifetime.outlives };
      if ('const' in kind) {
        return {
          kind: 'const',
          name,
          type: this.type(kind.const.type),
          default: kind.const.default ?? undefined,
        };
      }
      const { bounds, default: fallback, is_synthetic: isImplTrait } = kind.type;
      if (isImplTrait) return [];
      return {
        kind: 'type',
        name,
        bounds: this.bounds(bounds),
        default: fallback ? this.type(fallback) : undefined,
      };
    });
  }

  private predicate(predicate: JsonPredicate): Predicate {
    if ('lifetime_predicate' in predicate) return { kind: 'outlives', ...predicate.lifetime_predicate };
    if ('eq_predicate' in predicate) {
      const right = this.term(predicate.eq_predicate.rhs);
      return {
        kind: 'equals',
        left: this.type(predicate.eq_predicate.lhs),
        right: right.kind === 'const' ? { kind: 'generic', name: right.text } : right,
      };
    }
    const { type, bounds, generic_params: binder } = predicate.bound_predicate;
    return {
      kind: 'bound',
      binder: binder.length > 0 ? this.params(binder) : undefined,
      type: this.type(type),
      bounds: this.bounds(bounds),
    };
  }

  private args(args: JsonArgs | null): GenericArgs | undefined {
    if (args === null) return undefined;
    if (args === 'return_type_notation') return { kind: 'return-type' };
    if ('parenthesized' in args) {
      const { inputs, output } = args.parenthesized;
      const types = inputs.map((input) => this.type(input));
      return { kind: 'parenthesized', inputs: types, output: output ? this.type(output) : undefined };
    }
    return {
      kind: 'angle',
      args: args.angle_bracketed.args.map((arg) => this.arg(arg)),
      constraints: args.angle_bracketed.constraints.map((constraint) => this.constraint(constraint)),
    };
  }

  private arg(arg: JsonArg): GenericArg {
    if (arg === 'infer') return { kind: 'infer' };
    if ('lifetime' in arg) return { kind: 'lifetime', name: arg.lifetime };
    return 'type' in arg ? this.type(arg.type) : { kind: 'const', text: arg.const.expr };
  }

  private constraint({ name, args, binding }: JsonConstraint): Constraint {
    const head = { name, args: this.args(args) };
    if ('equality' in binding) return { ...head, equals: this.term(binding.equality) };
    return { ...head, bounds: this.bounds(binding.constraint) };
  }

  private term(term: JsonTerm): Type | ConstArg {
    return 'type' in term ? this.type(term.type) : { kind: 'const', text: term.constant.expr };
  }
}

export function abiOf({ abi }: JsonHeader): string | undefined {
  const [name, detail] = (abi === 'Rust' ? undefined : Object.entries(abi)[0]) ?? [];
  if (name === undefined || detail === undefined) return undefined;
  if (typeof detail === 'string') return detail.replaceAll('"', '');
  return `${name === 'C' ? name : name.toLowerCase()}${detail.unwind ? '-unwind' : ''}`;
}

// Turns the types and bounds of rustdoc's JSON into terms, as the source writes them.
import type {
  AssocItemConstraint,
  Constant,
  FunctionHeader,
  GenericArg,
  GenericArgs,
  GenericBound,
  GenericParam,
  Generics,
  Path,
  Type,
} from '../../rustdoc-json/format.js';
import { isRecord } from '../../../platform/json.js';
import type { Definitions } from '../model/definitions.js';
import type { ApiCrate } from '../model/input.js';
import { ELIDED, INFERRED, type Predicate, type Term, term, UNIT } from './term.js';

export interface Parameter {
  readonly kind: 'lifetime' | 'type' | 'const';
  readonly name: string;
  readonly default?: Term;
  /** The type of a const parameter. */
  readonly type?: Term;
}

export class TermReader {
  constructor(
    private readonly definitions: Definitions,
    private readonly crate: ApiCrate,
  ) {}

  type(type: Type | null): Term {
    if (type === null) return UNIT;
    if (typeof type === 'string') return INFERRED;
    if ('resolved_path' in type) return this.path(type.resolved_path);
    if ('generic' in type) return term('param', type.generic);
    if ('primitive' in type) return term('literal', type.primitive === 'never' ? '!' : type.primitive);
    if ('tuple' in type) return term('tuple', '', this.types(type.tuple));
    if ('slice' in type) return term('slice', '', [this.type(type.slice)]);
    if ('array' in type) return term('array', '', [this.type(type.array.type), constant(type.array.len)]);
    if ('pat' in type) return this.type(type.pat.type);
    if ('impl_trait' in type) return term('impl', '', this.bounds(type.impl_trait));
    if ('raw_pointer' in type) {
      return term('pointer', type.raw_pointer.is_mutable ? '*mut' : '*const', [
        this.type(type.raw_pointer.type),
      ]);
    }
    if ('borrowed_ref' in type) {
      const { lifetime, is_mutable, type: referent } = type.borrowed_ref;
      const region = lifetime === null ? ELIDED : term('lifetime', lifetime);
      return term('reference', is_mutable ? 'mut' : '', [region, this.type(referent)]);
    }
    if ('dyn_trait' in type) {
      const { traits, lifetime } = type.dyn_trait;
      const bounds = traits.map(({ trait }) => this.path(trait));
      return term('dyn', '', lifetime === null ? bounds : [...bounds, term('lifetime', lifetime)]);
    }
    if ('function_pointer' in type) {
      const { sig, header } = type.function_pointer;
      const inputs = sig.inputs.map(([, input]) => this.type(input));
      if (sig.is_c_variadic) inputs.push(term('literal', '...'));
      return term('function', `${printHeader(header)}fn`, [...inputs, this.type(sig.output)]);
    }
    const { self_type, trait, name, args } = type.qualified_path;
    return term('projection', name, [
      this.type(self_type),
      trait ? this.path(trait) : INFERRED,
      ...this.args(args),
    ]);
  }

  path({ id, path, args }: Path): Term {
    const definition = this.definitions.resolve(this.crate, id, path);
    const isParenthesized = args !== null && typeof args !== 'string' && 'parenthesized' in args;
    return {
      kind: 'path',
      id: definition.key,
      name: definition.name,
      args: this.args(args),
      definition,
      isParenthesized,
    };
  }

  bounds(bounds: readonly GenericBound[]): Term[] {
    return bounds.map((bound) => {
      if ('outlives' in bound) return term('lifetime', bound.outlives);
      if ('use' in bound) {
        const captured = bound.use.map((arg) =>
          'lifetime' in arg ? term('lifetime', arg.lifetime) : term('param', arg.param),
        );
        return term('captures', '', captured);
      }
      const trait = this.path(bound.trait_bound.trait);
      return bound.trait_bound.modifier === 'maybe' ? term('maybe', '', [trait]) : trait;
    });
  }

  /** Without the parameters that stand for `impl Trait` arguments. */
  parameters(generics: Generics): Parameter[] {
    return generics.params.filter(isExplicit).map(({ name, kind }): Parameter => {
      if ('lifetime' in kind) return { kind: 'lifetime', name };
      if ('type' in kind) {
        return {
          kind: 'type',
          name,
          default: kind.type.default === null ? undefined : this.type(kind.type.default),
        };
      }
      const value = kind.const.default === null ? undefined : constant(kind.const.default);
      return { kind: 'const', name, default: value, type: this.type(kind.const.type) };
    });
  }

  /** The bounds of the parameters and of the where clause alike. */
  predicates(generics: Generics): Predicate[] {
    const predicates: Predicate[] = [];
    const add = (subject: Term, bounds: readonly Term[]): void => {
      for (const bound of bounds) predicates.push({ subject, bound });
    };
    const lifetime = (name: string): Term => term('lifetime', name);
    for (const { name, kind } of generics.params.filter(isExplicit)) {
      if ('lifetime' in kind) add(lifetime(name), kind.lifetime.outlives.map(lifetime));
      if ('type' in kind) add(term('param', name), this.bounds(kind.type.bounds));
    }
    for (const clause of generics.where_predicates) {
      if ('bound_predicate' in clause) {
        add(this.type(clause.bound_predicate.type), this.bounds(clause.bound_predicate.bounds));
      } else if ('lifetime_predicate' in clause) {
        add(lifetime(clause.lifetime_predicate.lifetime), clause.lifetime_predicate.outlives.map(lifetime));
      }
    }
    return predicates;
  }

  private types(types: readonly Type[]): Term[] {
    return types.map((type) => this.type(type));
  }

  private args(args: GenericArgs | null): Term[] {
    if (args === null || typeof args === 'string') return [];
    if ('parenthesized' in args) {
      const { inputs, output } = args.parenthesized;
      return [term('tuple', '', this.types(inputs)), term('binding', 'Output', [this.type(output)])];
    }
    const { args: given, constraints } = args.angle_bracketed;
    return [...given.map((arg) => this.arg(arg)), ...constraints.map((each) => this.constraint(each))];
  }

  private arg(arg: GenericArg): Term {
    if (typeof arg === 'string') return INFERRED;
    if ('lifetime' in arg) return term('lifetime', arg.lifetime);
    return 'type' in arg ? this.type(arg.type) : evaluated(arg.const);
  }

  private constraint({ name, args, binding }: AssocItemConstraint): Term {
    if ('constraint' in binding) return term('constraint', name, this.bounds(binding.constraint));
    const { equality } = binding;
    const value = 'type' in equality ? this.type(equality.type) : evaluated(equality.constant);
    return term('binding', name, [value, ...this.args(args)]);
  }
}

function isExplicit({ kind }: GenericParam): boolean {
  return !('type' in kind && kind.type.is_synthetic);
}

function evaluated({ value, expr }: Constant): Term {
  return constant(value ?? expr);
}

/** A bare name may be a const parameter, which `Normalizer` decides. */
function constant(text: string): Term {
  const expression = text.replace(/^\{\s*(.*?)\s*\}$/s, '$1');
  return /^[\p{L}_][\p{L}\d_]*$/u.test(expression) && expression !== '_'
    ? term('param', expression)
    : term('literal', plainNumber(expression));
}

/** `0x10`, `16usize` and `1_6` are all `16`. Other text stays as it is. */
export function plainNumber(text: string): string {
  const [, sign = '', digits] =
    /^(-?)(0x[\da-f_]+|0[ob][\d_]+|\d[\d_]*)(?:[iu](?:\d+|size))?$/i.exec(text) ?? [];
  return digits && /[\da-f]$/i.test(digits.replaceAll('_', ''))
    ? sign + BigInt(digits.replaceAll('_', ''))
    : text;
}

/** The qualifiers before `fn`, each followed by a space. */
export function printHeader(header: FunctionHeader): string {
  const abi = abiOf(header);
  const words = [
    header.is_const && 'const',
    header.is_async && 'async',
    header.is_unsafe && 'unsafe',
    abi !== 'Rust' && `extern "${abi}"`,
  ];
  return words.map((word) => (word ? `${word} ` : '')).join('');
}

/** As it stands between the quotes of `extern "C-unwind"`. */
export function abiOf({ abi }: FunctionHeader): string {
  if (typeof abi === 'string') return abi;
  const [name, details] = Object.entries(abi)[0] ?? ['Rust', undefined];
  if (typeof details === 'string') return details.replaceAll('"', '');
  const spelt = name === 'C' ? name : name.toLowerCase();
  return isRecord(details) && details.unwind ? `${spelt}-unwind` : spelt;
}

// Converts the model's types, bounds and generics to those of rustdoc's JSON.
import type {
  JsonArg,
  JsonArgs,
  JsonBound,
  JsonConstant,
  JsonConstraint,
} from '../../load/rustdoc-json/format.js';
import type { JsonGenerics, JsonHeader, JsonParam, JsonPath } from '../../load/rustdoc-json/format.js';
import type { JsonPredicate, JsonSignature, JsonTerm, JsonType } from '../../load/rustdoc-json/format.js';
import { mapType } from '../../model/transform.js';
import type {
  Bound,
  ConstArg,
  Constraint,
  GenericArg,
  GenericArgs,
  GenericParam,
} from '../../model/types.js';
import type { Generics, Path, Predicate, Projection, Signature, Type } from '../../model/types.js';
import type { IdTable } from './ids.js';
import { typeText } from './type-text.js';

const MODIFIERS = { '?': 'maybe', '!': 'none', const: 'none', '[const]': 'maybe_const' } as const;

/** The ABIs that the format has a variant for. */
const ABI_NAMES = new Map(
  ['C', 'Cdecl', 'Stdcall', 'Fastcall', 'Aapcs', 'Win64', 'SysV64', 'System'].map((name) => [
    name.toLowerCase(),
    name,
  ]),
);

const LITERAL = /^(-?\d|["']|[bcr]+#*["']|true$|false$)/;

export class TypeWriter {
  /** Without `keepsConstness`, `[const]` bounds are written as plain ones, as rustdoc does in the impls it synthesizes. */
  constructor(
    private readonly ids: IdTable,
    private readonly keepsConstness = true,
  ) {}

  type(type: Type): JsonType {
    switch (type.kind) {
      case 'path':
        return { resolved_path: this.path(type, 'struct') };
      case 'generic':
        return { generic: type.name };
      case 'primitive':
        return { primitive: type.name };
      case 'reference':
        return {
          borrowed_ref: {
            lifetime: type.lifetime ?? null,
            is_mutable: type.mutable,
            type: this.type(type.to),
          },
        };
      case 'pointer':
        return { raw_pointer: { is_mutable: type.mutable, type: this.type(type.to) } };
      case 'slice':
        return { slice: this.type(type.element) };
      case 'array':
        return { array: { type: this.type(type.element), len: type.length } };
      case 'tuple':
        return { tuple: type.elements.map((element) => this.type(element)) };
      case 'function': {
        const sig = this.signature(type.signature);
        return {
          function_pointer: { sig, generic_params: this.params(type.binder), header: functionHeader(type) },
        };
      }
      case 'dyn': {
        const traits = type.traits.map(({ trait, binder }) => ({
          trait: this.trait(trait),
          generic_params: this.params(binder),
        }));
        return { dyn_trait: { traits, lifetime: type.lifetime ?? null } };
      }
      case 'impl':
        return { impl_trait: this.bounds(type.bounds) };
      case 'projection':
        return this.projection(type);
      case 'pattern':
        return { pat: { type: this.type(type.base), __pat_unstable_do_not_use: type.pattern } };
      case 'unsafe-binder':
        return this.type(type.inner);
      case 'infer':
        return 'infer';
    }
  }

  trait(path: Path): JsonPath {
    return this.path(path, 'trait');
  }

  bounds(bounds: readonly Bound[]): JsonBound[] {
    return bounds.map((bound): JsonBound => {
      if (bound.kind === 'lifetime') return { outlives: bound.name };
      if (bound.kind === 'use') {
        return {
          use: bound.captures.map((name) => (name.startsWith("'") ? { lifetime: name } : { param: name })),
        };
      }
      const isKept = this.keepsConstness || bound.modifier === '?';
      const modifier = bound.modifier && isKept ? MODIFIERS[bound.modifier] : 'none';
      return {
        trait_bound: { trait: this.trait(bound.trait), generic_params: this.params(bound.binder), modifier },
      };
    });
  }

  generics({ params, predicates }: Generics): JsonGenerics {
    return { params: this.params(params), where_predicates: predicates.map((each) => this.predicate(each)) };
  }

  /** Each `impl Trait` among the parameters is also a synthetic generic parameter, named by its own text. */
  functionGenerics(generics: Generics, { inputs }: Signature): JsonGenerics {
    const written = this.generics(generics);
    const addSynthetic = (type: Type): Type => {
      if (type.kind !== 'impl') return type;
      const kind = { type: { bounds: this.bounds(type.bounds), default: null, is_synthetic: true } };
      written.params.push({ name: typeText(type), kind });
      return type;
    };
    for (const { type } of inputs) mapType(type, { type: addSynthetic });
    return written;
  }

  signature({ inputs, output, variadic }: Signature): JsonSignature {
    return {
      inputs: inputs.map(({ name, type }) => [name || '_', this.type(type)]),
      output: output ? this.type(output) : null,
      is_c_variadic: variadic === true,
    };
  }

  private path(
    { id, name, written = name, importPath = written, args }: Path,
    kind: 'struct' | 'trait',
  ): JsonPath {
    const number = id === undefined ? this.ids.ofUnresolved(kind, importPath) : this.ids.of(id);
    return { path: importPath, id: number, args: this.args(args) };
  }

  /** `T::Name` does not spell its trait, so the trait's path is empty. */
  private projection({ name, args, self, trait, shorthand }: Projection): JsonType {
    const path = trait && shorthand ? { id: trait.id, name: '' } : trait;
    return {
      qualified_path: {
        name,
        args: this.args(args),
        self_type: this.type(self),
        trait: path ? this.trait(path) : null,
      },
    };
  }

  private params(params: readonly GenericParam[] = []): JsonParam[] {
    return params.map((param) => ({ name: param.name, kind: this.paramKind(param) }));
  }

  private paramKind(param: GenericParam): JsonParam['kind'] {
    if (param.kind === 'lifetime') return { lifetime: { outlives: [...param.outlives] } };
    if (param.kind === 'const')
      return { const: { type: this.type(param.type), default: param.default ?? null } };
    const fallback = param.default ? this.type(param.default) : null;
    return { type: { bounds: this.bounds(param.bounds), default: fallback, is_synthetic: false } };
  }

  private predicate(predicate: Predicate): JsonPredicate {
    switch (predicate.kind) {
      case 'outlives':
        return { lifetime_predicate: { lifetime: predicate.lifetime, outlives: [...predicate.outlives] } };
      case 'equals':
        return { eq_predicate: { lhs: this.type(predicate.left), rhs: this.term(predicate.right) } };
      case 'bound': {
        const { type, bounds, binder } = predicate;
        return {
          bound_predicate: {
            type: this.type(type),
            bounds: this.bounds(bounds),
            generic_params: this.params(binder),
          },
        };
      }
    }
  }

  private args(args: GenericArgs | undefined): JsonArgs | null {
    switch (args?.kind) {
      case undefined:
        return null;
      case 'return-type':
        return 'return_type_notation';
      case 'parenthesized': {
        const inputs = args.inputs.map((input) => this.type(input));
        return { parenthesized: { inputs, output: args.output ? this.type(args.output) : null } };
      }
      case 'angle':
        return {
          angle_bracketed: {
            args: args.args.map((arg) => this.arg(arg)),
            constraints: args.constraints.map((constraint) => this.constraint(constraint)),
          },
        };
    }
  }

  private arg(arg: GenericArg): JsonArg {
    if (arg.kind === 'lifetime') return { lifetime: arg.name };
    if (arg.kind === 'const') return { const: constant(arg) };
    return arg.kind === 'infer' ? 'infer' : { type: this.type(arg) };
  }

  private constraint({ name, args, equals, bounds = [] }: Constraint): JsonConstraint {
    const binding = equals ? { equality: this.term(equals) } : { constraint: this.bounds(bounds) };
    return { name, args: this.args(args), binding };
  }

  private term(term: Type | ConstArg): JsonTerm {
    return term.kind === 'const' ? { constant: constant(term) } : { type: this.type(term) };
  }
}

interface Qualifiers {
  readonly const?: boolean;
  readonly unsafe?: boolean;
  readonly async?: boolean;
  readonly abi?: string;
}

export function functionHeader(qualifiers: Qualifiers): JsonHeader {
  return {
    is_const: qualifiers.const === true,
    is_unsafe: qualifiers.unsafe === true,
    is_async: qualifiers.async === true,
    abi: abiOf(qualifiers.abi),
  };
}

function abiOf(abi: string | undefined): JsonHeader['abi'] {
  if (abi === undefined) return 'Rust';
  const name = ABI_NAMES.get(abi.replace(/-unwind$/, '').toLowerCase());
  return name === undefined ? { Other: `"${abi}"` } : { [name]: { unwind: abi.endsWith('-unwind') } };
}

function constant({ text }: ConstArg): JsonConstant {
  return { expr: text, value: null, is_literal: LITERAL.test(text) };
}

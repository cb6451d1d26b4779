// Rebuilds types from the leaves up. Substitution, alias expansion and every search through a type use this one walk.
// What a mapper leaves alone is mostly shared, not copied.
import type { FieldItem, Item, MemberItem, TypeAliasItem, VariantItem } from './items.js';
import {
  isType,
  type Bound,
  type Constraint,
  type GenericArg,
  type GenericArgs,
  type GenericParam,
  type Generics,
  type Lifetime,
  type Path,
  type Predicate,
  type Signature,
  type TraitBound,
  type Type,
} from './types.js';

/** Each function sees a node whose parts are mapped already. */
export interface TypeMapper {
  readonly type?: (type: Type) => Type;
  /** The trait of a bound, a trait object, a projection or an impl. */
  readonly trait?: (path: Path) => Path;
  readonly lifetime?: (lifetime: Lifetime) => Lifetime;
  readonly constant?: (text: string) => string;
}

/** From the name of a parameter (`T`, `'a`, `N`, `Self`) to its argument. */
export type Substitution = ReadonlyMap<string, GenericArg>;

export function mapType(type: Type, mapper: TypeMapper): Type {
  const mapped = mapParts(type, mapper);
  return mapper.type ? mapper.type(mapped) : mapped;
}

function mapParts(type: Type, mapper: TypeMapper): Type {
  switch (type.kind) {
    case 'generic':
    case 'primitive':
    case 'infer':
      return type;
    case 'path':
      return withMappedArgs(type, mapper);
    case 'reference': {
      const lifetime = type.lifetime && mapLifetime(type.lifetime, mapper);
      const to = mapType(type.to, mapper);
      if (lifetime === type.lifetime && to === type.to) return type;
      return { kind: 'reference', lifetime, mutable: type.mutable, to };
    }
    case 'pointer':
      return { ...type, to: mapType(type.to, mapper) };
    case 'slice':
      return { ...type, element: mapType(type.element, mapper) };
    case 'array':
      return { ...type, element: mapType(type.element, mapper), length: mapConstant(type.length, mapper) };
    case 'tuple':
      return { ...type, elements: type.elements.map((element) => mapType(element, mapper)) };
    case 'function':
      return { ...type, signature: mapSignature(type.signature, mapper) };
    case 'dyn':
      return {
        ...type,
        traits: type.traits.map((bound) => mapTraitBound(bound, mapper)),
        lifetime: type.lifetime && mapLifetime(type.lifetime, mapper),
      };
    case 'impl':
      return { ...type, bounds: mapBounds(type.bounds, mapper) };
    case 'projection':
      return {
        ...type,
        self: mapType(type.self, mapper),
        trait: type.trait && mapTrait(type.trait, mapper),
        args: type.args && mapArgs(type.args, mapper),
      };
    case 'pattern':
      return { ...type, base: mapType(type.base, mapper) };
    case 'unsafe-binder':
      return { ...type, inner: mapType(type.inner, mapper) };
  }
}

function mapLifetime(lifetime: Lifetime, mapper: TypeMapper): Lifetime {
  return mapper.lifetime ? mapper.lifetime(lifetime) : lifetime;
}

function mapConstant(text: string, mapper: TypeMapper): string {
  return mapper.constant ? mapper.constant(text) : text;
}

export function mapTrait(path: Path, mapper: TypeMapper): Path {
  const mapped = withMappedArgs(path, mapper);
  return mapper.trait ? mapper.trait(mapped) : mapped;
}

function withMappedArgs<P extends Path>(path: P, mapper: TypeMapper): P {
  const args = path.args && mapArgs(path.args, mapper);
  return args === path.args ? path : { ...path, args };
}

/** The same list, when no entry changes. */
function mapList<T>(
  list: readonly T[],
  map: (entry: T, mapper: TypeMapper) => T,
  mapper: TypeMapper,
): readonly T[] {
  let changed: T[] | undefined;
  for (let at = 0, entry; (entry = list[at]); at++) {
    const mapped = map(entry, mapper);
    if (mapped !== entry) (changed ??= list.slice())[at] = mapped;
  }
  return changed ?? list;
}

function mapArgs(args: GenericArgs, mapper: TypeMapper): GenericArgs {
  switch (args.kind) {
    case 'angle': {
      const mapped = mapList(args.args, mapArg, mapper);
      const constraints = mapList(args.constraints, mapConstraint, mapper);
      if (mapped === args.args && constraints === args.constraints) return args;
      return { kind: 'angle', args: mapped, constraints };
    }
    case 'parenthesized':
      return {
        kind: 'parenthesized',
        inputs: args.inputs.map((input) => mapType(input, mapper)),
        output: args.output && mapType(args.output, mapper),
      };
    case 'return-type':
      return args;
  }
}

function mapArg(arg: GenericArg, mapper: TypeMapper): GenericArg {
  if (arg.kind === 'lifetime')
    return mapper.lifetime ? { kind: 'lifetime', name: mapper.lifetime(arg.name) } : arg;
  return arg.kind === 'const' ? { ...arg, text: mapConstant(arg.text, mapper) } : mapType(arg, mapper);
}

function mapConstraint(constraint: Constraint, mapper: TypeMapper): Constraint {
  const { name, args, equals, bounds } = constraint;
  return {
    name,
    args: args && mapArgs(args, mapper),
    equals: equals && (equals.kind === 'const' ? equals : mapType(equals, mapper)),
    bounds: bounds && mapBounds(bounds, mapper),
  };
}

function mapTraitBound(bound: TraitBound, mapper: TypeMapper): TraitBound {
  const trait = mapTrait(bound.trait, mapper);
  return trait === bound.trait ? bound : { ...bound, trait };
}

function mapBounds(bounds: readonly Bound[], mapper: TypeMapper): readonly Bound[] {
  return mapList(bounds, mapBound, mapper);
}

function mapBound(bound: Bound, mapper: TypeMapper): Bound {
  if (bound.kind === 'trait') return mapTraitBound(bound, mapper);
  return bound.kind === 'lifetime' ? { kind: 'lifetime', name: mapLifetime(bound.name, mapper) } : bound;
}

export function mapSignature(signature: Signature, mapper: TypeMapper): Signature {
  const inputs = mapList(signature.inputs, mapInput, mapper);
  const output = signature.output && mapType(signature.output, mapper);
  if (inputs === signature.inputs && output === signature.output) return signature;
  return { inputs, output, variadic: signature.variadic };
}

function mapInput(input: Signature['inputs'][number], mapper: TypeMapper): Signature['inputs'][number] {
  const type = mapType(input.type, mapper);
  return type === input.type ? input : { name: input.name, type };
}

function mapPredicate(predicate: Predicate, mapper: TypeMapper): Predicate {
  switch (predicate.kind) {
    case 'bound': {
      const type = mapType(predicate.type, mapper);
      const bounds = mapBounds(predicate.bounds, mapper);
      return type === predicate.type && bounds === predicate.bounds
        ? predicate
        : { ...predicate, type, bounds };
    }
    case 'outlives':
      return {
        kind: 'outlives',
        lifetime: mapLifetime(predicate.lifetime, mapper),
        outlives: predicate.outlives.map((lifetime) => mapLifetime(lifetime, mapper)),
      };
    case 'equals':
      return {
        kind: 'equals',
        left: mapType(predicate.left, mapper),
        right: mapType(predicate.right, mapper),
      };
  }
}

function mapParam(param: GenericParam, mapper: TypeMapper): GenericParam {
  if (param.kind === 'lifetime') return param;
  if (param.kind === 'const') return { ...param, type: mapType(param.type, mapper) };
  const bounds = mapBounds(param.bounds, mapper);
  const fallback = param.default && mapType(param.default, mapper);
  if (bounds === param.bounds && fallback === param.default) return param;
  return { kind: 'type', name: param.name, bounds, default: fallback, movedBounds: param.movedBounds };
}

function mapGenerics(generics: Generics, mapper: TypeMapper): Generics {
  const params = mapList(generics.params, mapParam, mapper);
  const predicates = mapList(generics.predicates, mapPredicate, mapper);
  return params === generics.params && predicates === generics.predicates ? generics : { params, predicates };
}

/** A copy of an item and of its members, with every type mapped. A module's items are left as they are. */
export function mapItem<T extends Item>(item: T, mapper: TypeMapper): T {
  const copy = { ...item };
  mapInPlace(copy, mapper);
  return copy;
}

function mapInPlace(item: Item, mapper: TypeMapper): void {
  const member = <M extends FieldItem | VariantItem | MemberItem>(child: M): M => mapItem(child, mapper);
  if ('generics' in item) item.generics = mapGenerics(item.generics, mapper);
  if ('type' in item && item.type) item.type = mapType(item.type, mapper);
  if ('bounds' in item) item.bounds = mapBounds(item.bounds, mapper);
  if ('signature' in item) item.signature = mapSignature(item.signature, mapper);
  if ('fields' in item) item.fields = item.fields.map(member);
  if (item.kind === 'enum') item.variants = item.variants.map(member);
  if (item.kind === 'trait' || item.kind === 'impl') item.items = item.items.map(member);
  if (item.kind === 'impl') {
    item.for = mapType(item.for, mapper);
    item.trait &&= mapTrait(item.trait, mapper);
  }
}

/** The mapper that replaces parameters by their arguments. */
export function substituting(substitution: Substitution): TypeMapper {
  return {
    type: (type) => {
      const arg = type.kind === 'generic' ? substitution.get(type.name) : undefined;
      return arg && isType(arg) ? arg : type;
    },
    lifetime: (lifetime) => {
      const arg = substitution.get(lifetime);
      return arg?.kind === 'lifetime' ? arg.name : lifetime;
    },
    constant: (text) => {
      const arg = substitution.get(text);
      return arg?.kind === 'const' ? arg.text : text;
    },
  };
}

/**
 * Pairs an item's parameters with the arguments of a path to it. A missing argument takes its default, and a missing
 * lifetime is `'_`. `self` is what `Self` means in those defaults.
 */
export function bindArguments(generics: Generics, path: Path, self?: Type): Map<string, GenericArg> {
  const given = positionalArguments(path);
  const lifetimes = given.filter((arg) => arg.kind === 'lifetime');
  const others = given.filter((arg) => arg.kind !== 'lifetime');
  const substitution = new Map<string, GenericArg>(self ? [['Self', self]] : []);
  for (const param of generics.params) {
    const arg =
      (param.kind === 'lifetime' ? lifetimes : others).shift() ?? defaultArgument(param, substitution);
    if (arg) substitution.set(param.name, arg);
  }
  return substitution;
}

/** `Fn(A, B)` has one argument, the tuple `(A, B)`. */
function positionalArguments({ args }: Path): readonly GenericArg[] {
  if (args?.kind === 'parenthesized') return [{ kind: 'tuple', elements: args.inputs }];
  return args?.kind === 'angle' ? args.args : [];
}

export function defaultArgument(param: GenericParam, earlier: Substitution): GenericArg | undefined {
  if (param.kind === 'lifetime') return { kind: 'lifetime', name: "'_" };
  if (param.default === undefined) return undefined;
  return mapArg(
    param.kind === 'const' ? { kind: 'const', text: param.default } : param.default,
    substituting(earlier),
  );
}

/** The type that `path`, a use of `alias`, expands to. */
export function expandAlias(alias: TypeAliasItem, path: Path): Type {
  return mapType(alias.type, substituting(bindArguments(alias.generics, path)));
}

/** The type that an item declares, with its own parameters as arguments: `Vec<T, A>`. */
export function declaredType(item: Item): Type {
  return { kind: 'path', ...declaredPath(item, 'generics' in item ? item.generics.params : []) };
}

export function declaredPath(
  { id, name }: Path,
  params: readonly Pick<GenericParam, 'kind' | 'name'>[],
): Path {
  const args = params.map(({ kind, name }): GenericArg => {
    if (kind === 'const') return { kind, text: name };
    return kind === 'lifetime' ? { kind, name } : { kind: 'generic', name };
  });
  return { id, name, args: args.length > 0 ? { kind: 'angle', args, constraints: [] } : undefined };
}

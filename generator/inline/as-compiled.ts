// rustdoc sees another crate's items only as the compiler stored them, and shows them so: bounds in the where clause,
// aliases and `Self` spelt out, default arguments left away. We read source, and rewrite it to match.
import { nameOf } from '../model/ids.js';
import type { ImplItem, Item, MemberItem, TraitItem } from '../model/items.js';
import { bindArguments, defaultArgument, mapItem, mapType, type TypeMapper } from '../model/transform.js';
import type { Bound, GenericParam, Generics, Path, Predicate, Type } from '../model/types.js';
import { asPredicate, gatherBounds } from '../model/where-clauses.js';
import type { World } from '../model/world.js';

const SIZED = 'trait:core::marker::Sized';

export function asCompiled<T extends Item>(item: T, world: World): T {
  const copy = mapItem(item, storedForm(world, item.kind === 'impl' ? item : undefined));
  restate(copy, item);
  world.libraryOf(item.id)?.restoreDocs?.(copy);
  return copy;
}

function storedForm(world: World, impl?: ImplItem): TypeMapper {
  const self = impl && mapType(impl.for, storedForm(world));
  const mapper: TypeMapper = {
    trait: (path) => withoutDefaults(path, world),
    type: (type) => {
      if (type.kind === 'generic') return type.name === 'Self' && self ? self : type;
      if (type.kind === 'projection')
        return {
          ...type,
          shorthand: !type.trait || (type.self.kind === 'generic' && type.self.name === 'Self'),
        };
      if (type.kind === 'function')
        return {
          ...type,
          signature: {
            ...type.signature,
            inputs: type.signature.inputs.map((input) => ({ ...input, name: '' })),
          },
        };
      if (type.kind === 'reference' && type.to.kind === 'dyn') {
        return type.to.lifetime === type.lifetime
          ? { ...type, to: { ...type.to, lifetime: undefined } }
          : type;
      }
      if (type.kind !== 'path') return type;
      const expanded = type.id?.startsWith('type:') ? world.expandAliases(type) : type;
      if (expanded.kind !== 'path' || expanded.id !== type.id) return mapType(expanded, mapper);
      return { kind: 'path', ...withoutDefaults(type, world) };
    },
  };
  return mapper;
}

/** Also drops the `+ 'static` that a trait object has by default as an argument. */
function withoutDefaults(path: Path, world: World): Path {
  if (path.id === undefined) return path;
  const named = { ...path, name: nameOf(path.id) };
  if (path.args?.kind !== 'angle') return named;
  const args = path.args.args.map((arg) =>
    arg.kind === 'dyn' && arg.lifetime === "'static" ? { ...arg, lifetime: undefined } : arg,
  );
  const item = world.item(path.id);
  if (item && 'generics' in item) {
    const bound = bindArguments(item.generics, path);
    const isDefault = (param: GenericParam | undefined): boolean =>
      param !== undefined &&
      param.kind !== 'lifetime' &&
      sameArgument(defaultArgument(param, bound), bound.get(param.name));
    while (args.length > 0 && isDefault(item.generics.params[args.length - 1])) args.pop();
  }
  const isEmpty = args.length === 0 && path.args.constraints.length === 0;
  return { ...named, args: isEmpty ? undefined : { ...path.args, args } };
}

function sameArgument(a: unknown, b: unknown): boolean {
  return a !== undefined && JSON.stringify(a) === JSON.stringify(b);
}

function restate(item: Item, original: Item): void {
  if ('generics' in item) item.generics = boundsInWhereClause(item.generics);
  if (item.kind === 'trait') liftSupertraits(item);
  if ('signature' in item && 'signature' in original) {
    const inputs = item.signature.inputs.map((input, index) => {
      // A receiver keeps its `Self`, and a pattern leaves no name.
      if (input.name === 'self')
        return { ...input, type: receiverType(original.signature.inputs[index]?.type, input.type) };
      return /^[\p{L}\p{N}_#]+$/u.test(input.name) ? input : { ...input, name: '_' };
    });
    item.signature = { ...item.signature, inputs };
  }
  if (
    (item.kind === 'trait' || item.kind === 'impl') &&
    (original.kind === 'trait' || original.kind === 'impl')
  ) {
    item.items.forEach((member: MemberItem, index) => restate(member, original.items[index] ?? member));
  }
}

function receiverType(written: Type | undefined, stored: Type): Type {
  return written && (written.kind === 'reference' ? written.to : written).kind === 'generic'
    ? written
    : stored;
}

function boundsInWhereClause(generics: Generics): Generics {
  if (generics.params.length === 0 && generics.predicates.length === 0) return generics;
  const stated = [...generics.params.flatMap((param) => asPredicate(param) ?? []), ...generics.predicates];
  const isParameter = (type: Type): boolean => type.kind === 'generic' && type.name !== 'Self';
  const isSized = (bound: Bound): boolean => bound.kind === 'trait' && bound.trait.id === SIZED;
  const isRelaxed = (bound: Bound): boolean => bound.kind === 'trait' && bound.modifier === '?';
  const keeping = (wanted: (bound: Bound, type: Type) => boolean): Predicate[] =>
    stated.flatMap((predicate) => {
      if (predicate.kind !== 'bound') return [];
      const bounds = predicate.bounds.filter((bound) => wanted(bound, predicate.type));
      // A binder on a predicate is stored on each of its bounds.
      const bound = bounds.map((each) =>
        each.kind === 'trait' && predicate.binder ? { ...each, binder: predicate.binder } : each,
      );
      return bounds.length > 0 ? { kind: 'bound', type: predicate.type, bounds: bound } : [];
    });
  const predicates = [
    ...keeping((bound, type) => !isRelaxed(bound) && !(isSized(bound) && isParameter(type))),
    ...keeping(isRelaxed),
  ];
  const others = stated.filter(
    (predicate) =>
      predicate.kind === 'equals' || (predicate.kind === 'outlives' && predicate.outlives.length > 0),
  );
  const params = generics.params.map((param): GenericParam => {
    if (param.kind === 'const') return param;
    return param.kind === 'lifetime' ? { ...param, outlives: [] } : { ...param, bounds: [] };
  });
  const gathered = (list: Predicate[]): readonly Predicate[] =>
    gatherBounds({ params: [], predicates: list }).predicates;
  return { params, predicates: [...gathered(others), ...gathered(predicates)] };
}

/** `where Self: Super` is stored as a supertrait. */
function liftSupertraits(trait: TraitItem): void {
  const predicates = trait.generics.predicates.filter((predicate) => {
    if (predicate.kind !== 'bound' || predicate.type.kind !== 'generic' || predicate.type.name !== 'Self')
      return true;
    trait.bounds = [...trait.bounds, ...predicate.bounds];
    return false;
  });
  trait.generics = { ...trait.generics, predicates };
}

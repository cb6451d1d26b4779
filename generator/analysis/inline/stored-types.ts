// Converts types to the form in rustc's metadata: aliases and `Self` are expanded, constants are evaluated, and default
// arguments are omitted.
import { enablesFeature } from '../../model/attributes.js';
import { nameOf, type ItemId } from '../../model/ids.js';
import type { ImplItem } from '../../model/items.js';
import { bindArguments, defaultArgument, mapTrait, mapType, type TypeMapper } from '../../model/transform.js';
import {
  type Bound,
  type GenericArg,
  type GenericParam,
  type Generics,
  isSelfType,
  type Path,
  SELF_TYPE,
  type Type,
} from '../../model/types.js';
import type { World } from '../../model/world.js';
import { isSized } from './stored-bounds.js';
import {
  asStandaloneObject,
  inStoredOrder,
  STATIC,
  withoutObjectDefault,
  withoutStaticDefault,
  withTraitLifetime,
} from './trait-objects.js';

/** `Self` is replaced by the self type of `impl`. */
export function storedForm(world: World, impl?: ImplItem): TypeMapper {
  const self = impl && asStandaloneObject(mapType(impl.for, storedForm(world)), world);
  const mapper: TypeMapper = {
    trait: (path) => withoutDefaults(path, world),
    type: (type) => {
      switch (type.kind) {
        case 'generic':
          return type.name === 'Self' && self ? self : type;
        case 'projection': {
          const trait = type.trait && withoutDefaults(type.trait, world, type.self);
          return {
            ...type,
            self: withoutStaticDefault(type.self, world),
            trait,
            shorthand: !trait || isSelfType(type.self),
          };
        }
        case 'function': {
          const inputs = type.signature.inputs.map((input) => ({ ...input, name: '' }));
          return { ...type, signature: { ...type.signature, inputs } };
        }
        case 'reference':
          return type.to.kind === 'dyn'
            ? { ...type, to: withoutObjectDefault(withTraitLifetime(type.to, world), type.lifetime ?? "'_") }
            : type;
        case 'pointer':
          return { ...type, to: withoutStaticDefault(type.to, world) };
        case 'dyn':
          return { ...type, traits: inStoredOrder(type.traits) };
        case 'impl':
          return { ...type, bounds: lifetimesLast(withoutImpliedSized(type.bounds)) };
        case 'path': {
          const expanded = type.id?.startsWith('type:')
            ? world.expandAliases(type, (id) => !isLazyAlias(id, world))
            : type;
          if (expanded.kind !== 'path' || expanded.id !== type.id)
            return asStandaloneObject(mapType(expanded, mapper), world);
          return { kind: 'path', ...withoutDefaults(type, world) };
        }
        default:
          return type;
      }
    },
  };
  return mapper;
}

/** rustdoc shows the trait of an impl in this form even in the crate's own docs. */
export function storedImplTrait(impl: ImplItem, world: World): Path | undefined {
  const mapper = storedForm(world, impl);
  return impl.trait && withoutDefaults(mapTrait(impl.trait, mapper), world, mapType(SELF_TYPE, mapper));
}

/** `self` is what `Self` means in the defaults of a trait's parameters. */
export function withoutDefaults(path: Path, world: World, self?: Type): Path {
  if (path.id === undefined) return path;
  if (path.written !== undefined)
    return withoutDefaults({ ...path, written: undefined, importPath: undefined }, world, self);
  const name = nameOf(path.id);
  if (path.args?.kind !== 'angle') return name === path.name ? path : { ...path, name };
  const item = world.item(path.id);
  const generics = item && 'generics' in item ? item.generics : undefined;
  const args = path.args.args.map((arg): GenericArg =>
    arg.kind === 'const' ? { kind: 'const', text: arg.source ?? arg.value ?? arg.text } : arg,
  );
  if (generics) {
    const bound = bindArguments(generics, { ...path, args: { ...path.args, args } }, self);
    const isDefault = (param: GenericParam | undefined): boolean => {
      if (param === undefined || param.kind === 'lifetime') return false;
      const given = bound.get(param.name);
      const defaultsToSelf = param.kind === 'type' && param.default?.kind === 'generic';
      if (defaultsToSelf && self && hasElidedLifetime(self)) return given === self;
      return isSame(withoutAliases(defaultArgument(param, bound), world), given);
    };
    while (args.length > 0 && isDefault(generics.params[args.length - 1])) args.pop();
    args.forEach((arg, index) => {
      if (arg.kind === 'dyn') args[index] = withoutObjectDefault(arg, objectDefault(generics, index, bound));
    });
  }
  const constraints = path.args.constraints.map((constraint) =>
    constraint.equals?.kind === 'dyn'
      ? { ...constraint, equals: withoutStaticDefault(constraint.equals, world) }
      : constraint,
  );
  const isEmpty = args.length === 0 && constraints.length === 0;
  return { ...path, name, args: isEmpty ? undefined : { kind: 'angle', args, constraints } };
}

/** The lifetime that a trait object has as this argument when it states none. */
function objectDefault(
  { params }: Generics,
  index: number,
  bound: ReadonlyMap<string, GenericArg>,
): string | undefined {
  const param = params[index];
  const [only, second] =
    param?.kind === 'type' ? param.bounds.filter((each) => each.kind === 'lifetime') : [];
  if (!only) return STATIC;
  const given = bound.get(only.name) ?? only;
  return !second && given.kind === 'lifetime' ? given.name : undefined;
}

/** `impl Sized` needs a trait, so there the bound stays. */
function withoutImpliedSized(bounds: readonly Bound[]): readonly Bound[] {
  const others = bounds.filter((bound) => !isSized(bound));
  return others.some(({ kind }) => kind === 'trait') ? others : bounds;
}

function lifetimesLast(bounds: readonly Bound[]): Bound[] {
  const rank = (bound: Bound): number => {
    if (bound.kind === 'trait') return Number(bound.modifier === '?');
    return bound.kind === 'lifetime' ? 2 : 3;
  };
  return bounds.toSorted((a, b) => rank(a) - rank(b));
}

/** Under `lazy_type_alias` the compiler keeps a crate's aliases. */
function isLazyAlias(id: ItemId, world: World): boolean {
  const library = world.libraryOf(id);
  return enablesFeature(library?.item(library.root), 'lazy_type_alias');
}

/** Each elided lifetime is distinct, so a type that has one is equal only to `Self`. */
function hasElidedLifetime(type: Type): boolean {
  let elided = false;
  mapType(type, {
    type: (part) => {
      elided ||= part.kind === 'reference' && part.lifetime === undefined;
      return part;
    },
    lifetime: (lifetime) => {
      elided ||= lifetime === "'_";
      return lifetime;
    },
  });
  return elided;
}

function withoutAliases(arg: GenericArg | undefined, world: World): GenericArg | undefined {
  return arg?.kind === 'path' ? world.expandAliases(arg) : arg;
}

function isSame(a: GenericArg | undefined, b: GenericArg | undefined): boolean {
  return a !== undefined && a.kind === b?.kind && JSON.stringify(a) === JSON.stringify(b);
}

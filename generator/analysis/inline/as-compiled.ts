// Rewrites items of other crates to the form in which rustdoc shows them. rustdoc reads them from rustc's metadata,
// where, for example, all bounds are in the where clause. We read their source, so we must convert.
import {
  cloneItem,
  type FunctionItem,
  type ImplItem,
  type Item,
  type TraitAliasItem,
  type TraitItem,
} from '../../model/items.js';
import { mapItem } from '../../model/transform.js';
import {
  type Bound,
  type GenericParam,
  type Generics,
  isSelfType,
  type Predicate,
  type Type,
} from '../../model/types.js';
import {
  asPredicate,
  mergeBounds,
  withoutMovedBounds,
  withWrittenBounds,
} from '../../model/where-clauses.js';
import type { World } from '../../model/world.js';
import { SIZED, WEAKER_THAN_SIZED } from '../traits/known-items.js';
import { inStoredImplOrder } from './impl-predicates.js';
import { declaringTrait, isSized, storedBounds } from './stored-bounds.js';
import { storedForm, storedImplTrait, withoutDefaults } from './stored-types.js';
import { STATIC, withoutStaticDefault } from './trait-objects.js';

/** Cached across runs, because a worker documents many fixtures against the same std. */
const compiledForms = new WeakMap<Item, Item>();

/** A fresh copy, whose types are shared with every other copy of the item. */
export function asCompiled<T extends Item>(item: T, world: World): T {
  let compiled = compiledForms.get(item);
  if (!compiled) {
    compiled = mapItem(item, storedForm(world, item.kind === 'impl' ? item : undefined));
    rewriteItem(compiled, item, world);
    world.libraryOf(item.id)?.restoreDocs?.(compiled);
    compiledForms.set(item, compiled);
  }
  return cloneItem({ ...item, ...compiled });
}

function rewriteItem(item: Item, original: Item, world: World): void {
  if ('generics' in item)
    item.generics = boundsInWhereClause(item.generics, world, item.kind === 'impl' ? item : undefined);
  if (item.kind === 'associatedtype' || item.kind === 'constant')
    item.generics = boundsOnParameters(item.generics);
  if (item.kind === 'associatedtype') item.bounds = item.bounds.filter((bound) => !isSized(bound));
  if ('bounds' in item) item.bounds = storedBounds(item.bounds, world);
  if (item.kind === 'trait' || item.kind === 'traitalias') liftSupertraits(item);
  if (item.kind === 'constant' || item.kind === 'static') item.type = withStaticLifetimes(item.type);
  if ('type' in item && item.type?.kind === 'dyn') item.type = withoutStaticDefault(item.type, world);
  if (item.kind === 'impl') item.for = withoutStaticDefault(item.for, world);
  // Metadata has a constant's text, but does not say that it is a literal.
  if (item.kind === 'constant' && item.value) item.value = { ...item.value, isLiteral: false };
  if (item.kind === 'trait') keepQualifiedDefaults(item);
  if (item.kind === 'impl' && original.kind === 'impl' && item.trait?.args)
    item.trait = storedImplTrait(original, world);
  if ('signature' in item && 'signature' in original) rewriteParameters(item, original);
  if ((item.kind === 'trait' || item.kind === 'impl') && 'items' in original) {
    item.items.forEach((member, index) => rewriteItem(member, original.items[index] ?? member, world));
  }
}

/** A receiver keeps the type `Self`, and a parameter that is a pattern is named `_`. */
function rewriteParameters(item: FunctionItem, original: FunctionItem): void {
  const inputs = item.signature.inputs.map((input, index) => {
    if (input.name !== 'self') {
      const isUnitStruct =
        input.type.kind === 'path' && input.type.name === input.name && /^\p{Lu}/u.test(input.name);
      const isBinding = !isUnitStruct && /^(const )?[\p{L}\p{N}_#]+$/u.test(input.name);
      return isBinding ? input : { ...input, name: '_' };
    }
    const written = original.signature.inputs[index]?.type ?? input.type;
    return (written.kind === 'reference' ? written.to : written).kind === 'generic'
      ? { ...input, type: written }
      : input;
  });
  item.signature = { ...item.signature, inputs };
}

function boundsInWhereClause(generics: Generics, world: World, impl?: ImplItem): Generics {
  if (generics.params.length === 0 && generics.predicates.length === 0) return generics;
  const written = [
    ...generics.params.flatMap((param) => asPredicate(withWrittenBounds(param, generics)) ?? []),
    ...generics.predicates.map((predicate) => withoutMovedBounds(predicate, generics)),
  ].flatMap((predicate) => withoutNestedBounds(predicate, world));
  const stated = impl ? inStoredImplOrder(written, impl) : written;
  const isImplied = (bound: Bound, type: Type): boolean => isSized(bound) && isParameter(type);
  const isRelaxed = (bound: Bound): boolean => bound.kind === 'trait' && bound.modifier === '?';
  const predicatesWith = (wanted: (bound: Bound, type: Type) => boolean): Predicate[] =>
    stated.flatMap((predicate) => {
      if (predicate.kind !== 'bound') return [];
      const { type, binder } = predicate;
      // A binder on a predicate is stored on each of its bounds.
      const bounds = predicate.bounds
        .map(asMaybeSized)
        .filter((bound) => wanted(bound, type))
        .map((bound) =>
          bound.kind === 'trait'
            ? { ...bound, trait: withoutDefaults(bound.trait, world, type), binder: binder ?? bound.binder }
            : bound,
        );
      return bounds.length > 0 ? { kind: 'bound', type: withoutStaticDefault(type, world), bounds } : [];
    });
  const bounded = [
    ...predicatesWith((bound, type) => !isRelaxed(bound) && !isImplied(bound, type)),
    ...predicatesWith(isRelaxed),
  ];
  // Bounds on one type are joined again, but those on one lifetime stay apart.
  const others = stated.flatMap((predicate): Predicate[] => {
    if (predicate.kind !== 'outlives') return predicate.kind === 'equals' ? [predicate] : [];
    return predicate.outlives.map((shorter) => ({ ...predicate, outlives: [shorter] }));
  });
  const joined = mergeBounds({ params: [], predicates: bounded }).predicates;
  return {
    params: generics.params.map((param) => withBounds(param, [])),
    predicates: [
      ...others,
      ...joined.map((predicate) =>
        predicate.kind === 'bound'
          ? { ...predicate, bounds: storedBounds(predicate.bounds, world) }
          : predicate,
      ),
    ],
  };
}

/** In the type of a constant or a static, an elided lifetime is stored as `'static`. */
function withStaticLifetimes(type: Type): Type {
  switch (type.kind) {
    case 'reference':
      return { ...type, lifetime: type.lifetime ?? STATIC, to: withStaticLifetimes(type.to) };
    case 'slice':
    case 'array':
      return { ...type, element: withStaticLifetimes(type.element) };
    case 'tuple':
      return { ...type, elements: type.elements.map(withStaticLifetimes) };
    default:
      return type;
  }
}

/** `T: Trait<Name: Bound>` is stored as `T: Trait` and `<T as Trait>::Name: Bound`. */
function withoutNestedBounds(predicate: Predicate, world: World): Predicate[] {
  if (predicate.kind !== 'bound') return [predicate];
  const nested: Predicate[] = [];
  const bounds = predicate.bounds.map((bound) => {
    if (bound.kind !== 'trait' || bound.trait.args?.kind !== 'angle') return bound;
    const { args } = bound.trait;
    const trait = { ...bound.trait, args: args.args.length > 0 ? { ...args, constraints: [] } : undefined };
    for (const { name, bounds: asked } of args.constraints) {
      if (!asked) continue;
      const owner = declaringTrait(bound, name, world);
      const declaring = owner?.generics.params.length === 0 ? { id: owner.id, name: owner.name } : trait;
      const shorthand = isSelfType(predicate.type);
      const type: Type = { kind: 'projection', self: predicate.type, trait: declaring, name, shorthand };
      nested.push({ kind: 'bound', type, bounds: asked });
    }
    return {
      ...bound,
      trait: { ...trait, args: { ...args, constraints: args.constraints.filter((each) => !each.bounds) } },
    };
  });
  return nested.length === 0
    ? [predicate]
    : [{ ...predicate, bounds }, ...nested.flatMap((inner) => withoutNestedBounds(inner, world))];
}

function boundsOnParameters({ params, predicates }: Generics): Generics {
  const subjectOf = (predicate: Predicate): string | undefined => {
    if (predicate.kind === 'outlives') return predicate.lifetime;
    return predicate.kind === 'bound' && predicate.type.kind === 'generic' ? predicate.type.name : undefined;
  };
  const boundsOf = (predicate: Predicate): readonly Bound[] => {
    if (predicate.kind === 'outlives') return predicate.outlives.map((name) => ({ kind: 'lifetime', name }));
    return predicate.kind === 'bound' ? predicate.bounds : [];
  };
  return {
    params: params.map((param) =>
      withBounds(param, predicates.filter((each) => subjectOf(each) === param.name).flatMap(boundsOf)),
    ),
    predicates: predicates.filter((predicate) => !params.some(({ name }) => name === subjectOf(predicate))),
  };
}

function withBounds(param: GenericParam, bounds: readonly Bound[]): GenericParam {
  if (param.kind !== 'lifetime')
    return param.kind === 'type' ? { ...param, bounds, movedBounds: undefined } : param;
  return { ...param, outlives: bounds.flatMap((bound) => (bound.kind === 'lifetime' ? bound.name : [])) };
}

function isParameter(type: Type): boolean {
  return type.kind === 'generic' && type.name !== 'Self';
}

/** `where Self: Super` is stored as a supertrait. */
function liftSupertraits(trait: TraitItem | TraitAliasItem): void {
  const predicates = trait.generics.predicates.filter((predicate) => {
    if (predicate.kind !== 'bound' || !isSelfType(predicate.type)) return true;
    trait.bounds = [...trait.bounds, ...predicate.bounds];
    return false;
  });
  trait.generics = { ...trait.generics, predicates };
}

/** In `trait A<T = <Self as B>::C>`, `Self::C` would not say which trait is meant. */
function keepQualifiedDefaults(trait: TraitItem): void {
  const params = trait.generics.params.map((param) => {
    if (param.kind !== 'type' || param.default?.kind !== 'projection') return param;
    return { ...param, default: { ...param.default, shorthand: param.default.trait?.id === trait.id } };
  });
  trait.generics = { ...trait.generics, params };
}

/** Bounds on the unstable supertraits of `Sized` are shown as `?Sized`. */
function asMaybeSized(bound: Bound): Bound {
  const isWeaker = bound.kind === 'trait' && WEAKER_THAN_SIZED.has(bound.trait.id ?? '');
  return isWeaker ? { kind: 'trait', trait: { id: SIZED, name: 'Sized' }, modifier: '?' } : bound;
}

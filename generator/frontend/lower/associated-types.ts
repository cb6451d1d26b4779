// Computes which trait `T::Name` means. It reads this crate's traits as syntax, because a trait's own bounds may
// hold such paths and so cannot be lowered first.
import { nameOf, type ItemId } from '../../model/ids.js';
import { bindArguments, declaredPath, mapTrait, substituting } from '../../model/transform.js';
import type { Bound, GenericParam, Generics, Path, Type } from '../../model/types.js';
import type * as ast from '../syntax/ast.js';
import type { LoweringContext } from './context.js';
import type { TypeLowering } from './types.js';

/** Bounds whose arguments are being lowered: in `T: Add<T::Output>` the bound is met again inside itself. */
const lowering = new Set<ast.Path | ast.Type>();

export function findDeclaringTrait(self: Type, name: string, scope: TypeLowering): Path | undefined {
  if (self.kind !== 'generic') return undefined;
  const { context, owner } = scope;
  if (self.name === 'Self' && owner?.syntax.kind === 'trait' && declares(owner.id, name, context)) {
    return declaredPath(owner, owner.syntax.generics.params);
  }
  for (const path of boundsOn(self.name, scope)) {
    const id = context.tree.resolver.resolveWhole(path, 'type', scope.origin)?.id;
    const declaring = id && searchSupertraits(id, name, context);
    if (!id || !declaring) continue;
    // The traits for calls pass their arguments on to one another.
    if (declaring === id || path.segments.at(-1)?.args?.kind === 'paren')
      return { id: declaring, name: nameOf(declaring), args: argumentsOf(path, scope) };
    if (!hasParameters(declaring, context)) return { id: declaring, name: nameOf(declaring) };
    return asSupertrait({ id, name: nameOf(id), args: argumentsOf(path, scope) }, declaring, self, scope);
  }
  return undefined;
}

function hasParameters(trait: ItemId, context: LoweringContext): boolean {
  const header = context.tree.byId.get(trait)?.syntax ?? context.item(trait);
  return header !== undefined && 'generics' in header && header.generics.params.length > 0;
}

/** With `trait Wide<T>: Narrow<Vec<T>>`, this turns `Wide<u8>` into `Narrow<Vec<u8>>`. */
function asSupertrait(start: Path, wanted: ItemId, self: Type, scope: TypeLowering): Path {
  const reached = new Map([[start.id, start]]);
  for (const [id, path] of reached) {
    if (id === wanted) return path;
    const header = id === undefined ? undefined : traitHeader(id, scope);
    if (!header) continue;
    const fill = substituting(bindArguments(header.generics, path, self));
    for (const parent of header.parents)
      if (!reached.has(parent.id)) reached.set(parent.id, mapTrait(parent, fill));
  }
  return { id: wanted, name: nameOf(wanted) };
}

/** A trait's parameters without their bounds, and its supertraits without their constraints. */
function traitHeader(id: ItemId, scope: TypeLowering): { generics: Generics; parents: Path[] } | undefined {
  const { context } = scope;
  const definition = context.tree.byId.get(id);
  if (!definition) {
    const item = context.item(id);
    if (item?.kind !== 'trait') return undefined;
    const parents = item.bounds.flatMap((bound) =>
      bound.kind === 'trait' ? withoutConstraints(bound.trait) : [],
    );
    return { generics: item.generics, parents };
  }
  const { syntax } = definition;
  if (syntax.kind !== 'trait') return undefined;
  const inner = scope.within(definition, syntax.generics);
  const parents = traitPaths([...syntax.bounds, ...whereBounds(syntax.generics, 'Self')]).flatMap((path) => {
    const parent = context.tree.resolver.resolveWhole(path, 'type', definition)?.id;
    return parent === undefined ? [] : { id: parent, name: nameOf(parent), args: argumentsOf(path, inner) };
  });
  const params = syntax.generics.params.map((param): GenericParam => {
    const { name } = param;
    if (param.kind === 'lifetime') return { kind: 'lifetime', name, outlives: [] };
    const fallback = param.kind === 'type' ? param.default : undefined;
    return {
      kind: 'type',
      name,
      bounds: [],
      default: fallback && withoutCycle(fallback, () => inner.type(fallback)),
    };
  });
  return { generics: { params, predicates: [] }, parents };
}

function withoutConstraints(path: Path): Path {
  const { args } = path;
  if (args?.kind === 'parenthesized') return { ...path, args: { ...args, output: undefined } };
  return args?.kind === 'angle' ? { ...path, args: { ...args, constraints: [] } } : path;
}

function boundsOn(parameter: string, scope: TypeLowering): ast.Path[] {
  const param = scope.parameter(parameter);
  const bounds = param?.kind === 'type' ? [...param.bounds] : [];
  const owner = parameter === 'Self' ? scope.owner?.syntax : undefined;
  if (owner?.kind === 'trait') bounds.push(...owner.bounds);
  for (const generics of scope.genericsInScope) bounds.push(...whereBounds(generics, parameter));
  return [...(owner?.kind === 'impl' && owner.trait ? [owner.trait] : []), ...traitPaths(bounds)];
}

function whereBounds({ where }: ast.Generics, parameter: string): ast.Bound[] {
  return where.flatMap((predicate) => {
    if (predicate.kind !== 'bound' || predicate.type.kind !== 'path') return [];
    const { segments } = predicate.type.path;
    return segments.length === 1 && segments[0]?.name === parameter ? predicate.bounds : [];
  });
}

function traitPaths(bounds: readonly ast.Bound[]): ast.Path[] {
  return bounds.flatMap((bound) => (bound.kind === 'trait' ? bound.path : []));
}

function searchSupertraits(start: ItemId, name: string, context: LoweringContext): ItemId | undefined {
  const traits = new Set([start]);
  for (const trait of traits) {
    if (declares(trait, name, context)) return trait;
    for (const parent of supertraits(trait, context)) traits.add(parent);
  }
  return undefined;
}

function declares(trait: ItemId, name: string, context: LoweringContext): boolean {
  const definition = context.tree.byId.get(trait);
  if (definition) {
    return context.tree.macros
      .members(definition)
      .some(({ syntax }) => syntax.kind === 'type' && syntax.name === name);
  }
  const item = context.item(trait);
  return (
    item?.kind === 'trait' &&
    item.items.some((member) => member.kind === 'associatedtype' && member.name === name)
  );
}

function supertraits(trait: ItemId, context: LoweringContext): ItemId[] {
  const definition = context.tree.byId.get(trait);
  if (!definition) {
    const item = context.item(trait);
    const bounds: readonly Bound[] = item?.kind === 'trait' || item?.kind === 'traitalias' ? item.bounds : [];
    return bounds.flatMap((bound) => (bound.kind === 'trait' ? (bound.trait.id ?? []) : []));
  }
  const { syntax } = definition;
  if (syntax.kind !== 'trait' && syntax.kind !== 'trait-alias') return [];
  return traitPaths([...syntax.bounds, ...whereBounds(syntax.generics, 'Self')]).flatMap(
    (path) => context.tree.resolver.resolveWhole(path, 'type', definition)?.id ?? [],
  );
}

/** The trait's generic arguments, without associated type constraints. */
function argumentsOf(path: ast.Path, scope: TypeLowering): Path['args'] {
  const last = path.segments.at(-1);
  if (!last?.args || last.args.kind === 'return-type') return undefined;
  const args =
    last.args.kind === 'angle' ? { ...last.args, constraints: [] } : { ...last.args, output: undefined };
  const segments = [...path.segments.slice(0, -1), { ...last, args }];
  return withoutCycle(path, () => scope.trait({ ...path, segments }).args);
}

function withoutCycle<T>(syntax: ast.Path | ast.Type, lower: () => T): T | undefined {
  if (lowering.has(syntax)) return undefined;
  lowering.add(syntax);
  try {
    return lower();
  } finally {
    lowering.delete(syntax);
  }
}

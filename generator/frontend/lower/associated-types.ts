// Computes which trait `T::Name` means. It reads this crate's traits as syntax, because a trait's own bounds may
// hold such paths and so cannot be lowered first.
import { nameOf, type ItemId } from '../../model/ids.js';
import { declaredPath } from '../../model/transform.js';
import type { Bound, Path, Type } from '../../model/types.js';
import type * as ast from '../syntax/ast.js';
import type { LoweringContext } from './context.js';
import type { TypeLowering } from './types.js';

/** Bounds whose arguments are being lowered: in `T: Add<T::Output>` the bound is met again inside itself. */
const lowering = new Set<ast.Path>();

export function findDeclaringTrait(self: Type, name: string, scope: TypeLowering): Path | undefined {
  if (self.kind !== 'generic') return undefined;
  const { context, owner } = scope;
  if (self.name === 'Self' && owner?.syntax.kind === 'trait' && declares(owner.id, name, context)) {
    return declaredPath(owner, owner.syntax.generics.params);
  }
  for (const path of boundsOn(self.name, scope)) {
    const id = context.tree.resolver.resolveWhole(path, 'type', scope.origin)?.id;
    const declaring = id && searchSupertraits(id, name, context);
    if (!declaring) continue;
    // The traits for calls pass their arguments on to one another.
    if (declaring === id || path.segments.at(-1)?.args?.kind === 'paren')
      return { id: declaring, name: nameOf(declaring), args: argumentsOf(path, scope) };
    return { id: declaring, name: nameOf(declaring) };
  }
  return undefined;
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
  if (!last?.args || last.args.kind === 'return-type' || lowering.has(path)) return undefined;
  const args =
    last.args.kind === 'angle' ? { ...last.args, constraints: [] } : { ...last.args, output: undefined };
  lowering.add(path);
  try {
    return scope.trait({ ...path, segments: [...path.segments.slice(0, -1), { ...last, args }] }).args;
  } finally {
    lowering.delete(path);
  }
}

// Resolves and compares visibilities.
import { itemId } from '../../model/ids.js';
import type { Visibility } from '../../model/items.js';
import type * as ast from '../syntax/ast.js';
import { namedModule, type Module } from './tree.js';

/** A restriction always names an ancestor, so it needs no name lookup. */
export function resolveVisibility(visibility: ast.Visibility, module: Module): Visibility {
  if (visibility.kind === 'public') return 'public';
  if (visibility.kind === 'inherited') return { restrictedTo: module.id };
  const first = visibility.path.segments[0]?.name;
  const path = first === 'self' || first === 'super' ? [...module.path] : module.path.slice(0, 1);
  for (const { name } of visibility.path.segments) {
    if (name === 'super' && path.length > 1) path.pop();
    else if (name !== 'self' && name !== 'crate' && name !== 'super') path.push(name);
  }
  return { restrictedTo: itemId('mod', path) };
}

export function isVisibleFrom(visibility: Visibility, module: Module): boolean {
  if (typeof visibility === 'string') return true;
  for (let at: Module | undefined = namedModule(module); at; at = at.parent) {
    if (at.id === visibility.restrictedTo) return true;
  }
  return false;
}

/** Of two visibilities that both include one module, the one that includes less. */
export function narrower(a: Visibility, b: Visibility): Visibility {
  return visibilityRank(b) < visibilityRank(a) ? b : a;
}

export function isWider(a: Visibility, b: Visibility): boolean {
  return visibilityRank(a) > visibilityRank(b);
}

/** Ancestors of one module are ordered by the length of their ids. */
function visibilityRank(visibility: Visibility): number {
  return typeof visibility === 'string' ? 0 : -visibility.restrictedTo.length;
}

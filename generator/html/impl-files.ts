// Names the scripts through which a page learns of other crates' impls, and the types in them.
import { crateName, kindOf, pathOf, type ItemId } from '../model/ids.js';
import type { ImplItem, TypeAliasItem } from '../model/items.js';

/** Named after the definition, so that every crate finds the same file. */
export function traitImplFile(trait: ItemId): string {
  return implFile('trait.impl', trait);
}

export function typeImplFile(type: ItemId): string {
  return implFile('type.impl', type);
}

/** Such as `app::shapes::Circle`. */
export function definitionPath(id: ItemId): string {
  return segmentsOf(id).join('::');
}

export function autoImplPaths({ for: type }: ImplItem): string[] {
  return type.kind === 'path' && type.id !== undefined ? [definitionPath(type.id)] : [];
}

/** The type whose impls an alias's page also shows. */
export function aliasedType(alias: TypeAliasItem): TypeAliasItem['type'] {
  return alias.expanded ?? alias.type;
}

function implFile(folder: string, id: ItemId): string {
  const path = segmentsOf(id);
  return [folder, ...path.slice(0, -1), `${kindOf(id)}.${path.at(-1)}.js`].join('/');
}

function segmentsOf(id: ItemId): string[] {
  return pathOf(id).map(crateName);
}

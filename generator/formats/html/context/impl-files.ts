// Names the scripts through which a page learns of other crates' impls, and the types in them.
import type { Catalog, Place } from '../../../model/catalog.js';
import { crateName, kindOf, pathOf, type ItemId } from '../../../model/ids.js';
import type { ImplItem, TypeAliasItem } from '../../../model/items.js';

/** Named after the definition, so that every crate finds the same file. */
export function traitImplFile(trait: ItemId): string {
  return implFile('trait.impl', { kind: kindOf(trait), path: segmentsOf(trait) });
}

/** Named after the type's page. A type without one has no such script. */
export function typeImplFile(type: ItemId, catalog: Catalog): string | undefined {
  const place = catalog.placeOf(type);
  // The impls of another crate's primitive are not gathered: they would dwarf a crate of C type names.
  return place && (place.item || place.kind !== 'primitive') ? implFile('type.impl', place) : undefined;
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

function implFile(folder: string, { kind, path }: Place): string {
  return [folder, ...path.slice(0, -1), `${kind}.${path.at(-1)}.js`].join('/');
}

function segmentsOf(id: ItemId): string[] {
  return pathOf(id).map(crateName);
}

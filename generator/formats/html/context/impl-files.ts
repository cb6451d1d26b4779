// Names the scripts in trait.impl/ and type.impl/, from which pages load other crates' impls.
import type { Catalog, Place } from '../../../model/catalog.js';
import { crateName, kindOf, pathOf, type ItemId } from '../../../model/ids.js';
import type { ImplItem, TypeAliasItem } from '../../../model/items.js';

/** The path follows the trait's definition, so that every crate computes the same one. */
export function traitImplFile(trait: ItemId): string {
  return implFile('trait.impl', { kind: kindOf(trait), path: segmentsOf(trait) });
}

/** The path follows the type's page. Returns `undefined` for a type without a page. */
export function typeImplFile(type: ItemId, catalog: Catalog): string | undefined {
  const place = catalog.placeOf(type);
  // Impls for another crate's primitive are skipped: in a crate of C type aliases they would be most of the output.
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

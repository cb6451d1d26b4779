// Turns the path at which an item is defined into one that users can import, also for an item that the JSON lacks.
import { innerOf } from './model/attributes.js';
import { type Definition, itemsOf } from './model/definitions.js';
import type { ApiCrate } from './model/input.js';
import { accessOf } from './model/scopes.js';
import { Surface } from './model/surface.js';

/** The returned function replaces the longest start of a path that is re-exported, and keeps any other path. */
export function importPaths(crates: readonly ApiCrate[]): (definedAt: string) => string {
  const surface = new Surface(crates);
  const imported = new Map<Definition, string>();
  for (const definition of surface.exports.keys()) {
    const path = surface.importPathOf(definition);
    if (path !== undefined) imported.set(definition, path);
  }
  // The loop also visits the modules that it adds, and so follows a glob of a glob.
  for (const [definition, path] of imported)
    for (const module of globbedBy(definition, surface))
      if (!imported.has(module)) imported.set(module, path);
  const byDefinition = new Map(
    Array.from(imported, ([{ path }, publicPath]) => [path.join('::'), publicPath]),
  );
  return (definedAt) => {
    const segments = definedAt.split('::');
    for (let length = segments.length; length > 1; length--) {
      const start = byDefinition.get(segments.slice(0, length).join('::'));
      if (start !== undefined) return [start, ...segments.slice(length)].join('::');
    }
    return definedAt;
  };
}

function globbedBy({ local }: Definition, { definitions }: Surface): Definition[] {
  if (!local) return [];
  return itemsOf(local.crate, innerOf(local.item, 'module')?.items ?? []).flatMap((item) => {
    const use = innerOf(item, 'use');
    if (!use?.is_glob || use.id === null || accessOf(item) !== 'public') return [];
    return [definitions.resolve(local.crate, use.id, use.source)];
  });
}

// Names other crates' items in the anchors of impls as rustc does: by the public name that is nearest their crate's root.
import { isHidden } from '../../model/attributes.js';
import { crateOf, kindOf, moduleOf, type ItemId } from '../../model/ids.js';
import type { Binding, Library } from '../../model/library.js';
import { mapTrait, mapType, type TypeMapper } from '../../model/transform.js';
import type { Path } from '../../model/types.js';
import type { World } from '../../model/world.js';
import type { Pass } from './pass.js';

export const nameAnchors: Pass = {
  name: 'name-anchors',
  run(crate, { world }) {
    if (world.libraries().every((library) => library === world.local || library.info().standard)) return;
    const names = new Map<ItemId, string | undefined>();
    let changes = 0;
    const rename = <T extends Path>(path: T): T => {
      if (path.id === undefined) return path;
      if (!names.has(path.id)) names.set(path.id, visibleName(path.id, world));
      const name = names.get(path.id) ?? path.name;
      if (name === path.name) return path;
      changes++;
      return { ...path, name };
    };
    const mapper: TypeMapper = {
      trait: rename,
      type: (type) => (type.kind === 'path' ? rename(type) : type),
    };
    for (const impl of crate.impls) {
      const { trait, for: type } = impl.compiled ?? impl;
      const before = changes;
      const compiled = { trait: trait && mapTrait(trait, mapper), for: mapType(type, mapper) };
      if (changes > before) impl.compiled = compiled;
    }
  },
};

/** Missing when the item goes by the name of its definition. */
function visibleName(id: ItemId, world: World): string | undefined {
  const library = world.libraryOf(id);
  if (!library || library === world.local || library.info().standard || moduleOf(id) === library.root)
    return undefined;
  const module = nearestExporter(id, library);
  return module === undefined || module === moduleOf(id)
    ? undefined
    : exportsOf(module, library).find((binding) => binding.id === id)?.name;
}

/** A breadth-first search, in which hidden modules and re-exports count only when there is no other way. */
function nearestExporter(id: ItemId, library: Library): ItemId | undefined {
  const modules = new Set([library.root]);
  let hiddenExporter: ItemId | undefined;
  for (const module of modules) {
    const item = library.item(module);
    for (const binding of exportsOf(module, library)) {
      const isModule = kindOf(binding.id) === 'mod' && crateOf(binding.id) === library.key;
      if (binding.id !== id && !isModule) continue;
      const hidden = (item !== undefined && isHidden(item)) || binding.via.some(isHidden);
      if (binding.id === id && !hidden) return module;
      if (binding.id === id) hiddenExporter ??= module;
      else if (!hidden) modules.add(binding.id);
    }
  }
  return hiddenExporter;
}

function exportsOf(module: ItemId, library: Library): Binding[] {
  return library.bindings(module).filter(({ visibility, name }) => visibility === 'public' && name !== '_');
}

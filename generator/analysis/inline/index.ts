// From libraries to the documented crate, before any pass has run.
import { docOption } from '../../model/attributes.js';
import type { DocumentedCrate, ExternalCrate } from '../../model/crate.js';
import { crateOf } from '../../model/ids.js';
import type { Library } from '../../model/library.js';
import type { World } from '../../model/world.js';
import { buildDefinitionTree } from './definition-tree.js';
import { buildItemTree, type InlineOptions } from './item-tree.js';

export function inlineCrate(world: World, options: InlineOptions): DocumentedCrate {
  const { local } = world;
  const { version, edition, compiled } = local.info();
  const others = world.libraries().filter((library) => library !== local);
  const described = others.map((library) => [library.key, describeCrate(library, local)]);
  const primitives = world.libraries().flatMap((library) => library.info().primitives);
  return {
    key: local.key,
    name: local.name,
    version,
    edition,
    root: options.jsonOutput ? buildDefinitionTree(world) : buildItemTree(world, options),
    impls: [],
    externalTraits: {},
    externalCrates: { ...compiled?.externalCrates, ...Object.fromEntries(described) },
    primitiveCrates: Object.fromEntries(primitives.map((name) => [name, crateOf(world.pageOf(name) ?? '')])),
    unlinkable: [],
    sources: local.sources().map((source) => ({ ...source })),
  };
}

function describeCrate(library: Library, local: Library): ExternalCrate {
  const { standard } = library.info();
  const root = standard ? undefined : library.item(library.root);
  const externs = Object.entries(local.info().externs ?? {});
  return {
    name: library.name,
    standard,
    htmlRootUrl: root && docOption(root, 'html_root_url')?.value,
    externNames: externs.filter(([, key]) => key === library.key).map(([name]) => name),
  };
}

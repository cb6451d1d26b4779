// Adds what a page says beyond an item's own text: the type behind an alias, and whether a trait is dyn compatible.
import { asCompiled } from '../inline/as-compiled.js';
import { walkItems, type TypeAliasItem } from '../../model/items.js';
import { bindArguments, mapItem, substituting } from '../../model/transform.js';
import type { World } from '../../model/world.js';
import { solverOf, type Solver } from '../traits/index.js';
import type { Pass } from './pass.js';

export const describeTypes: Pass = {
  name: 'describe-types',
  run(crate, { world }) {
    const solver = solverOf(world);
    walkItems(crate.root, (item) => {
      if (item.kind === 'type') describeAlias(item, world, solver);
      if (item.kind === 'trait') item.dynCompatible ??= solver.isDynCompatible(world.trait(item.id) ?? item);
      return item.kind === 'mod';
    });
  },
};

function describeAlias(alias: TypeAliasItem, world: World, solver: Solver): void {
  const expanded = world.expandAliases(alias.type);
  alias.expanded = expanded;
  const behind = expanded.kind === 'path' && expanded.id !== undefined ? world.item(expanded.id) : undefined;
  if (
    expanded.kind !== 'path' ||
    !behind ||
    !('fields' in behind || behind.kind === 'enum') ||
    behind.kind === 'variant'
  )
    return;
  const filled = mapItem(behind, substituting(bindArguments(behind.generics, expanded)));
  const normalized = mapItem(filled, {
    type: (type) => (type.kind === 'projection' ? solver.normalize(type) : type),
  });
  alias.aliased = asCompiled(normalized, world);
}

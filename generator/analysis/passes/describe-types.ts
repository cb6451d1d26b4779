// Computes the target of each type alias, and whether each trait is dyn compatible.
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
  const target = expanded.kind === 'path' && expanded.id !== undefined ? world.item(expanded.id) : undefined;
  if (
    expanded.kind !== 'path' ||
    !target ||
    !('fields' in target || target.kind === 'enum') ||
    target.kind === 'variant'
  )
    return;
  const filled = mapItem(target, substituting(bindArguments(target.generics, expanded)));
  const normalized = mapItem(filled, {
    type: (type) => (type.kind === 'projection' ? solver.normalize(type) : type),
  });
  alias.aliased = asCompiled(normalized, world);
}

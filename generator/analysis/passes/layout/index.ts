// Computes type layouts for `--show-type-layout`, and finds the zero-sized fields of `repr(transparent)` types.
import { listEntries } from '../../../model/attributes.js';
import { walkItems, type EnumItem, type StructItem, type TypeAliasItem } from '../../../model/items.js';
import { declaredType } from '../../../model/transform.js';
import { solverOf } from '../../traits/index.js';
import type { Pass } from '../pass.js';
import { LayoutCalculator } from '../../../model/layout/measure.js';

export const measureTypes: Pass = {
  name: 'measure-types',
  run(crate, { world, options }) {
    const calculator = new LayoutCalculator({
      item: (id) => world.item(id),
      expandAliases: (type) => world.expandAliases(type),
      normalize: (type) => solverOf(world).normalize(type),
    });
    walkItems(crate.root, (item) => {
      if (item.stripped) return false;
      if (item.kind === 'struct' || item.kind === 'union' || item.kind === 'enum' || item.kind === 'type') {
        const declaration = item.kind === 'type' ? item.aliased : item;
        if (declaration) markZeroSized(declaration, calculator);
        if (options.showTypeLayout) item.layout = layoutOf(item, calculator);
      }
      return item.kind === 'mod';
    });
  },
};

function markZeroSized(item: StructItem | EnumItem, calculator: LayoutCalculator): void {
  if (!listEntries(item, 'repr').some(({ name }) => name === 'transparent')) return;
  for (const field of item.kind === 'enum' ? item.variants.flatMap(({ fields }) => fields) : item.fields) {
    const layout = calculator.layoutOf(field.type);
    field.zeroSized = layout?.size === 0 && layout.align === 1 && !layout.unsized;
  }
}

function layoutOf(
  item: StructItem | EnumItem | TypeAliasItem,
  calculator: LayoutCalculator,
): StructItem['layout'] {
  const layout = calculator.layoutOf(declaredType(item));
  if (!layout) return 'unknown';
  const { size, unsized, uninhabited, variantSizes } = layout;
  return { size: unsized ? undefined : size, uninhabited, variantSizes };
}

// `-Znormalize-docs`: replaces each projection on a concrete type by its normalized type.
import { mapItem, type TypeMapper } from '../../model/transform.js';
import { walkItems } from '../../model/items.js';
import { solverOf } from '../traits/index.js';
import type { Pass } from './pass.js';

export const normalizeTypes: Pass = {
  name: 'normalize-types',
  when: (options) => options.normalizeDocs === true,
  run(crate, { world }) {
    const solver = solverOf(world);
    const mapper: TypeMapper = {
      type: (type) =>
        type.kind === 'projection' && type.self.kind !== 'generic' ? solver.normalize(type) : type,
    };
    walkItems(crate.root, (item) => {
      if (item.kind === 'mod') item.items = item.items.map((child) => mapItem(child, mapper));
      return item.kind === 'mod';
    });
    crate.impls = crate.impls.map((impl) => mapItem(impl, mapper));
  },
};

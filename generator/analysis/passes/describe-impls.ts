// Records each impl's types as rustc stores them, and sorts the impls into the order that numbers their anchors.
import { asCompiled } from '../inline/as-compiled.js';
import { moduleOf, type ItemId } from '../../model/ids.js';
import { compareRanks, type ImplItem, type ModuleItem } from '../../model/items.js';
import { NO_GENERICS } from '../../model/types.js';
import type { World } from '../../model/world.js';
import type { Pass } from './pass.js';

export const describeImpls: Pass = {
  name: 'describe-impls',
  run(crate, { world }) {
    const own = crate.impls.filter((impl) => world.isLocal(impl.id));
    for (const impl of own) describe(impl, world);
    crate.impls = [
      ...innermostFirst(
        own.filter((impl) => !impl.trait),
        crate.root,
      ),
      ...crate.impls.filter((impl) => !world.isLocal(impl.id)),
      ...own.filter((impl) => impl.trait),
    ];
  },
};

function describe(impl: ImplItem, world: World): void {
  const types = impl.items.filter((member) => member.kind === 'associatedtype');
  const compiled = asCompiled({ ...impl, generics: NO_GENERICS, items: types }, world);
  impl.compiled = { trait: compiled.trait, for: compiled.for };
  compiled.items.forEach((member, index) => {
    const original = types[index];
    if (original && member.kind === 'associatedtype') original.expanded = member.type;
  });
}

/** A module's own impls follow those of the modules inside it. An inlined module counts where it is first shown. */
function innermostFirst(impls: readonly ImplItem[], root: ModuleItem): ImplItem[] {
  const ranks = new Map<ItemId | undefined, number>();
  const visit = (module: ModuleItem): void => {
    for (const inner of module.items.filter((item) => item.kind === 'mod').sort(compareRanks)) visit(inner);
    if (!ranks.has(module.id)) ranks.set(module.id, ranks.size);
  };
  if (impls.length > 1) visit(root);
  const rank = (impl: ImplItem): number => ranks.get(moduleOf(impl.id)) ?? ranks.size;
  return impls.toSorted((a, b) => rank(a) - rank(b));
}

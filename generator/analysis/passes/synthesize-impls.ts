// Adds each type's auto-trait impls and the blanket impls that apply to it. This runs after stripping, so that private
// types cost nothing.
import { lazy } from '../../../platform/lazy.js';
import { asCompiled } from '../inline/as-compiled.js';
import { isHidden } from '../../model/attributes.js';
import type { ItemId } from '../../model/ids.js';
import type { ImplItem, Item } from '../../model/items.js';
import type { World } from '../../model/world.js';
import { isForParameter, solverOf } from '../traits/index.js';
import { shownItems } from './shown-items.js';
import type { Pass } from './pass.js';
import { reachableItems } from './reachable-items.js';
import { implFilter } from './strip-impls.js';
import { stripInside } from './strip.js';

const TYPE_KINDS: ReadonlySet<Item['kind']> = new Set(['struct', 'enum', 'union', 'primitive']);

export const synthesizeImpls: Pass = {
  name: 'synthesize-impls',
  run(crate, { world, options }) {
    const solver = solverOf(world);
    const isShown = implFilter(crate, world, options);
    const isCompiled = world.local.info().compiled !== undefined;
    const originals = new Map(world.blanketImpls().map((impl) => [impl.id, impl]));
    const blankets = new Map<ItemId, ImplItem>();
    // Even with private items, rustdoc has no copies of the blanket impl of an unreachable trait.
    const reachable = options.documentPrivate ? reachableItems(crate, world) : undefined;
    const isReachable = (trait = ''): boolean => !reachable || !world.isLocal(trait) || reachable.has(trait);
    // Most of std's blanket impls are of private traits, and solving for those would be wasted.
    const candidates = lazy(() =>
      [...originals.values()].filter(
        (impl) =>
          isForParameter(impl, world) &&
          isReachable(impl.trait?.id) &&
          isShown({ ...impl, synthetic: 'blanket' }),
      ),
    );
    for (const item of shownItems(crate).values()) {
      if (!TYPE_KINDS.has(item.kind) || (isCompiled && world.isLocal(item.id))) continue;
      // Auto traits depend on private fields, which the stripped copy no longer has.
      const definition = world.item(item.id) ?? item;
      if (isHidden(definition)) continue;
      crate.impls.push(...solver.autoTraitImpls(definition).filter(isShown));
      if (options.omitBlanketImpls) continue;
      for (const impl of solver.blanketImpls(definition, candidates())) {
        const shared =
          blankets.get(impl.id) ?? sharedCopy(originals.get(impl.id) ?? impl, world, options.documentHidden);
        blankets.set(impl.id, shared);
        crate.impls.push({ ...shared, appliesTo: impl.appliesTo });
      }
    }
  },
};

function sharedCopy(impl: ImplItem, world: World, documentHidden: boolean): ImplItem {
  const copy = asCompiled(impl, world);
  if (!documentHidden) stripInside(copy, isHidden);
  // A member that only its trait hides is listed, though without docs.
  const hiddenInTrait = documentHidden ? [] : (world.trait(impl.trait?.id)?.items.filter(isHidden) ?? []);
  for (const { kind, name } of hiddenInTrait) {
    const member = copy.items.find((each) => each.name === name);
    if (member) member.docs = [];
    if (member?.kind === 'method' && kind === 'tymethod') member.isRequiredByHiddenDeclaration = true;
  }
  // rustdoc lists the crate's own hidden blanket impl on each type's page, though without its members.
  if (!documentHidden && isHidden(impl) && world.isLocal(impl.id))
    for (const member of copy.items) member.stripped = true;
  return { ...copy, docs: [], attributes: [], synthetic: 'blanket', appliesTo: undefined };
}

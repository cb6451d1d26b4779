// An item is only as stable as the path by which it is reached.
import { findAttribute, type Stability } from '../../model/attributes.js';
import { childrenOf, type Item } from '../../model/items.js';
import type { World } from '../../model/world.js';
import type { Pass } from './pass.js';

const LANGUAGE_KINDS: ReadonlySet<Item['kind']> = new Set(['primitive', 'keyword', 'attribute']);

export const propagateStability: Pass = {
  name: 'propagate-stability',
  run: (crate, { world }) => propagate(crate.root, undefined, world),
};

function propagate(item: Item, parent: Stability | undefined, world: World): void {
  const reexport = item.inlinedBy === undefined ? undefined : world.item(item.inlinedBy);
  const isRestated =
    reexport?.kind === 'import' && !reexport.glob && findAttribute(reexport, reexport.stability?.level ?? '');
  const own = isRestated && item.stability?.level === 'stable' ? reexport.stability : item.stability;
  const oldPath = findAttribute(item, 'rustc_allowed_through_unstable_modules');
  if (oldPath && parent?.level === 'unstable') item.deprecation = { note: oldPath.value };
  const standsAlone = LANGUAGE_KINDS.has(item.kind) || oldPath;
  if (own) item.stability = standsAlone ? own : lessStable(own, parent);
  if (item.kind === 'trait') return;
  for (const child of childrenOf(item)) propagate(child, item.stability, world);
}

function lessStable(own: Stability | undefined, other: Stability | undefined): Stability | undefined {
  if (own?.level !== 'stable' || !other) return own;
  return other.level === 'unstable' || isLater(other.since, own.since) ? other : own;
}

/** A version that is not a number, such as `CURRENT_RUSTC_VERSION`, is later than all others. */
function isLater(version: string, than: string): boolean {
  const rank = (text: string): number => {
    const [major = 0, minor = 0, patch = 0] = text.split('.').map(Number);
    return Number.isNaN(major) ? Infinity : (major * 1000 + minor) * 1000 + patch;
  };
  return version !== than && rank(version) > rank(than);
}

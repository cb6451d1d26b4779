// Whether a link that leads nowhere may name something that only a compiler could have seen.
import type { World } from '../../model/world.js';
import type { DeadEnd } from './explain.js';
import type { LinkScope } from './paths.js';

export function mayBeUnseen(world: World, scope: LinkScope, { within }: DeadEnd): boolean {
  return world.libraryOf(within ?? scope.module)?.info().incomplete ?? false;
}

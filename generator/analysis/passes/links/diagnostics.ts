// Words a link's failure, with what to write in its place.
import { closest, distance } from 'fastest-levenshtein';
import { kindOf, nameOf, type ItemId } from '../../../model/ids.js';
import { childrenOf } from '../../../model/items.js';
import { NAMESPACES } from '../../../model/library.js';
import type { World } from '../../../model/world.js';
import { help } from '../linter/comment.js';
import type { Finding } from '../linter/linter.js';
import type { Candidate } from './members.js';
import { aNounOf, nounOf, prefixOf } from './kind-names.js';
import type { LinkScope } from './paths.js';
import { candidatesIn } from './resolve.js';
import type { LinkPath } from './syntax.js';

/** The first segment of a path that does not resolve, and what it was looked for in. */
export interface DeadEnd {
  readonly name: string;
  /** Missing when the first segment is not in scope. */
  readonly within?: ItemId;
}

const MAX_SEGMENTS_TRIED = 16;

export function deadEndOf(world: World, scope: LinkScope, path: string): DeadEnd {
  const segments = path.split('::', MAX_SEGMENTS_TRIED);
  for (let count = segments.length - 1; count > 0; count--) {
    const start = { path: segments.slice(0, count).join('::') };
    const [found] = NAMESPACES.flatMap((namespace) => candidatesIn(world, scope, start, namespace));
    if (found) return { name: segments[count] ?? '', within: found.definition };
  }
  return { name: segments.find(Boolean) ?? path };
}

export function explainMissing(
  world: World,
  scope: LinkScope,
  path: string,
  { name, within }: DeadEnd,
): Finding {
  const names = namesIn(world, within ?? scope.module).filter((other) => other !== name);
  const nearest = names.length > 0 ? closest(name, names) : '';
  const isNear = nearest !== '' && distance(name.toLowerCase(), nearest.toLowerCase()) <= name.length / 3;
  const general = path.includes('::')
    ? []
    : help('if these brackets are not meant as a link, write `\\[` and `\\]`');
  return {
    message: `the link to \`${path}\` leads nowhere`,
    label: within
      ? `the ${nounOf(within)} \`${nameOf(within)}\` has no \`${name}\``
      : `no \`${name}\` is in scope here`,
    notes: isNear ? help(`did you mean \`${nearest}\`?`) : general,
  };
}

export function explainOtherKind({ path, wanted }: LinkPath, { target }: Candidate): Finding {
  return {
    message: `the link to \`${path}\` asks for the wrong kind of item`,
    label: `this is ${aNounOf(target)}, which \`${wanted?.written}\` does not match`,
    notes: help(`write \`${prefixOf(target)}@${path}\``),
  };
}

export function explainAmbiguity({ path }: LinkPath, candidates: readonly Candidate[]): Finding {
  return {
    message: `\`${path}\` could be ${candidates.map(({ target }) => aNounOf(target)).join(' or ')}`,
    label: 'ambiguous link',
    notes: candidates.flatMap(({ target }) =>
      help(`for the ${nounOf(target)}, write \`${prefixOf(target)}@${path}\``),
    ),
  };
}

function namesIn(world: World, container: ItemId): string[] {
  if (kindOf(container) === 'mod') return world.bindings(container).map(({ name }) => name);
  const item = world.item(container);
  const members = world.implsFor(container).flatMap((impl) => (impl.trait ? [] : impl.items));
  return [...(item ? childrenOf(item) : []), ...members].map(({ name }) => name);
}

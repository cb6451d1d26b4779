// The diagnostics for intra-doc links that fail to resolve, with suggestions.
import { closest, distance } from 'fastest-levenshtein';
import { memoized } from '../../../../platform/lazy.js';
import { kindOf, nameOf, type ItemId } from '../../../model/ids.js';
import { childrenOf } from '../../../model/items.js';
import { NAMESPACES } from '../../../model/library.js';
import type { World } from '../../../model/world.js';
import { help } from '../linter/comment.js';
import type { Finding } from '../linter/linter.js';
import type { Candidate } from './members.js';
import { kindNameWithArticle, kindNameOf, disambiguatorOf } from './kind-names.js';
import type { LinkScope } from './paths.js';
import { candidatesIn } from './resolve.js';
import type { LinkPath } from './syntax.js';

/** The first segment of a path that does not resolve, and what it was looked for in. */
export interface UnresolvedSegment {
  readonly name: string;
  /** Missing when the first segment is not in scope. */
  readonly within?: ItemId;
}

const MAX_SEGMENTS_TRIED = 16;

export function firstUnresolvedSegment(world: World, scope: LinkScope, path: string): UnresolvedSegment {
  const segments = path.split('::', MAX_SEGMENTS_TRIED);
  for (let count = segments.length - 1; count > 0; count--) {
    const start = { path: segments.slice(0, count).join('::') };
    const [found] = NAMESPACES.flatMap((namespace) => candidatesIn(world, scope, start, namespace));
    if (found) return { name: segments[count] ?? '', within: found.definition };
  }
  return { name: segments.find(Boolean) ?? path };
}

export function unresolvedLink(
  world: World,
  scope: LinkScope,
  path: string,
  { name, within }: UnresolvedSegment,
): Finding {
  const nearest = suggestionsOf(world).similarName(name, within ?? scope.module);
  const general = path.includes('::')
    ? []
    : help('if these brackets are not meant as a link, write `\\[` and `\\]`');
  return {
    message: `unresolved link to \`${path}\``,
    label: within
      ? `the ${kindNameOf(within)} \`${nameOf(within)}\` has no \`${name}\``
      : `no \`${name}\` is in scope here`,
    notes: nearest ? help(`did you mean \`${nearest}\`?`) : general,
  };
}

export function mismatchedDisambiguator({ path, wanted }: LinkPath, { target }: Candidate): Finding {
  return {
    message: `the disambiguator in the link to \`${path}\` names the wrong kind of item`,
    label: `this is ${kindNameWithArticle(target)}, which \`${wanted?.written}\` does not match`,
    notes: help(`write \`${disambiguatorOf(target)}@${path}\``),
  };
}

export function ambiguousLink({ path }: LinkPath, candidates: readonly Candidate[]): Finding {
  const kinds = candidates.map(({ target }) => kindNameWithArticle(target)).join(' or ');
  return {
    message: `\`${path}\` could be ${kinds}`,
    label: 'ambiguous link',
    notes: candidates.flatMap(({ target }) =>
      help(`for the ${kindNameOf(target)}, write \`${disambiguatorOf(target)}@${path}\``),
    ),
  };
}

/** Each suggestion compares a name with every name in scope, so a crate gets no more of them after this many comparisons. */
const MAX_COMPARISONS = 1_000_000;

const suggestionsOf = memoized((world: World) => new Suggestions(world));

class Suggestions {
  private readonly names = new Map<ItemId, readonly string[]>();
  private comparisons = 0;

  constructor(private readonly world: World) {}

  similarName(name: string, container: ItemId): string | undefined {
    if (this.comparisons > MAX_COMPARISONS) return undefined;
    const all = this.names.get(container) ?? namesIn(this.world, container);
    this.names.set(container, all);
    this.comparisons += all.length;
    const others = all.filter((other) => other !== name);
    if (others.length === 0) return undefined;
    const nearest = closest(name, others);
    return distance(name.toLowerCase(), nearest.toLowerCase()) <= name.length / 3 ? nearest : undefined;
  }
}

function namesIn(world: World, container: ItemId): string[] {
  if (kindOf(container) === 'mod') return world.bindings(container).map(({ name }) => name);
  const item = world.item(container);
  const members = world.implsFor(container).flatMap((impl) => (impl.trait ? [] : impl.items));
  return [...(item ? childrenOf(item) : []), ...members].map(({ name }) => name);
}

// Decides which item a link means, or why it means none.
import { kindOf, ownerOf, type ItemId } from '../../../model/ids.js';
import { NAMESPACES, type Namespace } from '../../../model/library.js';
import type { World } from '../../../model/world.js';
import { findMembers, findVariantField, type Candidate } from './members.js';
import { kindNameOf } from './kind-names.js';
import { primitiveNamed, resolvePath, type LinkScope } from './paths.js';
import type { LinkPath } from './syntax.js';

export type Resolution =
  | { readonly outcome: 'found'; readonly candidate: Candidate }
  /** It exists, but is not what the disambiguator asks for. */
  | { readonly outcome: 'other-kind'; readonly candidate: Candidate }
  | { readonly outcome: 'ambiguous'; readonly candidates: readonly Candidate[] }
  | { readonly outcome: 'missing' };

/** When a link has several candidates, those that fail `isShown` are discarded. */
export function resolveLink(
  world: World,
  scope: LinkScope,
  link: LinkPath,
  isShown: (page: ItemId) => boolean,
): Resolution {
  const { path, wanted } = link;
  const primitive = (wanted?.namespace ?? 'type') === 'type' ? primitiveNamed(world, path) : undefined;
  if (primitive && wanted?.kinds?.includes('primitive'))
    return { outcome: 'found', candidate: directCandidate(primitive) };

  const search = (namespaces: readonly Namespace[]): Candidate[] =>
    distinct(namespaces.flatMap((namespace) => candidatesIn(world, scope, link, namespace)));
  const all = search(wanted ? [wanted.namespace] : NAMESPACES);
  const fitting = all.filter(({ target }) => fits(world, target, link));
  const [first] = fitting;
  if (!first) {
    const other = all[0] ?? (wanted && search(NAMESPACES)[0]);
    return other ? { outcome: 'other-kind', candidate: other } : { outcome: 'missing' };
  }
  const shadowing = primitive && !wanted?.kinds && fitting.every(({ target }) => target !== primitive);
  if (shadowing) return { outcome: 'ambiguous', candidates: [...fitting, directCandidate(primitive)] };
  const [only, second] =
    fitting.length === 1 ? fitting : fitting.filter(({ target }) => isShown(ownerOf(target)));
  return only && !second
    ? { outcome: 'found', candidate: only }
    : { outcome: 'ambiguous', candidates: fitting };
}

export function candidatesIn(
  world: World,
  scope: LinkScope,
  link: LinkPath,
  namespace: Namespace,
): Candidate[] {
  const { path, wanted } = link;
  const direct = resolvePath(world, scope, path, namespace);
  if (direct !== undefined) return [directCandidate(direct)];
  const split = path.lastIndexOf('::');
  if (split <= 0 || namespace === 'macro') return [];
  const [parent, name] = [path.slice(0, split), path.slice(split + 2)];
  const query = { name, namespace, module: scope.module, fieldsOnly: wanted?.kinds?.[0] === 'structfield' };
  const owners = new Set([primitiveNamed(world, parent), resolvePath(world, scope, parent, 'type')]);
  const members = [...owners].flatMap((owner) =>
    owner === undefined ? [] : findMembers(world, owner, query),
  );
  if (members.length > 0 || namespace === 'type' || !parent.includes('::')) return members;
  return candidatesIn(world, scope, { path: parent }, 'type').flatMap((variant) =>
    findVariantField(world, variant, name),
  );
}

/** A struct of one release of std can be an alias in another, so `struct@` also fits std's aliases. */
function fits(world: World, target: ItemId, { wanted }: LinkPath): boolean {
  const kind = kindOf(target);
  if (!wanted?.kinds || wanted.kinds.includes(kind)) return true;
  return (
    kind === 'type' && wanted.kinds.includes('struct') && world.libraryOf(target)?.info().standard === true
  );
}

function directCandidate(id: ItemId): Candidate {
  return { target: id, definition: id };
}

/** Members of one kind from several impls share an anchor, and a trait stands for its derive macro too. */
function distinct(candidates: readonly Candidate[]): Candidate[] {
  const nouns = candidates.map(({ target }) => kindNameOf(target));
  const isDeriveOfTrait = (noun?: string): boolean => noun === 'derive macro' && nouns.includes('trait');
  return candidates.filter(
    (_, index) => nouns.indexOf(nouns[index] ?? '') === index && !isDeriveOfTrait(nouns[index]),
  );
}

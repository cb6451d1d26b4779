// The ids of impls and their members, which the search index also links to.
import { memoized } from '../../../../platform/lazy.js';
import { compareText } from '../../../../platform/order.js';
import type { ImplItem, Item } from '../../../model/items.js';
import { mapTrait, mapType, type TypeMapper } from '../../../model/transform.js';
import type { Path, Type } from '../../../model/types.js';
import { anchorText } from '../context/names.js';
import { pathText, typeText } from './types.js';

/** Such as `impl-Clone-for-Wrapper%3CT%3E`. A page adds `-1` to the second impl with the same anchor. */
export function implAnchor(impl: ImplItem): string {
  const { trait, for: type } = impl.compiled ?? impl;
  return trait ? `impl-${traitPart(trait)}-for-${typePart(type)}` : `impl-${typePart(type)}`;
}

/** Such as `method.new`. */
export function memberAnchor(member: Item): string {
  return `${member.kind}.${member.name}`;
}

/** Anchors abbreviate types in the way that rustc's short diagnostics do. */
const ABRIDGING: TypeMapper = { type: abridged, constant: plainLiteral };

const traitPart = memoized((trait: Path) =>
  anchorText(pathText(trait.args ? mapTrait(trait, ABRIDGING) : trait)),
);
const typePart = memoized((type: Type) => anchorText(typeText(mapType(type, ABRIDGING))));

/** Rewrites a raw string literal as an ordinary one. */
function plainLiteral(text: string): string {
  const content = /^r(#*)"(.*)"\1$/s.exec(text)?.[2];
  return content === undefined ? text : JSON.stringify(content);
}

function abridged(type: Type): Type {
  switch (type.kind) {
    case 'reference':
      // Anchors have no parentheses around `dyn Read + Send`.
      return {
        ...type,
        lifetime: undefined,
        to: type.to.kind === 'dyn' ? { kind: 'path', name: typeText(type.to) } : type.to,
      };
    case 'array':
      return { ...type, length: type.source ?? type.length };
    case 'function':
      return { ...type, binder: [] };
    case 'dyn': {
      const [principal, ...others] = type.traits.map((bound) => ({ ...bound, binder: undefined }));
      others.sort((a, b) => compareText(a.trait.name, b.trait.name));
      return { kind: 'dyn', traits: principal ? [principal, ...others] : [] };
    }
    default:
      return type;
  }
}

// The ids of impls and their members, which the search index also links to.
import type { ImplItem, Item } from '../model/items.js';
import { mapTrait, mapType, type TypeMapper } from '../model/transform.js';
import type { Type } from '../model/types.js';
import { anchorText, compareText } from './names.js';
import { pathText, typeText } from './print/types.js';

const IMPL_ANCHORS = new WeakMap<ImplItem, string>();

/** Such as `impl-Clone-for-Wrapper%3CT%3E`. A page adds `-1` to the second impl with the same anchor. */
export function implAnchor(impl: ImplItem): string {
  let anchor = IMPL_ANCHORS.get(impl);
  if (anchor === undefined) {
    const { trait, for: type } = impl.compiled ?? impl;
    const prefix = trait ? `${pathText(mapTrait(trait, ABRIDGING))}-for-` : '';
    IMPL_ANCHORS.set(impl, (anchor = anchorText(`impl-${prefix}${typeText(mapType(type, ABRIDGING))}`)));
  }
  return anchor;
}

/** Such as `method.new`. */
export function memberAnchor(member: Item): string {
  return `${member.kind}.${member.name}`;
}

/** Anchors spell types as the compiler's short messages do. */
const ABRIDGING: TypeMapper = { type: abridged };

function abridged(type: Type): Type {
  switch (type.kind) {
    case 'reference':
      return { ...type, lifetime: undefined };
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

// The ids of impls and their members, which the search index also links to.
import type { ImplItem, Item } from '../model/items.js';
import { anchorText } from './names.js';
import { pathText, typeText } from './print/types.js';

const IMPL_ANCHORS = new WeakMap<ImplItem, string>();

/** Such as `impl-Clone-for-Wrapper%3CT%3E`. A page adds `-1` to the second impl with the same anchor. */
export function implAnchor(impl: ImplItem): string {
  let anchor = IMPL_ANCHORS.get(impl);
  if (anchor === undefined) {
    const trait = impl.trait ? `${pathText(impl.trait)}-for-` : '';
    IMPL_ANCHORS.set(impl, (anchor = anchorText(`impl-${trait}${typeText(impl.for)}`)));
  }
  return anchor;
}

/** Such as `method.new`. */
export function memberAnchor(member: Item): string {
  return `${member.kind}.${member.name}`;
}

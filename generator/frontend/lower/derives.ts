// We cannot run a proc-macro derive, but an impl of its trait must at least have the trait's required members.
import { memberId } from '../../model/ids.js';
import type { ImplItem, MemberItem } from '../../model/items.js';
import { declaredPath, mapItem, substituting, bindArguments } from '../../model/transform.js';
import type { LoweringContext } from './context.js';

export function completeDerivedImpl(impl: ImplItem, context: LoweringContext): ImplItem {
  const definition = impl.trait?.id === undefined ? undefined : context.item(impl.trait.id);
  if (definition?.kind !== 'trait' || !impl.trait) return impl;
  // The lifetimes of a trait such as `Deserialize<'de>` become parameters of the impl.
  const lifetimes = definition.generics.params.filter((param) => param.kind === 'lifetime');
  const trait = declaredPath(impl.trait, lifetimes);
  const withLifetimes = mapItem(impl, { trait: (path) => (path.id === trait.id ? trait : path) });
  const fillArguments = substituting(bindArguments(definition.generics, trait));
  const items = definition.items
    .flatMap((member) => (member.kind === 'tymethod' ? member : []))
    .map((member): MemberItem => {
      const own = { id: memberId(impl.id, 'method', member.name), docs: [], attributes: [], span: impl.span };
      return { ...mapItem(member, fillArguments), kind: 'method', ...own };
    });
  const { params, predicates } = withLifetimes.generics;
  return { ...withLifetimes, generics: { params: [...lifetimes, ...params], predicates }, items };
}

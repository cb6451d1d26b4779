// Decides which types and traits list each impl, in their `impls` and `implementations`.
import { append } from '../../../platform/grouping.js';
import { FUNDAMENTAL } from '../../model/catalog.js';
import type { ItemId } from '../../model/ids.js';
import type { ImplItem } from '../../model/items.js';
import { headOf, type Type, typeArguments, type TypeHead } from '../../model/types.js';

export class ImplLists {
  private readonly byType = new Map<TypeHead, ImplItem[]>();
  private readonly byTrait = new Map<ItemId, ImplItem[]>();

  constructor(impls: readonly ImplItem[]) {
    for (const impl of impls) {
      for (const head of new Set(listingTypes(impl).map(referentHead))) {
        if (head !== undefined) append(this.byType, head, impl);
      }
      if (impl.trait?.id !== undefined && impl.synthetic !== 'blanket')
        append(this.byTrait, impl.trait.id, impl);
    }
  }

  forType(head: TypeHead): readonly ImplItem[] {
    return this.byType.get(head) ?? [];
  }

  ofTrait(trait: ItemId): readonly ImplItem[] {
    return this.byTrait.get(trait) ?? [];
  }
}

/** The type in an impl's `for` field. rustdoc expands an alias there only in an inherent impl. */
export function selfTypeOf(impl: ImplItem): Type {
  if (impl.forExpanded && !impl.trait) return impl.compiled?.for ?? impl.forExpanded;
  return impl.appliesTo ?? impl.for;
}

/** The self type, the type inside a `Box` or `Pin`, and the type arguments of the trait. */
function listingTypes(impl: ImplItem): Type[] {
  const self = selfTypeOf(impl);
  const wrapped =
    self.kind === 'path' && FUNDAMENTAL.has(self.id ?? '') ? typeArguments(self).slice(0, 1) : [];
  return [self, ...wrapped, ...(impl.trait && !impl.synthetic ? typeArguments(impl.trait) : [])];
}

function referentHead(type: Type): TypeHead | undefined {
  return type.kind === 'reference' && type.to.kind !== 'generic' ? referentHead(type.to) : headOf(type);
}

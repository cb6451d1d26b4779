// One side of the comparison: its paths, the declarations of its items, and its impls.
import { append, groupBy } from '../../../platform/grouping.js';
import { memoized } from '../../../platform/lazy.js';
import type { Impl, Item } from '../../rustdoc-json/format.js';
import { innerOf } from '../model/attributes.js';
import { type Definition, itemsOf, type Located } from '../model/definitions.js';
import { Identity } from '../model/identity.js';
import type { ApiCrate } from '../model/input.js';
import { type ApiItem, declaredMembers, memberItem } from '../model/items.js';
import { Surface } from '../model/surface.js';
import { type Declaration, declare } from './declarations.js';
import { Normalizer } from './normalize.js';
import { stdNameOf, UNSTABLE_TRAITS } from './std-facts.js';
import { TermIndex } from './term-index.js';
import { shapeKey, subterms, type Term } from './term.js';

export interface Sides {
  readonly before: Side;
  readonly after: Side;
  readonly identity: Identity;
}

export interface TraitImpl extends Located {
  readonly impl: Impl;
  readonly declaration: Declaration;
  readonly self: Term;
  readonly trait: Term;
}

export function readSides(oldCrates: readonly ApiCrate[], newCrates: readonly ApiCrate[]): Sides {
  const before = new Surface(oldCrates);
  const after = new Surface(newCrates);
  const identity = new Identity(before, after);
  const successor = new Normalizer(after, before, identity);
  return {
    before: new Side('old', new Normalizer(before, after, identity, successor)),
    after: new Side('new', successor),
    identity,
  };
}

export class Side {
  readonly surface: Surface;
  /** Without the copies of blanket impls that rustdoc lists under each type. */
  readonly traitImpls: TraitImpl[] = [];
  private readonly inherentImpls = new Map<Definition, Located[]>();
  private readonly byTraitAndType = new Map<string, TraitImpl[]>();
  /** By their whole header, because one type can have thousands of impls of one trait. */
  private readonly fixedImpls = new Map<string, TraitImpl[]>();
  private readonly byType = new Map<Definition, TraitImpl[]>();
  private readonly declarations = new Map<Item, Declaration>();

  constructor(
    private readonly name: string,
    readonly normalizer: Normalizer,
  ) {
    this.surface = normalizer.surface;
    for (const crate of this.surface.crates) {
      for (const item of Object.values(crate.json.index)) {
        const impl = item?.crate_id === 0 ? innerOf(item, 'impl') : undefined;
        if (item && impl?.blanket_impl === null) this.addImpl({ crate, item }, impl);
      }
    }
  }

  /** `container` is the type, trait or impl that holds the item. */
  declare(subject: Located, container?: Item): Declaration {
    let declaration = this.declarations.get(subject.item);
    if (!declaration) {
      declaration = declare(this.normalizer, this.name, subject, container);
      this.declarations.set(subject.item, declaration);
    }
    return declaration;
  }

  declarationOf(subject: ApiItem): Declaration {
    const { parent, block } = subject;
    const container = block ?? (parent?.kind === 'variant' ? parent.parent : parent);
    return this.declare(subject, container?.item);
  }

  /** Its fields, variants or trait items, then the items of its inherent impls. Private ones too. */
  readonly membersOf = memoized((parent: ApiItem): readonly ApiItem[] => [
    ...declaredMembers(parent),
    ...this.inherentImplsOf(parent).flatMap((block) =>
      itemsOf(block.crate, innerOf(block.item, 'impl')?.items ?? []).map((item) =>
        memberItem(parent, item, block),
      ),
    ),
  ]);

  inherentImplsOf({ definition }: ApiItem): readonly Located[] {
    return (definition && this.inherentImpls.get(definition)) ?? [];
  }

  traitImplsOf({ definition }: ApiItem): readonly TraitImpl[] {
    return (definition && this.byType.get(definition)) ?? [];
  }

  /** The type's impl of a trait of the standard library. */
  stdImplOf(type: ApiItem, traitName: string): TraitImpl | undefined {
    return byStdName(this.traitImplsOf(type)).get(traitName)?.[0];
  }

  /** The impls that could make the type have the trait, which must have no bindings. */
  candidates(trait: Term, self: Term): readonly TraitImpl[] {
    return [...(this.fixedImpls.get(shapeKey([self, trait])) ?? []), ...this.fittingImpls(trait, self)];
  }

  /** Those of `genericImpls` whose whole header could fit. */
  fittingImpls(trait: Term, self: Term): TraitImpl[] {
    return this.buckets(trait.id, self).flatMap((impls) => byHeader(impls).candidates([self, trait]));
  }

  /** The impls of a trait that fit several types and could fit this one, going by its outermost part. */
  genericImpls(traitId: string, self: Term): readonly TraitImpl[] {
    return this.buckets(traitId, self).flat();
  }

  private buckets(traitId: string, self: Term): (readonly TraitImpl[])[] {
    const keys = new Set([bucket(traitId, self), traitId]);
    return [...keys].map((key) => this.byTraitAndType.get(key)).filter((impls) => impls !== undefined);
  }

  private addImpl(block: Located, impl: Impl): void {
    if (impl.is_synthetic && UNSTABLE_TRAITS.has(impl.trait?.path ?? '')) return;
    const declaration = this.declare(block);
    const [self, trait] = declaration.header;
    if (!self) return;
    if (!trait) {
      const owner = self.kind === 'dyn' ? self.args.find(({ definition }) => definition?.local) : self;
      if (owner?.definition) append(this.inherentImpls, owner.definition, block);
      return;
    }
    const traitImpl = { crate: block.crate, item: block.item, impl, declaration, self, trait };
    this.traitImpls.push(traitImpl);
    if (subterms(self, trait).some(canVary)) append(this.byTraitAndType, bucket(trait.id, self), traitImpl);
    else append(this.fixedImpls, shapeKey([self, trait]), traitImpl);
    if (self.definition) append(this.byType, self.definition, traitImpl);
  }
}

const byStdName = memoized((impls: readonly TraitImpl[]) => groupBy(impls, ({ trait }) => stdNameOf(trait)));

const byHeader = memoized(
  (impls: readonly TraitImpl[]) => new TermIndex(impls, ({ declaration }) => declaration.header),
);

/** An alias or a default can stand for another type on the other side, and still match. */
function canVary({ kind, alias, isDefault }: Term): boolean {
  return kind === 'param' || alias?.definition?.local !== undefined || isDefault === true;
}

function bucket(traitId: string, self: Term): string {
  return self.kind === 'param' ? traitId : `${traitId} for ${self.kind} ${self.id}`;
}

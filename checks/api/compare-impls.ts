// Matches the impls of traits between the sides. Each impl is reported once, under its type or else its trait.
import { groupBy } from '../../platform/grouping.js';
import { compareText } from '../../platform/order.js';
import { type Change, type Changes, memberOf } from './changes.js';
import type { ItemComparer } from './compare-items.js';
import { innerOf, isHidden } from './model/attributes.js';
import { type Definition, itemsOf } from './model/definitions.js';
import { type ApiItem, docsOf } from './model/items.js';
import { IMPL_ADDITION_RULES, IMPL_REMOVAL_RULES } from './rules/impls.js';
import type { Pair } from './rules/rule.js';
import { applyFirst, judge } from './rules/table.js';
import type { Side, Sides, TraitImpl } from './types/side.js';
import { diffSignatures } from './types/signature-diff.js';
import { printImplHeader } from './types/signatures.js';
import { Solver } from './types/solver.js';
import { AUTO_TRAITS, stdNameOf, UNSTABLE_TRAITS } from './types/std-facts.js';
import { shapeKey, subterms } from './types/term.js';

export function compareImpls(
  changes: Changes,
  items: ItemComparer,
  loneItems: ReadonlyMap<Definition, Change>,
): void {
  new ImplComparer(changes, items, loneItems).run();
}

class ImplComparer {
  private readonly sides: Sides;
  private readonly byHeader: ReadonlyMap<string, readonly TraitImpl[]>;
  /** The new side's impls that an old one accounts for. */
  private readonly matched = new Set<TraitImpl>();

  constructor(
    private readonly changes: Changes,
    private readonly items: ItemComparer,
    private readonly loneItems: ReadonlyMap<Definition, Change>,
  ) {
    this.sides = changes.sides;
    const current = this.sides.after.traitImpls.filter(({ impl }) => !impl.is_synthetic && !impl.is_negative);
    this.byHeader = groupBy(current, ({ declaration }) => shapeKey(declaration.header));
  }

  run(): void {
    const { before, after } = this.sides;
    let pending = before.traitImpls.filter(isListed);
    // An impl can hand users a type that they cannot name, whose own impls then count too.
    for (let known = -1; known < this.items.compared.size;) {
      known = this.items.compared.size;
      pending = pending.filter((impl) => !this.compareOld(impl));
    }
    for (const impl of pending) this.foldUnderLoneItem(before, impl);
    for (const impl of after.traitImpls.filter(isListed)) {
      if (this.matched.has(impl)) continue;
      const owner = this.ownerOf(after, impl);
      const finding = owner && applyFirst(IMPL_ADDITION_RULES, { sides: this.sides, impl, owner });
      if (finding) this.changes.add(finding, 'added', { after: implItem(after, impl, owner.after), owner });
      else this.foldUnderLoneItem(after, impl);
    }
  }

  /** Returns false if the impl is not, or not yet, known to be part of both APIs. */
  private compareOld(old: TraitImpl): boolean {
    const { sides } = this;
    const owner = this.ownerOf(sides.before, old);
    if (!owner) return false;
    const before = implItem(sides.before, old, owner.before);
    const current = this.successorOf(old);
    if (current) {
      const after = implItem(sides.after, current, owner.after);
      for (const finding of judge({ sides, before, after, parent: owner })) {
        this.changes.add(finding, 'changed', { before, after, owner });
      }
    } else if (
      !new Solver(sides, old.declaration.requirements).holds({ subject: old.self, bound: old.trait })
    ) {
      const finding = applyFirst(IMPL_REMOVAL_RULES, { sides, impl: old, owner });
      if (finding) this.changes.add(finding, 'removed', { before, owner });
    }
    this.items.compareUnnameable(old.declaration, before);
    for (const item of itemsOf(old.crate, old.impl.items)) {
      if (!innerOf(item, 'assoc_type') || isHidden(item)) continue;
      this.items.compareUnnameable(sides.before.declare({ crate: old.crate, item }, old.item), before);
    }
    return true;
  }

  /** The impl with the same header, or else a more general one that covers the old one. */
  private successorOf(old: TraitImpl): TraitImpl | undefined {
    const [same] = this.byHeader.get(shapeKey(old.declaration.header)) ?? [];
    if (same) this.matched.add(same);
    if (same) return same;
    for (const candidate of this.sides.after.fittingImpls(old.trait, old.self)) {
      if (candidate.impl.is_negative) continue;
      const diff = diffSignatures(this.sides, old.declaration, candidate.declaration, false);
      if (diff.self || diff.unproven.length > 0 || (diff.isHeaderGeneralized && diff.tightened.length > 0))
        continue;
      if (!diff.isHeaderGeneralized) this.matched.add(candidate);
      return candidate;
    }
    return undefined;
  }

  /** The first type or trait of ours that the header names, provided that users of both sides can reach all that it names. */
  private ownerOf(side: Side, impl: TraitImpl): Pair | undefined {
    const { compared } = this.items;
    const named = definitionsIn(impl);
    const isOutside = (definition: Definition): boolean =>
      side.surface.accessTo(definition) === 'public' &&
      !(definition.local && side.surface.isExported(definition));
    if (!named.every((definition) => compared.has(definition) || isOutside(definition))) return undefined;
    return named.map((definition) => compared.get(definition)).find(Boolean);
  }

  private foldUnderLoneItem(side: Side, impl: TraitImpl): void {
    const named = definitionsIn(impl);
    if (named.some((definition) => side.surface.accessTo(definition) !== 'public')) return;
    const change = named.map((definition) => this.loneItems.get(definition)).find(Boolean);
    const owner = change?.before ?? change?.after;
    if (owner) change?.members.push(memberOf(side, implItem(side, impl, owner)));
  }
}

/** Auto traits have rules of their own. */
function isListed({ impl, item, trait, self }: TraitImpl): boolean {
  const name = stdNameOf(trait);
  const isAuto = AUTO_TRAITS.has(name) && self.kind === 'path';
  return !impl.is_synthetic && !impl.is_negative && !isHidden(item) && !isAuto && !UNSTABLE_TRAITS.has(name);
}

function definitionsIn({ self, trait }: TraitImpl): Definition[] {
  return [...subterms(self), ...subterms(trait)].flatMap(({ definition, isDefault }) =>
    definition && !isDefault ? [definition] : [],
  );
}

/** The docs of its items count as its own. What they inherit from the trait is not in the JSON. */
function implItem(side: Side, { crate, item, impl }: TraitImpl, owner: ApiItem): ApiItem {
  const members = itemsOf(crate, impl.items).sort((a, b) => compareText(a.name ?? '', b.name ?? ''));
  const docs = [item, ...members].map(docsOf).filter(Boolean).join('\n\n');
  const { paths, module, crates } = owner;
  const title = printImplHeader(side, { crate, item });
  return { crate, item, name: title, title, kind: 'impl', access: 'public', paths, module, crates, docs };
}

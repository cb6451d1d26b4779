// Applies the rules to each item that both sides have, and to its members.
import { groupBy } from '../../platform/grouping.js';
import { lazy } from '../../platform/lazy.js';
import type { Changes } from './changes.js';
import { type Definition, isAdt } from './model/definitions.js';
import type { UncheckedApi } from './model/entry.js';
import { type ApiItem, docsOf } from './model/items.js';
import { constructorChanged } from './rules/data-types.js';
import { hasTrait } from './rules/impls.js';
import { ADDITION_RULES, REMOVAL_RULES } from './rules/paths.js';
import { code, listed, type Pair, signatureDiff } from './rules/rule.js';
import { applyFirst, judge } from './rules/table.js';
import type { Declaration } from './types/declarations.js';
import type { Side, Sides } from './types/side.js';
import { AUTO_TRAITS } from './types/std-facts.js';
import { TermIndex } from './types/term-index.js';
import { shapeKey, subterms, SELF } from './types/term.js';

export class ItemComparer {
  /** The types and traits that were compared, by their definition on either side. */
  readonly compared = new Map<Definition, Pair>();
  readonly unchecked: UncheckedApi[] = [];
  private readonly sides: Sides;

  constructor(private readonly changes: Changes) {
    this.sides = changes.sides;
  }

  compareAll(pairs: readonly Pair[]): void {
    const documented = pairs.map((pair) => ({
      ...pair,
      before: withImplDocs(this.sides.before, pair.before),
      after: withImplDocs(this.sides.after, pair.after),
    }));
    for (const pair of documented) if (hasComparableMembers(pair)) this.register(pair);
    for (const pair of documented) this.compare(pair);
  }

  /**
   * A type that users cannot import is still theirs to use if a public item hands it to them, and a trait that they
   * cannot import still decides which types a public function takes. Both are compared under the path of their definition.
   */
  compareUnnameable({ output, requirements }: Declaration, through: ApiItem): void {
    const { before, identity } = this.sides;
    for (const { definition: old } of subterms(
      ...(output ? [output] : []),
      ...requirements.map(({ bound }) => bound),
    )) {
      if (!old?.local || this.compared.has(old) || before.surface.accessTo(old) !== 'private') continue;
      const current = identity.counterpart(old);
      if (old.local.item.visibility !== 'public' || !current?.local || this.compared.has(current)) continue;
      const itemFor = (definition: Definition, located: NonNullable<Definition['local']>): ApiItem => ({
        ...located,
        name: definition.name,
        kind: definition.kind,
        access: 'public',
        paths: [old.path.join('::')],
        module: through.module,
        crates: through.crates,
        docs: '',
        definition,
      });
      const pair = {
        sides: this.sides,
        before: itemFor(old, old.local),
        after: itemFor(current, current.local),
      };
      this.register(pair);
      if (isAdt(old.kind)) this.compare(pair);
    }
  }

  private register(pair: Pair): void {
    for (const { definition } of [pair.before, pair.after]) {
      if (definition && !this.compared.has(definition)) this.compared.set(definition, pair);
    }
  }

  private compare(pair: Pair): void {
    const { before, after, parent } = pair;
    for (const finding of judge(pair)) this.changes.add(finding, 'changed', { before, after, owner: parent });
    if (hasComparableMembers(pair)) this.compareMembers(pair);
    if (isAdt(before.kind) && isAdt(after.kind)) this.noteUnknownAutoTraits(pair);
    this.compareUnnameable(this.sides.before.declarationOf(before), before);
  }

  private compareMembers(parent: Pair): void {
    const { sides } = this;
    const skipsData = parent.before.kind !== parent.after.kind || constructorChanged(parent);
    const membersOf = (side: Side, owner: ApiItem): Map<string, ApiItem[]> =>
      groupBy(
        side.membersOf(owner).filter(({ block }) => block ?? !skipsData),
        ({ kind, name }) => `${kind} ${name}`,
      );
    const [before, after] = [membersOf(sides.before, parent.before), membersOf(sides.after, parent.after)];
    const predecessors = new Map<ApiItem, ApiItem>();
    for (const [key, members] of before) {
      for (const [old, current] of this.matchMembers(members, after.get(key) ?? [])) {
        if (current && predecessors.get(current)?.access !== 'public') predecessors.set(current, old);
        if (old.access !== 'public') continue;
        if (current?.access === 'public') {
          this.compare({ sides, before: old, after: current, parent });
          continue;
        }
        const finding = applyFirst(REMOVAL_RULES, { sides, before: old, parent, access: current?.access });
        if (finding) this.changes.add(finding, 'removed', { before: old, owner: parent });
      }
    }
    for (const current of [...after.values()].flat()) {
      const access = predecessors.get(current)?.access;
      const finding =
        access === 'public'
          ? undefined
          : applyFirst(ADDITION_RULES, { sides, after: current, parent, access });
      if (finding) this.changes.add(finding, 'added', { after: current, owner: parent });
    }
  }

  /** Several impls of a type can each have a member of one name. They are told apart by the type that each is for. */
  private matchMembers(
    before: readonly ApiItem[],
    after: readonly ApiItem[],
  ): [ApiItem, ApiItem | undefined][] {
    const { sides } = this;
    if (before.length === 1 && after.length <= 1) return before.map((old) => [old, after[0]]);
    const keyOf = (side: Side, member: ApiItem): string => shapeKey(side.declarationOf(member).header);
    const byHeader = new Map(after.map((member) => [keyOf(sides.after, member), member]));
    const bySelfType = lazy(
      () => new TermIndex(after, (member) => [sides.after.declarationOf(member).header[0] ?? SELF]),
    );
    const candidatesFor = (old: ApiItem): readonly ApiItem[] => {
      const [self] = sides.before.declarationOf(old).header;
      return self ? bySelfType().candidates([self]) : after;
    };
    return before.map((old) => [
      old,
      byHeader.get(keyOf(sides.before, old)) ??
        candidatesFor(old).find((current) => !signatureDiff({ sides, before: old, after: current }).self),
    ]);
  }

  private noteUnknownAutoTraits({ sides, before, after }: Pair): void {
    // rustdoc works out no auto traits for a type that is hidden, as a deprecated one may be.
    if (sides.after.traitImplsOf(after).every(({ impl }) => !impl.is_synthetic) && after.item.deprecation)
      return;
    const unknown = [...AUTO_TRAITS].filter(
      (name) => hasTrait(sides.before, before, name) && hasTrait(sides.after, after, name) === undefined,
    );
    if (unknown.length === 0) return;
    const reason = `The JSON does not say whether ${code(before.paths[0] ?? '')} is still ${listed(unknown.map(code))}.`;
    this.unchecked.push({ reason, file: after.item.span?.filename });
  }
}

function hasComparableMembers({ before, after }: Pair): boolean {
  if (isAdt(before.kind)) return isAdt(after.kind);
  return before.kind === after.kind && (before.kind === 'trait' || before.kind === 'variant');
}

/** The docs of a type's inherent impl blocks count as its own. */
function withImplDocs(side: Side, type: ApiItem): ApiItem {
  const blocks = side
    .inherentImplsOf(type)
    .map(({ item }) => docsOf(item))
    .filter(Boolean);
  return blocks.length > 0 ? { ...type, docs: [type.docs, ...blocks.sort()].join('\n\n').trim() } : type;
}

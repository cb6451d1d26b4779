// Narrows down which blanket impls can apply to a type, so that each type need not be tried with each impl.
import { groupBy } from '../../../platform/grouping.js';
import { crateOf, type ItemId } from '../../model/ids.js';
import type { ImplItem, Item } from '../../model/items.js';
import { isReservationImpl, type Rules } from './rules.js';

export class BlanketIndex {
  /** The positions of the impls, by the trait that a type must have a written impl of. */
  private readonly byRequiredTrait: ReadonlyMap<ItemId | undefined, readonly number[]>;

  constructor(
    private readonly impls: readonly ImplItem[],
    private readonly rules: Rules,
  ) {
    const required = impls.map((impl) => this.requiredTrait(impl));
    this.byRequiredTrait = groupBy(required.keys(), (position) => required[position]);
  }

  /** In their order. */
  candidatesFor({ id, kind }: Item): readonly ImplItem[] {
    const { world } = this.rules.translator;
    const unconditional = this.byRequiredTrait.get(undefined) ?? [];
    if (unconditional.length === this.impls.length || kind === 'primitive' || !world.isLocal(id))
      return this.impls;
    const traits = new Set(world.implsFor(id).flatMap(({ trait }) => trait?.id ?? []));
    const positions = [...traits]
      .flatMap((trait) => this.byRequiredTrait.get(trait) ?? [])
      .concat(unconditional);
    return positions.sort((a, b) => a - b).flatMap((position) => this.impls[position] ?? []);
  }

  /** A bound on the impl's parameter that neither the compiler nor another blanket impl can meet. */
  private requiredTrait(impl: ImplItem): ItemId | undefined {
    const { rules } = this;
    const { world } = rules.translator;
    if (isReservationImpl(impl)) return undefined;
    const { head, conditions } = rules.ruleOf(impl);
    return conditions.find(({ goal }) => {
      if (goal.kind !== 'trait' || goal.args.length !== 1 || goal.first !== head.first) return false;
      const isOrdinary = world.isLocal(goal.name) && crateOf(goal.name) !== 'core' && world.trait(goal.name);
      return isOrdinary && !rules.isAuto(goal.name) && rules.implsFor(goal).length === 0;
    })?.goal.name;
  }
}

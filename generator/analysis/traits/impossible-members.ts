// Finds the provided members of a trait that an impl can never use, and that its page therefore leaves out.
import type { ImplItem, MemberItem, TraitItem } from '../../model/items.js';
import { FUNDAMENTAL_TRAITS, FUNDAMENTAL_TYPES } from './known-items.js';
import { Prover } from './prover.js';
import type { Rules } from './rules.js';
import { HAS_PARAM, HAS_UNKNOWN, type Term } from './terms.js';

export class ImpossibleMembers {
  private readonly prover: Prover;
  private readonly conditions = new Map<TraitItem, { name: string; goals: Term[] }[]>();

  constructor(private readonly rules: Rules) {
    this.prover = new Prover(rules, { isAmbiguous: (goal) => this.mayBeImplementedElsewhere(goal) });
  }

  of(impl: ImplItem): string[] {
    const { translator } = this.rules;
    const trait = impl.for.kind === 'generic' ? undefined : translator.world.trait(impl.trait?.id);
    const members = trait ? this.boundedMembers(trait) : [];
    if (!trait || members.length === 0) return [];
    const { args } = this.rules.ruleOf(impl).head;
    const scope = translator.scopeOf(trait, args.slice(1), args[0]);
    const inImpl = (part: Term): Term => (part.kind === 'param' ? scope.get(part.name) : undefined) ?? part;
    const failing = [...new Set(members.flatMap((member) => member.goals))].filter(
      (goal) => this.prover.solveAll([goal.rewrite(HAS_PARAM, inImpl)]) === 'no',
    );
    return members
      .filter(({ goals }) => goals.some((goal) => failing.includes(goal)))
      .map(({ name }) => name);
  }

  private boundedMembers(trait: TraitItem): { name: string; goals: Term[] }[] {
    let members = this.conditions.get(trait);
    members ??= trait.items
      .map((member) => ({ name: member.name, goals: this.conditionsOf(member) }))
      .filter(({ goals }) => goals.length > 0);
    this.conditions.set(trait, members);
    return members;
  }

  /** The parts of a member's where clause that do not mention its own parameters. */
  private conditionsOf(member: MemberItem): Term[] {
    const { translator } = this.rules;
    const ownAsUnknown = translator.scopeOf(member, []);
    const clauses = member.generics.predicates.flatMap((predicate) =>
      translator.predicate(predicate, ownAsUnknown),
    );
    return clauses.map(({ goal }) => goal).filter((goal) => (goal.flags & HAS_UNKNOWN) === 0);
  }

  /** True when the orphan rules let another crate add an impl for the goal, as std could for `f32: Ord`. */
  private mayBeImplementedElsewhere(goal: Term): boolean {
    const { world } = this.rules.translator;
    const types = goal.args.map(throughFundamental);
    if (types.some((type) => type.kind === 'var')) return true;
    if (FUNDAMENTAL_TRAITS.has(goal.name) || world.isLocal(goal.name)) return false;
    const owners = types.map((type) => (type.name === 'dyn' ? type.first.name : type.name));
    return !owners.some((name) => name.includes(':') && world.isLocal(name));
  }
}

function throughFundamental(type: Term): Term {
  return FUNDAMENTAL_TYPES.has(type.name) && type.args.length > 0 ? throughFundamental(type.first) : type;
}

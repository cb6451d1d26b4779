// Computes what a type's parameters must satisfy for it to have an auto trait.
// The search is breadth-first, because the order in which bounds are met is the order rustdoc prints them in.
import { Inference } from './inference.js';
import { type Prover, TERM_SIZE_LIMIT } from './prover.js';
import type { Rule, Rules } from './rules.js';
import { HAS_PARAM, HAS_UNKNOWN, HAS_VAR, isParamOrProjection, type Term, type Terms } from './terms.js';
import type { Clause } from './translate.js';

const GOAL_LIMIT = 5_000;

/** The clauses under which `goal` holds, beyond the assumptions of `prover`. Returns `undefined` if it never holds. */
export function autoTraitConditions(goal: Term, rules: Rules, prover: Prover): Clause[] | undefined {
  return new ConditionSearch(rules, prover).run(goal);
}

class ConditionSearch {
  private readonly terms: Terms;
  private readonly found: Clause[] = [];
  /** Bounds on associated types of traits that the search itself required. They are listed last. */
  private readonly late: Clause[] = [];
  private readonly queue = new Map<Term, Clause>();

  constructor(
    private readonly rules: Rules,
    private readonly prover: Prover,
  ) {
    this.terms = rules.translator.terms;
  }

  run(goal: Term): Clause[] | undefined {
    this.queue.set(goal, { goal });
    // A Map's iterator also visits the entries that are added on the way.
    for (const clause of this.queue.values()) if (!this.visit(clause)) return undefined;
    return [...this.found, ...this.late];
  }

  private visit(clause: Clause): boolean {
    const { goal } = clause;
    if ((goal.flags & HAS_PARAM) === 0) return this.prover.solveAll([goal]) !== 'no';
    const self = goal.first;
    if (goal.name === '' || self.kind === 'var' || self.kind === 'unknown') return true;
    if (this.prover.isAssumed(goal) || this.isFound(goal)) return true;
    const rules = this.applicableRules(goal);
    const [only] = rules;
    if (only) return rules.length > 1 || this.follow(only, goal);
    if (!isParamOrProjection(self)) return false;
    if ((goal.flags & (HAS_VAR | HAS_UNKNOWN)) === 0) {
      (self.kind === 'rigid' && !this.prover.isAssumed(self.first) ? this.late : this.found).push(clause);
    }
    return true;
  }

  private applicableRules(goal: Term): Rule[] {
    const matching = this.rules.candidates(goal).filter((rule) => {
      const inference = new Inference(this.terms);
      return inference.unify(inference.flatten(rule.head, []), goal);
    });
    if (matching.length < 2) return matching;
    return matching.filter((rule) => this.prover.apply(rule, goal, new Inference(this.terms)) !== 'no');
  }

  /** Whether an earlier bound implies this one. If only their lifetimes differ, those must then be equal. */
  private isFound(goal: Term): boolean {
    const earlier = [...this.found, ...this.late]
      .flatMap((clause) => this.rules.translator.elaborate(clause.goal))
      .find((fact) => fact.head === goal.head && new Inference(this.terms).unify(fact, goal));
    earlier?.args.forEach((arg, index) => {
      const wanted = goal.args[index];
      if (arg.kind === 'lifetime' && wanted?.name === "'static")
        this.outlives(this.terms.make('outlives', '', [arg, wanted]));
    });
    return earlier !== undefined;
  }

  private follow(rule: Rule, goal: Term): boolean {
    const inference = new Inference(this.terms);
    inference.unify(inference.flatten(rule.head, []), goal);
    for (const clause of rule.conditions) {
      if (clause.goal.kind === 'equals' && !this.equate(clause.goal, inference)) return false;
    }
    for (const clause of rule.conditions) {
      if (clause.goal.kind === 'equals') continue;
      const next = inference.canonical(this.prover.normalize(clause.goal, inference));
      if (next.kind === 'outlives') this.outlives(next);
      else if (!this.queue.has(next) && this.queue.size < GOAL_LIMIT && next.size < TERM_SIZE_LIMIT) {
        this.queue.set(next, { goal: next, binder: clause.binder });
      }
    }
    return true;
  }

  private equate(equality: Term, inference: Inference): boolean {
    const actual = this.prover.normalize(equality.first, inference);
    const wanted = this.prover.normalize(equality.last, inference);
    if (inference.unify(actual, wanted)) return true;
    if (actual.kind !== 'rigid') return false;
    if ((wanted.flags & HAS_VAR) === 0) this.require(this.terms.equals(actual, wanted));
    return true;
  }

  private outlives(goal: Term): void {
    const { first: longer, last: shorter } = goal;
    const named =
      longer.kind === 'lifetime' && (longer.flags & HAS_PARAM) !== 0 && shorter.kind === 'lifetime';
    if (named && longer !== shorter && shorter !== this.terms.elided) this.require(goal);
  }

  private require(goal: Term): void {
    if (!this.found.some((clause) => clause.goal === goal)) this.found.push({ goal });
  }
}

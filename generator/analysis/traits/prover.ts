// Evaluates trait goals under the assumptions of an item's where clauses, and caches the results.
import { Inference } from './inference.js';
import type { Rule, Rules } from './rules.js';
import { HAS_PARAM, HAS_VAR, isParamOrProjection, type Term, type Terms } from './terms.js';

/** `maybe`: it depends on a type that is not known, or the search met a limit. */
export type Certainty = 'yes' | 'maybe' | 'no';

interface Response {
  readonly certainty: Certainty;
  /** The goal with its inferred variables substituted. */
  readonly goal: Term;
}

interface ProverOptions {
  /** Already elaborated. */
  readonly assumptions?: readonly Term[];
  /** Evaluates the goals that mention no generic parameter, so that all items share one cache for them. */
  readonly shared?: Prover;
  /** Turns the `no` of a trait goal into `maybe`. */
  readonly isAmbiguous?: (goal: Term) => boolean;
}

const DEPTH_LIMIT = 300;
/** The step limit for one root goal. It stops types that grow at every step. */
const STEP_LIMIT = 20_000;
/** After the step limit, shallow goals are still solved, so that one overflowing field does not hide the others. */
const DEPTH_AFTER_STEP_LIMIT = 4;
export const TERM_SIZE_LIMIT = 1_000;
const ROUND_LIMIT = 8;

export class Prover {
  private readonly terms: Terms;
  private readonly assumptions: readonly Term[];
  private readonly cache = new Map<Term, Response>();
  /** The stack of goals in progress. The value is true when the goal is the head of a cycle. */
  private readonly open = new Map<Term, boolean>();
  /** The goals that were cached since the root goal began. */
  private readonly recent: Term[] = [];
  private steps = 0;

  constructor(
    private readonly rules: Rules,
    private readonly options: ProverOptions = {},
  ) {
    this.terms = rules.translator.terms;
    this.assumptions = options.assumptions ?? [];
  }

  /** Solves goals together, so that what one reveals about a variable serves the others. */
  solveAll(goals: readonly Term[], inference = new Inference(this.terms)): Certainty {
    let pending: Term[] = [];
    for (const goal of goals) if (goal.kind !== 'outlives') pending.push(inference.flatten(goal, pending));
    for (let round = 0; round < ROUND_LIMIT && pending.length > 0; round++) {
      const before = inference.progress;
      const undecided: Term[] = [];
      for (const goal of pending) {
        const asked = inference.canonical(goal);
        const response = this.solve(asked);
        if (response.certainty === 'no') return 'no';
        if (response.goal !== asked) inference.applyResponse(goal, response.goal);
        if (response.certainty === 'maybe') undecided.push(goal);
      }
      pending = undecided;
      if (inference.progress === before) break;
    }
    return pending.length > 0 ? 'maybe' : 'yes';
  }

  /** The term with its projections worked out. What cannot be is left as a variable. */
  normalize(term: Term, inference = new Inference(this.terms)): Term {
    const goals: Term[] = [];
    const flat = inference.flatten(term, goals);
    this.solveAll(goals, inference);
    return inference.resolve(flat);
  }

  /** True when a trait goal is assumed, or follows from the declared bounds of its self type. */
  isAssumed(goal: Term): boolean {
    return this.assumptionsAbout(goal).some((fact) =>
      new Inference(this.terms).unify(this.terms.rigid(fact), goal),
    );
  }

  /** Tries one rule on a trait goal. */
  apply(rule: Rule, goal: Term, inference: Inference, more: Term[] = []): Certainty {
    if (!inference.unify(inference.flatten(rule.head, more), goal)) return 'no';
    return this.solveAll([...more, ...rule.conditions.map((clause) => clause.goal)], inference);
  }

  private solve(goal: Term): Response {
    const { shared } = this.options;
    if (shared && (goal.flags & HAS_PARAM) === 0) return shared.solve(goal);
    const known = this.cache.get(goal);
    if (known) return known;
    if (this.open.has(goal)) {
      this.open.set(goal, true);
      return { certainty: this.cycleResult(goal), goal };
    }
    if (this.open.size === 0) this.steps = this.recent.length = 0;
    const depthLimit = ++this.steps > STEP_LIMIT ? DEPTH_AFTER_STEP_LIMIT : DEPTH_LIMIT;
    if (this.open.size > depthLimit || goal.size > TERM_SIZE_LIMIT) {
      return { certainty: 'maybe', goal };
    }
    const mark = this.recent.length;
    this.open.set(goal, false);
    const response = goal.kind === 'equals' ? this.project(goal) : this.prove(goal);
    if (this.open.get(goal) && response.certainty === 'no') this.dropProvisionalResults(mark);
    this.open.delete(goal);
    // Results that overflowed the step limit must not be reused for the next root goal.
    if (this.open.size === 0 && this.steps > STEP_LIMIT) this.dropProvisionalResults(0);
    this.cache.set(goal, response);
    this.recent.push(goal);
    return response;
  }

  /** Auto traits are coinductive, so a cycle counts as success. Any other cycle is ambiguous. */
  private cycleResult(goal: Term): Certainty {
    return goal.kind === 'trait' && this.rules.isAuto(goal.name) ? 'yes' : 'maybe';
  }

  /** Drops the provisional results, which assumed that a cycle holds. A `no` never depends on that assumption. */
  private dropProvisionalResults(mark: number): void {
    for (const goal of this.recent.splice(mark)) {
      if (this.cache.get(goal)?.certainty !== 'no') this.cache.delete(goal);
    }
  }

  private prove(goal: Term): Response {
    if (isUndecidable(goal)) return { certainty: 'maybe', goal };
    const facts = this.assumptionsAbout(goal).map((fact): Rule => ({
      head: this.terms.rigid(fact),
      conditions: [],
    }));
    const byRule = (rule: Rule, inference: Inference): Certainty => this.apply(rule, goal, inference);
    return (
      this.selectCandidate(goal, facts, byRule) ??
      this.selectCandidate(goal, this.rules.candidates(goal), byRule) ?? {
        certainty: this.options.isAmbiguous?.(goal) ? 'maybe' : 'no',
        goal,
      }
    );
  }

  private project(goal: Term): Response {
    const projection = goal.first;
    const traitRef = projection.first;
    if (isUndecidable(traitRef)) return { certainty: 'maybe', goal };
    // The impl is selected by the trait reference alone, without the expected value.
    if (goal.last.kind !== 'var') return this.unifyProjection(goal, projection);
    const value =
      this.assumedValue(projection) ?? (this.isAssumed(traitRef) ? this.terms.rigid(projection) : undefined);
    if (value) return this.unifyProjection(goal, value);
    const response = this.selectCandidate(goal, this.rules.candidates(traitRef), (rule, inference) => {
      const certainty = this.apply(rule, traitRef, inference);
      if (certainty === 'no') return 'no';
      const found = this.normalize(this.rules.valueOf(projection, rule), inference);
      return inference.unify(found, goal.last) ? certainty : 'no';
    });
    if (response) return response;
    if (isParamOrProjection(traitRef.first)) return this.unifyProjection(goal, this.terms.rigid(projection));
    // A proc macro may have generated the impl. The trait bound is checked as a separate goal.
    return { certainty: 'maybe', goal };
  }

  private assumedValue(projection: Term): Term | undefined {
    const wanted = this.terms.rigid(projection);
    const facts = [...this.assumptions, ...this.rules.declaredBounds(projection.first.first)];
    return facts.find(
      (fact) =>
        fact.kind === 'equals' && new Inference(this.terms).unify(this.terms.rigid(fact.first), wanted),
    )?.last;
  }

  private unifyProjection(goal: Term, value: Term): Response {
    const inference = new Inference(this.terms);
    const goals: Term[] = [];
    const flat = inference.flatten(value, goals);
    const certainty = this.solveAll(goals, inference);
    const agrees = inference.unify(flat, goal.last);
    return { certainty: agrees ? certainty : 'no', goal: inference.canonical(goal) };
  }

  /** The response of the only candidate that applies. If several may apply, no variable is inferred. */
  private selectCandidate(
    goal: Term,
    rules: readonly Rule[],
    attempt: (rule: Rule, inference: Inference) => Certainty,
  ): Response | undefined {
    let found: Response | undefined;
    for (const rule of rules) {
      const inference = new Inference(this.terms);
      const certainty = attempt(rule, inference);
      if (certainty === 'no') continue;
      if (certainty === 'yes' && (goal.flags & HAS_VAR) === 0) return { certainty, goal };
      const inferred = inference.canonical(goal);
      if (found && found.goal !== inferred) return { certainty: 'maybe', goal };
      found = inferred.size > TERM_SIZE_LIMIT ? { certainty: 'maybe', goal } : { certainty, goal: inferred };
    }
    return found;
  }

  private assumptionsAbout({ head, first: self }: Term): Term[] {
    if (self.kind === 'type' && self.name !== 'dyn' && this.assumptions.length === 0) return [];
    return [...this.assumptions, ...this.rules.declaredBounds(self)].filter((fact) => fact.head === head);
  }
}

function isUndecidable(goal: Term): boolean {
  return goal.name === '' || goal.first.kind === 'var' || goal.first.kind === 'unknown';
}

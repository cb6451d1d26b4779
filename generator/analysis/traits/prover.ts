// Decides goals, given what an item's where clauses let us assume. Every answer is remembered.
import { Inference } from './inference.js';
import type { Rule, Rules } from './rules.js';
import { HAS_PARAM, HAS_VAR, isOfParam, type Term, type Terms } from './terms.js';

/** `maybe`: it depends on a type that is not known, or the search met a limit. */
export type Certainty = 'yes' | 'maybe' | 'no';

interface Answer {
  readonly certainty: Certainty;
  /** The goal, with what was learnt about its variables. */
  readonly goal: Term;
}

interface Setting {
  /** Already elaborated. */
  readonly assumptions?: readonly Term[];
  /** Takes the goals that mention no parameter, so that all items share their answers. */
  readonly shared?: Prover;
  /** Turns the `no` of a trait goal into `maybe`. */
  readonly mayHoldLater?: (goal: Term) => boolean;
}

const DEPTH_LIMIT = 300;
/** For one question from outside: types that grow at every step would otherwise never end. */
const STEP_LIMIT = 20_000;
/** So that one endless field does not hide what the fields beside it say. */
const DEPTH_AFTER_STEP_LIMIT = 4;
export const TERM_SIZE_LIMIT = 1_000;
const ROUND_LIMIT = 8;

export class Prover {
  private readonly terms: Terms;
  private readonly assumptions: readonly Term[];
  private readonly answers = new Map<Term, Answer>();
  /** The goals being solved, and whether a cycle has come back to each. */
  private readonly open = new Map<Term, boolean>();
  /** The goals answered since the outermost open one began. */
  private readonly recent: Term[] = [];
  private steps = 0;

  constructor(
    private readonly rules: Rules,
    private readonly setting: Setting = {},
  ) {
    this.terms = rules.translator.terms;
    this.assumptions = setting.assumptions ?? [];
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
        const answer = this.solve(asked);
        if (answer.certainty === 'no') return 'no';
        if (answer.goal !== asked) inference.absorb(goal, answer.goal);
        if (answer.certainty === 'maybe') undecided.push(goal);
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

  /** Whether a trait goal is assumed, or promised by its self type's declaration. */
  isGiven(goal: Term): boolean {
    return this.factsAbout(goal).some((fact) =>
      new Inference(this.terms).unify(this.terms.rigid(fact), goal),
    );
  }

  /** Tries one rule on a trait goal. */
  apply(rule: Rule, goal: Term, inference: Inference, more: Term[] = []): Certainty {
    if (!inference.unify(inference.flatten(rule.head, more), goal)) return 'no';
    return this.solveAll([...more, ...rule.conditions.map((clause) => clause.goal)], inference);
  }

  private solve(goal: Term): Answer {
    const { shared } = this.setting;
    if (shared && (goal.flags & HAS_PARAM) === 0) return shared.solve(goal);
    const known = this.answers.get(goal);
    if (known) return known;
    if (this.open.has(goal)) {
      this.open.set(goal, true);
      return { certainty: this.inCycle(goal), goal };
    }
    if (this.open.size === 0) this.steps = this.recent.length = 0;
    const depthLimit = ++this.steps > STEP_LIMIT ? DEPTH_AFTER_STEP_LIMIT : DEPTH_LIMIT;
    if (this.open.size > depthLimit || goal.size > TERM_SIZE_LIMIT) {
      return { certainty: 'maybe', goal };
    }
    const mark = this.recent.length;
    this.open.set(goal, false);
    const answer = goal.kind === 'equals' ? this.project(goal) : this.prove(goal);
    if (this.open.get(goal) && answer.certainty === 'no') this.forgetSince(mark);
    this.open.delete(goal);
    // Answers that were cut short must not be handed to the next question.
    if (this.open.size === 0 && this.steps > STEP_LIMIT) this.forgetSince(0);
    this.answers.set(goal, answer);
    this.recent.push(goal);
    return answer;
  }

  /** A type that holds itself has an auto trait unless something else stands in the way. */
  private inCycle(goal: Term): Certainty {
    return goal.kind === 'trait' && this.rules.isAuto(goal.name) ? 'yes' : 'maybe';
  }

  /** Drops the answers that may have rested on a hope. A `no` never does. */
  private forgetSince(mark: number): void {
    for (const goal of this.recent.splice(mark)) {
      if (this.answers.get(goal)?.certainty !== 'no') this.answers.delete(goal);
    }
  }

  private prove(goal: Term): Answer {
    if (isUndecidable(goal)) return { certainty: 'maybe', goal };
    const facts = this.factsAbout(goal).map((fact): Rule => ({
      head: this.terms.rigid(fact),
      conditions: [],
    }));
    const byRule = (rule: Rule, inference: Inference): Certainty => this.apply(rule, goal, inference);
    return (
      this.choose(goal, facts, byRule) ??
      this.choose(goal, this.rules.candidates(goal), byRule) ?? {
        certainty: this.setting.mayHoldLater?.(goal) ? 'maybe' : 'no',
        goal,
      }
    );
  }

  private project(goal: Term): Answer {
    const projection = goal.first;
    const traitRef = projection.first;
    if (isUndecidable(traitRef)) return { certainty: 'maybe', goal };
    // The trait alone picks the impl; the value that is wanted does not help.
    if (goal.last.kind !== 'var') return this.settle(goal, projection);
    const value =
      this.givenValue(projection) ?? (this.isGiven(traitRef) ? this.terms.rigid(projection) : undefined);
    if (value) return this.settle(goal, value);
    const answer = this.choose(goal, this.rules.candidates(traitRef), (rule, inference) => {
      const certainty = this.apply(rule, traitRef, inference);
      if (certainty === 'no') return 'no';
      const found = this.normalize(this.rules.valueOf(projection, rule), inference);
      return inference.unify(found, goal.last) ? certainty : 'no';
    });
    if (answer) return answer;
    if (isOfParam(traitRef.first)) return this.settle(goal, this.terms.rigid(projection));
    // With no impl in sight, a macro that we cannot run may have made one; the bound itself is a goal of its own.
    return { certainty: 'maybe', goal };
  }

  private givenValue(projection: Term): Term | undefined {
    const wanted = this.terms.rigid(projection);
    const facts = [...this.assumptions, ...this.rules.promisesOf(projection.first.first)];
    return facts.find(
      (fact) =>
        fact.kind === 'equals' && new Inference(this.terms).unify(this.terms.rigid(fact.first), wanted),
    )?.last;
  }

  private settle(goal: Term, value: Term): Answer {
    const inference = new Inference(this.terms);
    const goals: Term[] = [];
    const flat = inference.flatten(value, goals);
    const certainty = this.solveAll(goals, inference);
    const agrees = inference.unify(flat, goal.last);
    return { certainty: agrees ? certainty : 'no', goal: inference.canonical(goal) };
  }

  /** The answer of the one rule that applies. When several might, nothing is learnt about the variables. */
  private choose(
    goal: Term,
    rules: readonly Rule[],
    attempt: (rule: Rule, inference: Inference) => Certainty,
  ): Answer | undefined {
    let found: Answer | undefined;
    for (const rule of rules) {
      const inference = new Inference(this.terms);
      const certainty = attempt(rule, inference);
      if (certainty === 'no') continue;
      if (certainty === 'yes' && (goal.flags & HAS_VAR) === 0) return { certainty, goal };
      const learnt = inference.canonical(goal);
      if (found && found.goal !== learnt) return { certainty: 'maybe', goal };
      found = learnt.size > TERM_SIZE_LIMIT ? { certainty: 'maybe', goal } : { certainty, goal: learnt };
    }
    return found;
  }

  private factsAbout({ head, first: self }: Term): Term[] {
    if (self.kind === 'type' && self.name !== 'dyn' && this.assumptions.length === 0) return [];
    return [...this.assumptions, ...this.rules.promisesOf(self)].filter((fact) => fact.head === head);
  }
}

function isUndecidable(goal: Term): boolean {
  return goal.name === '' || goal.first.kind === 'var' || goal.first.kind === 'unknown';
}

// The variables of one attempt at a goal, and unification. A failed attempt is thrown away, so nothing is undone.
import { isValue } from './may-unify.js';
import { HAS_PROJECTION, HAS_VAR, type Term, type Terms } from './terms.js';

export class Inference {
  /** Most attempts bind nothing, and a Map is costly to make. */
  private values: Map<Term, Term> | undefined;
  private freshCount = 0;

  constructor(private readonly terms: Terms) {}

  /** The number of bound variables, which shows whether a round made progress. */
  get progress(): number {
    return this.values?.size ?? 0;
  }

  fresh(): Term {
    return this.terms.variable('fresh', this.freshCount++);
  }

  resolve(term: Term): Term {
    if (!this.values || (term.flags & HAS_VAR) === 0) return term;
    return term.rewrite(HAS_VAR, (part) => {
      const value = part.kind === 'var' ? this.values?.get(part) : undefined;
      return value ? this.resolve(value) : part;
    });
  }

  /** All lifetimes unify with each other, and so do unevaluated constants. */
  unify(first: Term, second: Term): boolean {
    const left = this.shallow(first);
    const right = this.shallow(second);
    if (left === right) return true;
    if (left.kind === 'var') return this.bind(left, right);
    if (right.kind === 'var') return this.bind(right, left);
    if (left.kind === 'unknown' || right.kind === 'unknown' || left.kind === 'lifetime') return true;
    if (left.kind === 'const' && right.kind === 'const') return !isValue(left.name) || !isValue(right.name);
    if (left.head !== right.head || left.args.length !== right.args.length) return false;
    return left.args.every((arg, index) => this.unify(arg, right.args[index] ?? arg));
  }

  /** Replaces each projection by a variable, and adds the goal that gives the variable its value. */
  flatten(term: Term, goals: Term[]): Term {
    if ((term.flags & HAS_PROJECTION) === 0) return term;
    if (term.kind === 'equals') {
      const projection = term.first.withArgs(term.first.args.map((arg) => this.flatten(arg, goals)));
      return term.withArgs([projection, this.flatten(term.last, goals)]);
    }
    return term.rewrite(HAS_PROJECTION, (part) => {
      if (part.kind !== 'projection') return part;
      const value = this.fresh();
      goals.push(this.terms.equals(part, value));
      return value;
    });
  }

  /** The term with its variables numbered in order, so that goals that differ only in those are one goal. */
  canonical(term: Term): Term {
    return renamed(this.resolve(term), (index) => this.terms.variable('goal', index));
  }

  /** Binds the variables of `goal` from the response to its canonical form. */
  applyResponse(goal: Term, response: Term): void {
    if (goal.flags & HAS_VAR)
      this.unify(
        renamed(response, () => this.fresh()),
        goal,
      );
  }

  private shallow(term: Term): Term {
    const value = term.kind === 'var' ? this.values?.get(term) : undefined;
    return value ? this.shallow(value) : term;
  }

  private bind(variable: Term, value: Term): boolean {
    if (this.occurs(variable, value)) return false;
    (this.values ??= new Map()).set(variable, value);
    return true;
  }

  private occurs(variable: Term, term: Term): boolean {
    const part = this.shallow(term);
    return (
      part === variable ||
      ((part.flags & HAS_VAR) !== 0 && part.args.some((arg) => this.occurs(variable, arg)))
    );
  }
}

function renamed(term: Term, make: (index: number) => Term): Term {
  if ((term.flags & HAS_VAR) === 0) return term;
  const names = new Map<Term, Term>();
  return term.rewrite(HAS_VAR, (part) => {
    if (part.kind !== 'var') return part;
    const name = names.get(part) ?? make(names.size);
    names.set(part, name);
    return name;
  });
}

// The limits on evaluation, so that no constant can hang a run or overflow the stack.
import { unsupported } from './values.js';

const STEPS_PER_CONSTANT = 1_000_000;
/** Once a crate has used this many steps, each further constant gets only `STEPS_WHEN_SPENT`. */
const STEPS_PER_CRATE = 20_000_000;
const STEPS_WHEN_SPENT = 5_000;
const MAX_DEPTH = 400;

/** Shared by all crates, because a constant of one may name a constant of another, on the same stack. */
let depth = 0;

export class Budget {
  private spent = 0;
  private limit = 0;

  /** Runs the evaluation of one constant. Those that it names have allowances of their own. */
  forConstant<T>(evaluate: () => T): T {
    const [left, outerDepth] = [this.limit - this.spent, depth];
    this.limit = this.spent + (this.spent < STEPS_PER_CRATE ? STEPS_PER_CONSTANT : STEPS_WHEN_SPENT);
    try {
      // Looking a constant up takes several times the stack of an expression.
      depth += 2;
      return evaluate();
    } finally {
      this.limit = this.spent + left;
      depth = outerDepth;
    }
  }

  spend(steps: number): void {
    if (this.spent + steps > this.limit) unsupported();
    this.spent += steps;
  }

  enter(): void {
    this.spend(1);
    if (++depth > MAX_DEPTH) unsupported();
  }

  leave(): void {
    depth--;
  }
}

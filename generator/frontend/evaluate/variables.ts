// The local variables of one call.
import { isWithin, type Span } from '../syntax/source-file.js';
import type { Place } from './values.js';

interface Variable {
  readonly name: string;
  readonly place: Place;
  /** For a variable that a macro declared: the arguments of the call, which cannot see it. */
  readonly hiddenFrom?: Span;
}

export class Variables {
  private readonly stack: Variable[] = [];
  /** The arguments of the macro calls that are being evaluated, from the outermost. */
  readonly macroArguments: Span[] = [];

  /** A position to which `dropTo` returns at the end of a scope. */
  get mark(): number {
    return this.stack.length;
  }

  dropTo(mark: number): void {
    this.stack.length = mark;
  }

  declare(name: string, place: Place, at?: Span): void {
    this.stack.push({
      name,
      place,
      hiddenFrom: at && this.macroArguments.findLast((args) => !isWithin(at, args)),
    });
  }

  find(name: string, at: Span): Place | undefined {
    return this.stack.findLast(
      (each) => each.name === name && !(each.hiddenFrom && isWithin(at, each.hiddenFrom)),
    )?.place;
  }
}

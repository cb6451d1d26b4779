// One thing that a check saw to be wrong, before it is known whose fault it is.
import type { Area } from './report.js';

/** What a check says about a fault. The session adds where it was, and what had been done. */
export interface Fault {
  /** The kind of fault, such as `clipped-text`. */
  readonly rule: string;
  /** Tells faults of one rule apart. Faults with the same rule and subject are reported as one problem. */
  readonly subject?: string;
  readonly message: string;
  readonly expected: string;
  readonly actual: string;
  /**
   * For the comparison with the generator's plain output: a description of the element, where `subject` is not one.
   */
  readonly element?: string;
  /** The built-in theme in which it was seen. */
  readonly theme?: string;
  /** Larger is worse. The plain output does not excuse a fault that has become clearly worse. */
  readonly severity?: number;
  /** Only a stylesheet or a script could have caused it: an author's markup elsewhere in the page could not. */
  readonly isBeyondMarkup?: boolean;
  /** No generator's output has this fault, so a site that has it without its additions is damaged. */
  readonly isEssential?: boolean;
}

export interface Observation extends Fault {
  readonly area: Area;
  readonly page: string;
  readonly steps: readonly string[];
}

export function problemId({ rule, subject }: Fault): string {
  return subject === undefined ? rule : `${rule}: ${subject}`;
}

export function problemKey(observation: Observation): string {
  return `${observation.area} ${problemId(observation)}`;
}

export function isClearlyWorse(fault: Fault, reference: Fault): boolean {
  return (fault.severity ?? 0) > (reference.severity ?? 0) * 1.1;
}

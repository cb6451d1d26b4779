// The input of `planRun`.
import type { AuxiliaryCrate } from '../../options/auxiliary-crate.js';
import type { Options } from '../../options/options.js';
import type { Crates } from './crates.js';

export interface PlanRequest {
  readonly options: Options;
  /** The options that the run would have with these flags before its own. */
  readonly withFlags: (flags: readonly string[]) => Options;
  readonly crates: Crates;
  readonly auxiliary: readonly AuxiliaryCrate[];
  /** Prints the output of cargo to stderr. */
  readonly print: (text: string) => void;
}

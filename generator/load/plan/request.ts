// The input of `planRun`.
import type { AuxiliaryCrate } from '../../options/auxiliary-crate.js';
import type { Options } from '../../options/options.js';
import type { BuildRecord } from './build-record.js';
import type { Crates } from './crates.js';

export interface PlanRequest {
  readonly options: Options;
  /** The options that the run would have with these flags before its own. */
  readonly withFlags: (flags: readonly string[]) => Options;
  readonly crates: Crates;
  readonly auxiliary: readonly AuxiliaryCrate[];
  /** Prints the output of cargo to stderr. */
  readonly print: (text: string) => void;
  /** Prints one line on how the crates are built, unless the run is quiet. */
  readonly note: (message: string) => void;
  /** The record that `--build-like` names. */
  readonly buildLike?: BuildRecord;
  /** As `RunHost` describes them. */
  readonly onlyPackages?: readonly string[];
  readonly beforeCargo?: () => Promise<void>;
}

// A dependency that is given by its source, in place of the compiled crate that rustc would find.
import type { Environment } from '../../platform/environment.js';

export interface AuxiliaryCrate {
  /** Its root source file. */
  readonly root: string;
  /** rustc's flags for it. Unknown flags are ignored. */
  readonly flags: readonly string[];
  readonly env?: Environment;
  /** The left side of `--extern`, such as `name` or `priv:name`. Without it the crate is only on the search path. */
  readonly externName?: string;
  /** Its own dependencies, which are on the search path of every crate above it too. */
  readonly crates?: readonly AuxiliaryCrate[];
}

// The interface of a pass, and its context.
import type { DocumentedCrate } from '../../model/crate.js';
import type { Reporter } from '../../model/diagnostics.js';
import type { World } from '../../model/world.js';
import type { DocumentOptions } from '../../options/options.js';

export interface PassContext {
  readonly world: World;
  readonly options: DocumentOptions;
  readonly reporter: Reporter;
}

export interface Pass {
  readonly name: string;
  /** The pass always runs when this is missing. */
  readonly when?: (options: DocumentOptions) => boolean;
  readonly run: (crate: DocumentedCrate, context: PassContext) => void;
}

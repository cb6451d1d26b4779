// A crate that a run is going to document, whichever kind of input it came from.
import type { Blindspot, Reporter } from '../../model/diagnostics.js';
import type { Library } from '../../model/library.js';
import type { Options } from '../../options/options.js';
import type { Metadata } from '../metadata/index.js';

export type Unit = LibraryUnit | MetadataUnit;

export interface LibraryUnit extends UnitBase {
  readonly kind: 'library';
  /** Makes the library anew, so that nothing keeps it alive once the crate is written. */
  open(reporter: Reporter): Library;
  /** The package or workspace: files outside it are not copied into the site. */
  readonly folder: string;
  /** Its package's `Cargo.toml`. */
  readonly manifest?: string;
  /** What is known to be out of sight before any source is read. */
  readonly blindspots: readonly Blindspot[];
}

export interface MetadataUnit extends UnitBase {
  readonly kind: 'metadata';
  readonly metadata: Metadata;
}

interface UnitBase {
  readonly name: string;
  /** The run's, with what the crate's package adds. */
  readonly options: Options;
  /** False for a dependency that is documented along with what the user asked for. */
  readonly primary: boolean;
}

export interface Plan {
  /** Dependencies come before the crates that use them. */
  readonly units: readonly Unit[];
  /** The run's, with what Cargo's configuration adds. */
  readonly options: Options;
  /** Where the site goes without `--out-dir`. */
  readonly defaultOutput: string;
}

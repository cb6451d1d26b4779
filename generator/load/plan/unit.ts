// A crate that a run is going to document, whichever kind of input it came from.
import type { Blindspot, Reporter } from '../../model/diagnostics.js';
import type { Library } from '../../model/library.js';
import type { Options } from '../../options/options.js';
import type { Metadata } from '../metadata/index.js';
import type { PackageBuild } from './build-record.js';

export type Unit = LibraryUnit | MetadataUnit;

export interface LibraryUnit extends UnitBase {
  readonly kind: 'library';
  /** Creates a new library on each call, so that it can be garbage collected once the crate is written. */
  open(reporter: Reporter): Library;
  /** The package or workspace: files outside it are not copied into the site. */
  readonly folder: string;
  /** Its package's `Cargo.toml`. */
  readonly manifest?: string;
  /** Its root source file, or its JSON. */
  readonly rootFile: string;
  /** True when `options` come from its package's docs.rs settings. */
  readonly docsRs?: boolean;
  /** For the build record of a Cargo package. Call it after the crate is analyzed. */
  readonly describeBuild?: () => PackageBuild;
  /** Likewise: the macros that were not expanded in the local packages that it uses. */
  readonly dependencyBlindspots?: () => readonly Blindspot[];
  /** The targets of its package to scrape examples from, each with the folder below `src/` for its source pages. */
  readonly examples?: () => readonly { readonly library: Library; readonly sourceFolder: string }[];
  /** Missing when the crate's pages depend on more than the source of the crates that this describes. */
  readonly fingerprint?: () => Fingerprint;
  /** The build script and missing dependencies, which are known before any source is read. */
  readonly blindspots: readonly Blindspot[];
}

/** A crate and the packages that it links, at any depth. */
export interface Fingerprint {
  readonly rootFiles: readonly string[];
  readonly crateNames: readonly string[];
  /** Hashes of all that decides how their source is read: features, cfgs, dependencies, variables and build scripts. */
  readonly settings: readonly string[];
}

export interface MetadataUnit extends UnitBase {
  readonly kind: 'metadata';
  readonly metadata: Metadata;
}

interface UnitBase {
  readonly name: string;
  /** The run's options, with those that the crate's package adds. */
  readonly options: Options;
  /** False for a dependency that is documented along with what the user asked for. */
  readonly primary: boolean;
}

export interface Plan {
  /** Dependencies come before the crates that use them. */
  readonly units: readonly Unit[];
  /** The crates that other runs document into the same site. */
  readonly otherCrates?: readonly string[];
  /** The run's options, with those that Cargo's configuration adds. */
  readonly options: Options;
  /** Where the site goes without `--out-dir`. */
  readonly defaultOutput: string;
  /** Keeps what was read of the dependencies for later runs. Call it when the units are done. */
  readonly saveToCache?: () => void;
}

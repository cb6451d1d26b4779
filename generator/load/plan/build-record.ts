// The build record that `--build-record FILE` writes: how each package was built, and what could not be seen.
//
//   {"format": "docproof-build", "version": 1, "succeeded": true, "packages": […], "diagnostics": […], "files": […]}
//
// Paths are absolute. Lines count from 1, and a range includes its last line.
import { isRecord } from '../../../platform/json.js';
import { StoredFormat } from '../../storage/stored-format.js';

export interface BuildRecord {
  /** Whether the run exited with 0. The record is also written after a failure. */
  readonly succeeded: boolean;
  /** One entry for each documented crate, so a package with a library and a binary has two. */
  readonly packages: readonly PackageRecord[];
  /** The diagnostics that belong to no package, such as an invalid manifest or a failure of cargo. */
  readonly diagnostics: readonly RecordedDiagnostic[];
  /** Every file that the run read, including those of dependencies. */
  readonly files: readonly string[];
}

export interface PackageRecord extends PackageBuild {
  readonly crate: string;
  /** False for a dependency that is documented along with the selected packages. */
  readonly primary: boolean;
  /** The crate's own sources, included files and images, and its manifests. */
  readonly files: readonly string[];
  /** Its own, and those of the local packages that it uses and that have no entry of their own. */
  readonly unexpanded: readonly UnexpandedMacro[];
  readonly inactive: readonly InactiveRecord[];
  readonly uncomputed: readonly UncomputedConstant[];
  readonly diagnostics: readonly RecordedDiagnostic[];
}

/** From the cheapest to the most exact. */
export const FRONT_ENDS = ['source', 'build-scripts', 'rustc'] as const;
export type FrontEndUsed = (typeof FRONT_ENDS)[number];

/** The part of a package's record that is known before its crate is analyzed. */
export interface PackageBuild {
  readonly name: string;
  readonly version?: string;
  readonly folder: string;
  /** Undefined for a crate that was given without Cargo. */
  readonly manifest?: string;
  /** Undefined for a binary, an example, or a crate that was given without Cargo. */
  readonly library?: LibraryRecord;
  readonly features: readonly string[];
  readonly target: string;
  readonly docsRs: boolean;
  /** Why the docs.rs settings were not used, although `--docs-rs` was given. */
  readonly docsRsFailure?: string;
  readonly frontEnd: FrontEndUsed;
  /** One line on what was compiled and why. Undefined when nothing was. */
  readonly compiled?: string;
  /** Why `--front-end auto` read source alone, although it needed the toolchain. */
  readonly toolchainFailure?: string;
  readonly notes: readonly string[];
  /** Its own, and those of its dependencies. */
  readonly buildScripts: readonly BuildScriptRecord[];
  /** The proc-macro packages that it depends on and that are not from a registry. */
  readonly procMacros: readonly ProcMacroRecord[];
  readonly missingDependencies: readonly MissingDependency[];
}

/** What a package promises to the users of its library, besides the library's items. */
export interface LibraryRecord {
  readonly crate: string;
  readonly edition: string;
  readonly rustVersion?: string;
  /** The manifest's `[features]`, with the feature that each optional dependency implies. */
  readonly declaredFeatures: Readonly<Record<string, readonly string[]>>;
  /** The folder at which the relative file names in the crate's JSON start. */
  readonly sourceRoot: string;
}

export interface BuildScriptRecord {
  readonly package: string;
  readonly file: string;
  /** False for a package from a registry. */
  readonly local: boolean;
  readonly ran: boolean;
  /**
   * The files and folders that a local script could read: its own sources, its local build dependencies, and every
   * existing path that a string in those sources names.
   */
  readonly inputs: readonly string[];
  /** For a script that did not run: the cfgs and variables that the source uses and that the script may set. */
  readonly uses: readonly string[];
}

export interface ProcMacroRecord {
  readonly package: string;
  readonly folder: string;
  /** Its folder, and those of the local packages that it depends on. */
  readonly inputs: readonly string[];
  readonly ran: boolean;
}

export interface MissingDependency {
  /** The name by which source refers to it. */
  readonly name: string;
  readonly requirement?: string;
  /** The package that declares it, which may itself be a dependency, and that package's manifest. */
  readonly dependent: string;
  readonly manifest?: string;
  /** True when it is on this machine, and was left out because the build that `--build-like` names lacked it. */
  readonly withheld?: boolean;
}

export interface LineRange {
  readonly file: string;
  readonly line: number;
  readonly endLine: number;
}

/** The range is the macro's input: the call, or the whole item with its attributes and docs. */
export interface UnexpandedMacro extends LineRange {
  readonly kind: 'derive' | 'attribute-macro' | 'function-macro';
  readonly name: string;
  /** False for a derive that only implements a trait for a private type. */
  readonly affectsApi: boolean;
}

/** A value in the API that was not computed. It has one entry for its expression, and one for each item that it names. */
export interface UncomputedConstant extends LineRange {
  readonly name: string;
}

/** A public item, or a module, that a cfg left out. */
export interface InactiveRecord extends LineRange {
  readonly path: string;
  readonly cfg: string;
  /** For `mod name;`: its file and the folder of its submodules, where those exist. */
  readonly contents: readonly string[];
}

export interface RecordedDiagnostic {
  readonly level: 'error' | 'warning';
  readonly message: string;
  readonly lint?: string;
  readonly file?: string;
  readonly line?: number;
}

export const BUILD_RECORD = new StoredFormat(
  'docproof-build',
  1,
  'build record',
  (stored): stored is Record<string, unknown> & BuildRecord =>
    Array.isArray(stored.packages) && stored.packages.every(isPackageRecord),
);

function isPackageRecord(entry: unknown): boolean {
  if (!isRecord(entry) || typeof entry.name !== 'string') return false;
  const { frontEnd, missingDependencies: missing } = entry;
  return FRONT_ENDS.some((it) => it === frontEnd) && Array.isArray(missing) && missing.every(isRecord);
}

// What the suite reads of a build record: how each package was built, and what the generator could not see.
//
// The built-in generator writes one for `--build-record FILE`; docs/stored-formats.md lists the format. Paths are absolute.
import { FileError } from '../../platform/errors.js';
import { isRecord } from '../../platform/json.js';
import { readStored } from '../stored.js';

export interface BuildRecord {
  readonly format: 'docproof-build';
  readonly version: 1;
  /** One entry for each documented crate, so a package with a library and a binary has two. */
  readonly packages: readonly PackageRecord[];
}

export interface PackageRecord {
  readonly name: string;
  /** The documented crate. Only the built-in generator records it. */
  readonly crate?: string;
  readonly manifest?: string;
  readonly version?: string;
  /** Absent for a binary or an example. */
  readonly library?: LibraryRecord;
  /** The generator's warnings about the crate. */
  readonly diagnostics?: readonly RecordedDiagnostic[];
  readonly features: readonly string[];
  readonly target: string;
  readonly docsRs: boolean;
  /** Why the settings of docs.rs were not used, although they were asked for. */
  readonly docsRsFailure?: string;
  readonly frontEnd: 'source' | 'build-scripts' | 'rustc';
  /** One line on what was compiled and why. */
  readonly compiled?: string;
  /** Why `--front-end auto` read source alone, although it needed the toolchain. */
  readonly toolchainFailure?: string;
  /** The crate's own sources, included files and images, and its manifests. */
  readonly files: readonly string[];
  readonly notes: readonly string[];
  readonly buildScripts: readonly BuildScript[];
  /** Only those that are not from a registry. */
  readonly procMacros: readonly ProcMacro[];
  readonly missingDependencies: readonly MissingDependency[];
  readonly unexpanded: readonly UnexpandedMacro[];
  readonly inactive: readonly InactiveItem[];
  /** The source on which each value that was not computed depends. */
  readonly uncomputed?: readonly (LineRange & { readonly name: string })[];
}

export interface LibraryRecord {
  readonly crate: string;
  readonly edition: string;
  readonly rustVersion?: string;
  /** The manifest's `[features]`, with the feature that each optional dependency implies. */
  readonly declaredFeatures: Readonly<Record<string, readonly string[]>>;
  /** The folder at which the relative file names in the crate's JSON start. */
  readonly sourceRoot: string;
}

export interface RecordedDiagnostic {
  readonly message: string;
  /** Such as `rustdoc::broken_intra_doc_links`. */
  readonly lint?: string;
  readonly file?: string;
  readonly line?: number;
}

export interface BuildScript {
  readonly package: string;
  readonly file: string;
  readonly local: boolean;
  readonly ran: boolean;
  /** For a script that did not run: what the source uses and the script may set, such as `cfg(has_i128)`. */
  readonly uses: readonly string[];
  /** The files and folders that it could read. */
  readonly inputs: readonly string[];
}

export interface ProcMacro {
  readonly package: string;
  readonly folder: string;
  readonly ran: boolean;
  /** Its folder, and those of the local packages that it depends on. */
  readonly inputs: readonly string[];
}

export interface MissingDependency {
  /** The name by which source refers to it. */
  readonly name: string;
  readonly requirement?: string;
  /** The package that declares it, and that package's manifest. */
  readonly dependent: string;
  readonly manifest?: string;
  /** True when it is on this machine, and was left out only because the other side lacks it. */
  readonly withheld?: boolean;
}

/** Lines count from 1, and the range includes its last line. */
export interface LineRange {
  readonly file: string;
  readonly line: number;
  readonly endLine: number;
}

export interface UnexpandedMacro extends LineRange {
  readonly kind: 'derive' | 'attribute-macro' | 'function-macro';
  readonly name: string;
  /** False for a derive that only implements a trait for a private type. */
  readonly affectsApi: boolean;
}

/** A public item, or a module, that a cfg left out. */
export interface InactiveItem extends LineRange {
  readonly path: string;
  readonly cfg: string;
  /** For `mod name;`: its file and the folder of its submodules. */
  readonly contents: readonly string[];
}

export function readBuildRecord(file: string): BuildRecord {
  const stored: unknown = readStored(file, 'build record', 1);
  if (isBuildRecord(stored)) return stored;
  throw new FileError(file, 'this build record is damaged');
}

function isBuildRecord(value: unknown): value is BuildRecord {
  const lists = [
    'features',
    'files',
    'notes',
    'buildScripts',
    'procMacros',
    'missingDependencies',
    'unexpanded',
    'inactive',
  ];
  const isPackage = (entry: unknown): boolean =>
    isRecord(entry) && typeof entry.name === 'string' && lists.every((key) => Array.isArray(entry[key]));
  return isRecord(value) && Array.isArray(value.packages) && value.packages.every(isPackage);
}

// The interface between the suite and a documentation generator. `loadGenerator` in index.ts returns one by name.
import type { Site } from '../site.js';
import type { BuildRecord } from './build-record.js';

export interface Generator {
  /** As given to `--generator`. */
  readonly name: string;
  /**
   * Performs the runs in order, all into one site, and stops at the first that fails. Without `outDir` the site is
   * temporary. `docRuns(crate)` gives a fixture's runs; reorder them or change their flags to build it another way.
   */
  document(runs: readonly DocRun[], outDir?: string): Promise<Build>;
  /** Adds a Cargo package to the site in `outDir`, as `cargo doc` would. Writes nothing in the package. */
  documentPackage(request: PackageRequest, outDir: string): Promise<PackageBuild>;
  /** The packages that `onlyPackages` can name. Undefined when they cannot be documented apart. */
  listPackages?(request: PackageRequest): PackageList | undefined;
}

export interface PackageList {
  readonly packages: readonly ListedPackage[];
  readonly hasLockFile: boolean;
}

export interface ListedPackage {
  readonly name: string;
  readonly folder: string;
  /** The names of its documented crates. */
  readonly crates: readonly string[];
  /** The folders of the packages that it depends on directly, by path. */
  readonly pathDependencies: readonly string[];
}

/** A fixture or one of its auxiliary files, with its headers turned into flags. */
export interface Crate {
  /** The absolute path of the root source file. */
  readonly root: string;
  /** For the compiler and the generator alike: edition, crate type, `--cfg`, `compile-flags`. */
  readonly flags: readonly string[];
  /** For the generator only. */
  readonly docFlags: readonly string[];
  /** A variable without a value is unset. */
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly dependencies: readonly Dependency[];
  /** Where in the site its docs go: `''`, or `docs/<stem>/doc` under `unique-doc-out-dir`. */
  readonly siteFolder: string;
}

export interface Dependency {
  readonly crate: Crate;
  /** The left side of `--extern`, such as `name` or `priv:name`. Without it the crate is only on the search path. */
  readonly externName?: string;
  /** Whether it is documented into the site before the crate that uses it. */
  readonly documented: boolean;
}

/** One invocation of the generator. */
export interface DocRun {
  readonly crate: Crate;
  /** Given after the crate's own flags. */
  readonly extraFlags: readonly string[];
}

export interface PackageRequest {
  /** The folder that holds Cargo.toml. */
  readonly folder: string;
  /** rustdoc's flags. Paths in them start at the package's folder. */
  readonly docFlags: readonly string[];
  readonly cargoFlags: readonly string[];
  /** Builds each package as docs.rs would, and without those settings if it does not build that way. */
  readonly docsRs?: boolean;
  /** For the built-in generator. */
  readonly frontEnd?: FrontEnd;
  /** Where the built-in generator keeps what the toolchain compiled for it. */
  readonly targetDir?: string;
  /** The record of the other side of a comparison. Each package is built by the same means as there. */
  readonly like?: BuildRecord;
  /**
   * For the built-in generator under `docsRs`: documents only these packages, as a part of the whole site. When the
   * parts are in one folder, a request with an empty list writes the files that they share.
   */
  readonly onlyPackages?: readonly string[];
  /** Awaited each time before cargo compiles something. */
  readonly beforeCargo?: () => Promise<void>;
  /** Makes the built-in generator read every file on this thread and use no cache, and reports what `env!` reads. */
  readonly tracing?: { readonly onVariable: (name: string) => void };
}

export const FRONT_ENDS = ['builtin', 'rustc', 'auto'] as const;
export type FrontEnd = (typeof FRONT_ENDS)[number];

export interface PackageBuild extends Build {
  /** Undefined when the generator stopped before it knew which packages to build. */
  readonly record: BuildRecord | undefined;
  /** Writes each crate as `CRATE.json` in `outDir`, with the features and the means that its pages had. */
  documentJson(request: JsonRequest, outDir: string): Promise<JsonBuild>;
}

export interface JsonRequest {
  /** rustdoc's flags, which include `--output-format json`. */
  readonly docFlags: readonly string[];
  /** Dependencies to document as well, by crate name. */
  readonly dependencies: readonly string[];
  /** Allows the generator to leave out the copies of blanket impls under each type. */
  readonly omitsBlanketImpls?: boolean;
}

export type JsonBuild = Pick<PackageBuild, 'exitCode' | 'stderr' | 'record'>;

/** The exit code and output are those of the last run that was made. */
export interface Build {
  readonly site: Site;
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
  /** A description of the last step, for messages, such as `rustdoc on auxiliary/dep.rs`. */
  readonly step: string;
  /** False when an earlier step failed, so that the last crate was never documented. */
  readonly complete: boolean;
  readonly workingFolder: string;
  /** The files that were read. Empty when the generator does not report them. */
  readonly inputFiles: readonly string[];
}

/** The runs that document a fixture: its documented dependencies, deepest first, then itself. */
export function docRuns(crate: Crate, extraFlags: readonly string[] = []): DocRun[] {
  const earlier = crate.dependencies.filter((dependency) => dependency.documented);
  return [...earlier.flatMap((dependency) => docRuns(dependency.crate, extraFlags)), { crate, extraFlags }];
}

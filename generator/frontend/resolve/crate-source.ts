// The front end's inputs: the description of a crate, and the host that reads its files.
import type { Edition } from '../../model/crate.js';
import type { Reporter } from '../../model/diagnostics.js';
import type { Library, LibraryInfo } from '../../model/library.js';
import type { ParsedFiles } from '../syntax/parsed-files.js';

/** One compilation, as rustc's flags would describe it. */
export interface CrateSource {
  readonly name: string;
  /** Unique among the crates of one run: `name`, or `name@suffix`. */
  readonly key: string;
  readonly rootFile: string;
  readonly edition: Edition;
  /** When missing, `#![crate_type]` decides. */
  readonly crateType?: LibraryInfo['crateType'];
  readonly version?: string;
  /** As given to `--cfg`: `unix`, `feature="std"`. The crate being documented also has `doc`. */
  readonly cfg: readonly string[];
  /** A target triple; this machine's when missing. */
  readonly target?: string;
  /** For `env!`. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /** As given to `-Zcrate-attr`. */
  readonly crateAttributes?: readonly string[];
  /** `-Zforce-unstable-if-unmarked`. */
  readonly unstableIfUnmarked?: boolean;
  /** Whether the crate is read for `--output-format json`. */
  readonly jsonOutput?: boolean;
  /** `--document-hidden-items`. */
  readonly documentHidden?: boolean;
  /** Whether to look for mistakes in every declaration of the documented crate, which takes time. */
  readonly validates?: boolean;
  /** The extern prelude. A crate that was declared but not found is `undefined`. */
  readonly externs: ReadonlyMap<string, Library | undefined>;
  /** The names of those given as `--extern priv:NAME`. */
  readonly privateExterns?: readonly string[];
  /** Any other crate that `extern crate` may name: `core`, `alloc`, `std`, `proc_macro`, and the search path. */
  readonly findCrate: (name: string) => Library | undefined;
  /** Set when its package has a build script that was not run. */
  readonly pendingBuildScript?: PendingBuildScript;
  /** Makes a dependency report its attribute macros too, as the documented crate always does. */
  readonly reportsAttributeMacros?: boolean;
  /** `OUT_DIR`, once the build script has run. */
  readonly generatedFolder?: string;
}

export interface PendingBuildScript {
  maySetCfg(name: string, value: string | undefined): boolean;
  /** Told of each cfg and variable that the source reads, that is not set, and that the script may set. */
  noteUse(kind: 'cfg' | 'env', text: string): void;
}

export interface SourceHost {
  /** Throws a `FileError`. */
  readText(path: string): string;
  isFile(path: string): boolean;
  /** Told of each environment variable that the source reads. */
  noteVariable?(name: string): void;
  /** The files that earlier builds of this process have parsed. */
  readonly parsed?: ParsedFiles;
  /** Makes a documented crate record what `editComment` needs. */
  readonly takesEdits?: boolean;
  /** A dependency's host should drop diagnostics, as cargo caps a dependency's lints. */
  readonly reporter: Reporter;
}

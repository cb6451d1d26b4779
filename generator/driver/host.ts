// The environment of one run of the generator, and its result.
import type { Environment } from '../../platform/environment.js';
import type { ParsedFiles } from '../frontend/syntax/parsed-files.js';
import type { AuxiliaryCrate } from '../options/auxiliary-crate.js';
import type { ReadFiles } from '../storage/read-files.js';
import type { Store } from '../storage/store.js';
import type { LastCrates } from './kept-crates.js';
import type { OpenLibrary } from './open-libraries.js';

export interface RunHost {
  /** Relative paths start here. With `output`, the folder need not exist. */
  readonly cwd: string;
  readonly env: Environment;
  /** Receives all output instead of the disk. Give several runs the same one to share a site. */
  readonly output?: Store;
  /** Given to each run of a long-lived process, so that it reuses the work of the one before. */
  readonly warm?: WarmState;
  /** Without `warm`, the syntax trees alone of earlier runs. Every file is still read. */
  readonly parsed?: ParsedFiles;
  /** The crates that a compiler would find already built. */
  readonly crates?: readonly AuxiliaryCrate[];
  /**
   * Under `--docs-rs`, documents only these packages, as a part of the site that the whole selection makes. When the
   * parts are in one folder, a run with an empty list writes the files that they share.
   */
  readonly onlyPackages?: readonly string[];
  /** Awaited before each build by cargo, so that runs that share a target folder can take turns. */
  readonly beforeCargo?: () => Promise<void>;
  /** Whether `--color auto` means colour. */
  readonly color?: boolean;
  /** Gets messages as they arise; they are then left out of the result. */
  readonly onOutput?: (stream: 'stdout' | 'stderr', text: string) => void;
  readonly onProgress?: (done: number, total: number, note: string) => void;
}

export interface WarmState {
  readonly texts: ReadFiles;
  readonly parsed: ParsedFiles;
  readonly crates: LastCrates;
  readonly libraries: Map<string, OpenLibrary>;
}

export interface RunResult {
  /** 0, 1 for an error in the input or a denied lint, 2 for wrong use. */
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
  /** The absolute path of the output folder, when pages were written. */
  readonly site?: string;
  /** The page to open first, within `site`. */
  readonly startPage?: string;
  /** Every file that was read, as absolute paths. */
  readonly inputFiles: readonly string[];
  /** The names that source gave to `env!` on this thread. */
  readonly inputVariables: readonly string[];
}

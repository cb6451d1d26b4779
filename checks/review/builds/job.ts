// The jobs that the main thread gives to the threads that build, and their results. All of it is plain data.
import type { ProgramOutput } from '../../../platform/processes.js';
import type { BuildRecord } from '../../generators/build-record.js';
import type { PackageList, PackageRequest } from '../../generators/generator.js';
import type { StoredApi } from './stored-api.js';
import type { Input } from './inputs.js';

interface JobBase {
  readonly generator: string;
  readonly request: Omit<PackageRequest, 'beforeCargo' | 'tracing'>;
  /** An empty folder for all that the job writes. */
  readonly scratch: string;
}

/** Lists the packages that can be built apart. */
export interface ListJob extends JobBase {
  readonly kind: 'list';
}

/** Builds the pages and the JSON of some packages of a side, or of all. */
export interface PartJob extends JobBase {
  readonly kind: 'part';
  /** The temporary folder that holds the side's copy. Absent for a package that is built where it is. */
  readonly checkout?: string;
  /** `request.folder` as reports name it. */
  readonly shownFolder: string;
  /** The crates that other parts document. */
  readonly otherCrates: readonly string[];
  readonly needsApi: boolean;
  /** A part that this run has built, which is the result if it was built from the same inputs. */
  readonly earlier?: BuiltPart;
}

/** Joins the parts of a side into one site. */
export interface JoinJob extends JobBase {
  readonly kind: 'join';
  readonly parts: readonly string[];
}

export type Job = ListJob | PartJob | JoinJob;

export interface JobResults {
  readonly list: PackageList | undefined;
  readonly part: BuiltPart;
  readonly join: ProgramOutput;
}

/** The paths in its record and its API are portable. */
export interface BuiltPart extends ProgramOutput {
  /** Holds `SITE_FOLDER` and `API_FOLDER`. */
  readonly folder: string;
  readonly record?: BuildRecord;
  readonly api?: StoredApi;
  /** A hash of the settings with which it was built. */
  readonly key: string;
  /** Absent when the part must not be reused. */
  readonly inputs?: readonly Input[];
  /** True when a page shows the path of the checkout, as `env!("CARGO_MANIFEST_DIR")` can make it do. */
  readonly showsCheckout: boolean;
}

export const SITE_FOLDER = 'site';
export const API_FOLDER = 'api';

export type ToThread = { readonly type: 'job'; readonly job: Job } | { readonly type: 'cargo-may-start' };

export type FromThread =
  | { readonly type: 'ready' | 'wants-cargo' }
  | { readonly type: 'done'; readonly result: JobResults[Job['kind']] }
  | { readonly type: 'usage-error'; readonly message: string }
  | { readonly type: 'file-error'; readonly file: string; readonly reason: string; readonly line?: number };

// What `docproof diff` finds: the content of `report.json`, and the data of the HTML report.
import type { Report } from '../../report/result.js';
import type { Shard } from '../../report/shards.js';
import type { DiffLine } from '../../report/text-diff.js';
import type { Status } from '../findings/kind.js';
import type { FindingName, Findings } from '../findings/table.js';
import type { Gate } from './gate.js';

export interface DiffReport extends SemanticDiff {
  readonly version: 1;
  readonly base: Origin;
  readonly head: Origin;
  /** Only the pages that differ. */
  readonly pages: readonly PageDifference[];
  /** The units of review and approval. Each differing page belongs to exactly one. */
  readonly changes: readonly Change[];
  readonly files: FileSummary;
  readonly counts: Counts;
  /** `run` is the same in every shard of one comparison. */
  readonly shard?: Shard & { readonly run: string };
  /** The ids on the `Docs-Approved:` lines of the branch's commits. */
  readonly approvedInCommits?: readonly string[];
  /** The verdict of `docproof ci`, or of `diff --fail-on`. Without it, every change that is not approved fails. */
  readonly gate?: Gate;
  /** The results of the fixtures that `docproof ci` ran. */
  readonly tests?: Report;
}

export interface SemanticDiff extends Findings {
  /** Notes on how the sides were built and on what that left out. They fail nothing. */
  readonly warnings: readonly string[];
}

/** What comparing the builds of two sides finds, apart from their sites. */
export type BuildFindings = Pick<SemanticDiff, 'api' | 'versions' | 'unchecked' | 'warnings' | 'browser'> &
  Partial<Pick<SemanticDiff, 'problems'>>;

export interface Origin {
  /** A folder, a revision as the user wrote it, or `working tree`. */
  readonly name: string;
  readonly commit?: string;
  /** How each package was built. Absent for a site that was given as a folder or made by `--build`. */
  readonly packages?: readonly BuiltPackage[];
}

export interface BuiltPackage {
  readonly name: string;
  readonly features: readonly string[];
  readonly target: string;
  /** Whether it was built with the settings that docs.rs would use. */
  readonly docsRs: boolean;
  readonly frontEnd: 'source' | 'build-scripts' | 'rustc';
}

export interface PageDifference {
  readonly path: string;
  readonly status: Status;
  /** The id of its own change, or else of the first change that it shows. */
  readonly change: string;
}

export interface Change {
  readonly id: string;
  /**
   * `assets`: pages whose HTML is the same, and that differ because of a file that they load.
   * `file`: a changed file that no page loads, such as a download.
   * `std`: text that pages inherit from the standard library.
   * `failure`: the comparison could not be made, for the reason in `note`.
   */
  readonly kind: 'page' | 'assets' | 'file' | 'std' | 'state' | 'shard' | 'failure' | FindingName;
  readonly title: string;
  readonly status: Status;
  readonly subjects: readonly Subject[];
  /** For an API entry and for `std`: the pages that show it. One that shows nothing else is no change of its own. */
  readonly shownOn?: readonly Subject[];
  /**
   * Another approval that holds for it, and that release 0.1.0 stored: for a new problem, that of all the report's new
   * problems together; for a removed page, that of its whole HTML.
   */
  readonly alsoApprovedAs?: Pick<Change, 'id' | 'subjects'>;
  /** True for a page that only redirects, on each side that has it. */
  readonly isRedirect?: true;
  readonly approved: boolean;
  readonly diff?: { readonly of: 'text' | 'HTML' | 'files'; readonly lines: readonly DiffLine[] };
  readonly shots: readonly Shot[];
  /** Why pictures are missing or partial. */
  readonly note?: string;
}

/** What an approval is given to: a page's path, or a name such as `search index`. */
export interface Subject {
  readonly name: string;
  /** A hash of what changed in it. It does not depend on pixels, so it is the same on every machine. */
  readonly fingerprint: string;
}

/** One page in one theme and viewport, with the rows of the two sides aligned. */
export interface Shot {
  readonly page: string;
  readonly theme: string;
  readonly viewport: string;
  readonly width: number;
  /** The height of the whole aligned picture. Only the parts in `strips` are saved. */
  readonly height: number;
  /** The width of the sidebar, when both sides have the same. */
  readonly sidebar?: number;
  readonly pixels: number;
  readonly regions: readonly Region[];
  readonly strips: readonly Strip[];
}

export interface Region {
  readonly status: Status;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The pictures are file names in the report's `images/`. A page that is on one side has only that one. */
export interface Strip {
  readonly y: number;
  readonly height: number;
  readonly before?: string;
  readonly after?: string;
  readonly difference?: string;
}

export interface FileSummary {
  readonly before: { readonly count: number; readonly bytes: number };
  readonly after: { readonly count: number; readonly bytes: number };
  readonly changes: readonly FileChange[];
}

export interface FileChange {
  /** The path with its hash masked. The files of a search index are one entry. */
  readonly path: string;
  readonly status: Status;
  readonly before: number;
  readonly after: number;
}

export type NoiseKind = 'hashes' | 'versions' | 'sourceLines';

export interface Counts {
  /** The pages on either side, apart from the ignored ones. */
  readonly pages: number;
  readonly ignored: number;
  /** Pages that differ in noise alone. */
  readonly noisy: number;
  /** How many of those pages have each kind of noise. */
  readonly noise: Readonly<Record<NoiseKind, number>>;
  readonly rendered: number;
}

// What `docproof verify` finds.

/** Each kind, with the heading of its group in a report. */
export const PROBLEM_KINDS = {
  'dead-link': 'Links to a file that does not exist',
  'dead-image': 'Images that do not exist',
  'dead-script': 'Scripts that do not exist',
  'dead-stylesheet': 'Stylesheets that do not exist',
  'dead-font': 'Fonts that do not exist',
  'unresolved-link': 'Unresolved links to items',
  'file-url': 'Links to a file on the machine that built the docs',
  'invalid-url': 'URLs that a browser cannot parse',
  'wrong-case': 'Paths whose letter case differs from the file',
  'outside-site': 'Relative links that leave the site',
  'missing-anchor': 'Links to an anchor that does not exist',
  'dead-redirect': 'Redirects to a page that does not exist',
  'redirect-loop': 'Redirects that form a loop',
  'duplicate-id': 'Ids that are used twice on a page',
  'unclosed-tag': 'Tags that are never closed',
  'misnested-tag': 'Tags that are closed in the wrong order',
  'stray-end-tag': 'End tags without a start tag',
  'unreadable-file': 'Files that cannot be read',
  'empty-page': 'Empty pages',
  'empty-folder': 'Empty folders',
  'dead-search-entry': 'Search entries that link to a missing page or anchor',
  'missing-file': 'Files that the manifest lists and the site lacks',
  'extra-file': 'Files that the manifest does not list',
  'changed-file': 'Files that changed after they were generated',
  'wrong-category': 'Files of another category than the manifest says',
  'over-budget': 'Size budgets that are exceeded',
  'unfinished-site': 'Runs of the generator that were interrupted',
  'dangling-id': 'Ids that refer to no item',
  'wrong-id-kind': 'Ids that refer to the wrong kind of item',
  'doc-warning': 'Warnings of the generator, which only `diff` reports',
  'unused-ignore': 'Ignore entries that match no problem',
} as const;

export type ProblemKind = keyof typeof PROBLEM_KINDS;

export interface Problem {
  readonly kind: ProblemKind;
  /** The file that has the problem, by path within the site. */
  readonly page: string;
  /** What is wrong there: a path within the site with its anchor, an id, a tag. */
  readonly target: string;
  readonly detail?: string;
  /** The item in whose docs it stands, such as `shapes::Square::area`. */
  readonly item?: string;
  /** Where that item's source link leads, as `crate/file.rs:line`. */
  readonly source?: string;
  /** The URL, id, tag or link as its author wrote it, before it is resolved. */
  readonly written?: string;
  /** The item whose doc comment causes it. On a page that repeats another item's summary, it differs from `item`. */
  readonly docsOf?: string;
  /** The line of that doc comment, in the form of `source`. It is the item's line when the exact one is unknown. */
  readonly docSource?: string;
  /** The place to annotate, relative to the working folder. It is set when the site's Cargo project was found. */
  readonly location?: { readonly file: string; readonly line: number };
  /** Set only in `VerifyReport.upstream`: whose problem it is. */
  readonly origin?: 'std' | 'dependency' | 'rustdoc';
}

/** One place where a problem occurs. `offset` is into what `markupOf` gives for the page. */
export interface Occurrence extends Problem {
  readonly offset?: number;
}

export interface VerifyReport {
  readonly version: 1;
  /** The problems that fail the run. */
  readonly problems: readonly Problem[];
  /** Problems in std's or a dependency's docs, or that rustdoc itself causes. They fail nothing. */
  readonly upstream: readonly Problem[];
  /** What was not checked, and what the user may want to tidy up. */
  readonly notes: readonly string[];
  /** How many pages were read. */
  readonly pages: number;
  /** How many problems the ignore list took out. */
  readonly ignored: number;
  /** How many problems the baseline accepted. */
  readonly baselined: number;
}

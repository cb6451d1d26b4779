// What `docproof verify` finds.

/** Each kind, with the heading of its group in a report. */
export const PROBLEM_KINDS = {
  'dead-link': 'Links to a file that does not exist',
  'dead-image': 'Images that do not exist',
  'dead-script': 'Scripts that do not exist',
  'dead-stylesheet': 'Stylesheets that do not exist',
  'dead-font': 'Fonts that do not exist',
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
  'dead-search-entry': 'Search entries that lead nowhere',
  'missing-file': 'Files that the manifest lists and the site lacks',
  'extra-file': 'Files that the manifest does not list',
  'changed-file': 'Files that changed after they were generated',
  'wrong-category': 'Files of another category than the manifest says',
  'over-budget': 'Size budgets that are exceeded',
  'unfinished-site': 'Runs of the generator that were interrupted',
  'dangling-id': 'Ids that refer to no item',
  'wrong-id-kind': 'Ids that refer to the wrong kind of item',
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
}

export interface VerifyReport {
  readonly version: 1;
  readonly problems: readonly Problem[];
  /** How many pages were read. */
  readonly pages: number;
  /** How many problems the ignore list took out. */
  readonly ignored: number;
}

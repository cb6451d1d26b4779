// What a kind of finding must define for every report to show it. This folder is also bundled into the HTML report,
// so it must not import Node's modules.
import type { Colors } from 'picocolors/types.js';
import type { DiffLine } from '../../report/text-diff.js';

export type Status = 'added' | 'removed' | 'changed';

export function statusOf(isInBase: boolean, isInHead: boolean): Status {
  if (!isInBase) return 'added';
  return isInHead ? 'changed' : 'removed';
}

/** How serious a finding is, from the most to the least. */
export const CATEGORIES = ['breaking', 'problems', 'unchecked', 'compatible', 'docs', 'visual'] as const;
export type Category = (typeof CATEGORIES)[number];

export interface FindingKind<T> {
  /** The heading of its section in every report. */
  readonly title: string;
  /** False leaves the section out of the terminal's summary and `summary.md`. Its change still lists the findings. */
  readonly inSummary: boolean;
  readonly belongsTo: PageChange<T> | OwnChange<T> | WholeReport;
  category(finding: T): Category;
  /** Reports list lower ranks first, and otherwise keep the order in which the findings were made. */
  rank?(finding: T): number;
  /** False for a finding that the JSON report keeps, and that the other reports leave to its cause. */
  isListed?(finding: T): boolean;
  /** Splits the section in summaries. The default is `title`. */
  heading?(finding: T): string;
  /** Summaries list the findings that have the same cause once. */
  cause?(finding: T): string | undefined;
  /** Lets a long list be shortened to the names in each module. */
  place?(finding: T): ItemPlace;
  terminal(finding: T, colors: Colors): string;
  markdown(finding: T): string;
  viewer(finding: T): ViewerRow;
  /** Where JUnit and GitHub annotations place it. */
  location?(finding: T, locateSource: SourceLocator): Location | undefined;
}

/** The finding explains a changed page, and is approved with that page. */
export interface PageChange<T> {
  readonly type: 'page';
  page(finding: T): string;
  /** A line for the terminal, below the page's diff. Leave it out when the diff already shows the finding. */
  remark?(finding: T, colors: Colors): string;
}

/** The findings that have one name form a change of their own, which fails the run until it is approved. */
export interface OwnChange<T> {
  readonly type: 'own';
  name(finding: T): string;
  /** JSON data that is hashed into the approval, so that the approval lapses when it changes. */
  identity(finding: T): unknown;
  /** All the kind's findings together. An approval of exactly that set approves each of them. */
  readonly set?: { readonly name: string; identity(finding: T): unknown };
}

/** The finding sums up others. It is part of no change, so it needs no approval and fails nothing. */
export interface WholeReport {
  readonly type: 'report';
}

/** A row of the HTML report, as data. Every string is shown as text. */
export interface ViewerRow {
  readonly badge: { readonly text: string; readonly tone: Status };
  /** Plain text, and code that links to the change of `page` when it has one. */
  readonly text: readonly (string | { readonly code: string; readonly page?: string })[];
  readonly diff?: readonly DiffLine[];
  /** Shown only within its change: the diff of an item's signature, and what is folded under the item. */
  readonly signature?: readonly DiffLine[];
  readonly members?: readonly string[];
}

export interface ItemPlace {
  readonly module: string;
  /** Such as `struct`. */
  readonly kind: string;
  readonly status: Status;
  /** Its path below the module. */
  readonly name: string;
}

export interface Location {
  /** Relative to the working folder. */
  readonly file: string;
  readonly line: number;
}

/** Maps the path of a source page's file, such as `semver/lib.rs`, to a path relative to the working folder. */
export type SourceLocator = (sourceFile: string) => string | undefined;

// The table of the kinds of finding, which every report and the merging of shards read.
//
// To add a kind, write its file in this folder, and give it a field of `Findings` and a row of `FINDING_KINDS`.
// The compiler then asks for the code that finds it.
import type { Colors } from 'picocolors/types.js';
import type { ApiEntry, VersionVerdict } from '../../api/model/entry.js';
import type { Problem } from '../../links/problem.js';
import type { EntryChange } from '../../search/entry-change.js';
import type { GuiProblem } from '../../gui/model/report.js';
import { apiEntries } from './api-entries.js';
import { type BrokenUrl, brokenUrls } from './broken-urls.js';
import { browserProblems } from './browser-problems.js';
import { type FailedFixture, failedFixtures } from './failed-fixtures.js';
import { type ItemChange, items } from './items.js';
import type { Category, FindingKind, ItemPlace, Location, SourceLocator, ViewerRow } from './kind.js';
import { newProblems } from './new-problems.js';
import { searchEntries } from './search-entries.js';
import { type Unchecked, unchecked } from './unchecked.js';
import { versions } from './versions.js';

/** These are fields of `report.json`. */
export interface Findings {
  /** Present whenever both sides were built, and so is `versions`. */
  readonly api?: readonly ApiEntry[];
  readonly versions?: readonly VersionVerdict[];
  readonly broken: readonly BrokenUrl[];
  readonly problems: readonly Problem[];
  readonly unchecked: readonly Unchecked[];
  readonly items: readonly ItemChange[];
  readonly search: readonly EntryChange[];
  /** Only `docproof ci` has these two. */
  readonly fixtures?: readonly FailedFixture[];
  readonly browser?: readonly GuiProblem[];
}

/** In the order of the reports. */
const FINDING_KINDS: { readonly [Name in FindingName]: FindingKind<FindingTypes[Name]> } = {
  fixtures: failedFixtures,
  versions,
  api: apiEntries,
  broken: brokenUrls,
  problems: newProblems,
  browser: browserProblems,
  unchecked,
  items,
  search: searchEntries,
};

export type FindingName = keyof Findings;
type FindingTypes = { [Name in FindingName]-?: NonNullable<Findings[Name]>[number] };
/** A report that an earlier release wrote lacks the kinds that came later. */
type FindingLists = { [Name in FindingName]?: readonly FindingTypes[Name][] };

export const FINDING_NAMES = Object.keys(FINDING_KINDS).filter(
  (name): name is FindingName => name in FINDING_KINDS,
);

export function noFindings(): Findings {
  return { broken: [], problems: [], unchecked: [], items: [], search: [] };
}

export function isInSummary(name: FindingName): boolean {
  return FINDING_KINDS[name].inSummary;
}

/** The findings of one kind. */
export interface Section {
  readonly name: FindingName;
  readonly title: string;
  readonly inSummary: boolean;
  /** Whether its findings form changes of their own. Otherwise they explain changed pages. */
  readonly hasOwnChanges: boolean;
  readonly setName: string | undefined;
  readonly findings: readonly Finding[];
}

/** A finding together with its kind's functions, so that a report need not know its type. */
export interface Finding {
  /** The page, or the name of its own change. Undefined for a finding about the whole report. */
  readonly subject: string | undefined;
  readonly category: Category;
  readonly heading: string;
  readonly cause: string | undefined;
  readonly place: ItemPlace | undefined;
  /** What the approval of its own change hashes. */
  readonly identity: unknown;
  readonly identityInSet: unknown;
  terminal(colors: Colors): string;
  /** What the terminal shows of it within its change. */
  detail(colors: Colors): string | undefined;
  markdown(): string;
  viewer(): ViewerRow;
  location(locateSource: SourceLocator): Location | undefined;
}

/** One for each kind that has findings, in the table's order. */
export function sectionsOf(report: FindingLists): Section[] {
  return FINDING_NAMES.map((name) => sectionOf(name, report)).filter(({ findings }) => findings.length > 0);
}

function sectionOf<Name extends FindingName>(name: Name, report: FindingLists): Section {
  const kind = FINDING_KINDS[name];
  const { title, inSummary, belongsTo, rank = () => 0, isListed = () => true } = kind;
  const found: readonly FindingTypes[Name][] = report[name] ?? [];
  const findings = found
    .filter(isListed)
    .sort((a, b) => rank(a) - rank(b))
    .map((finding) => withKind(finding, kind));
  const own = belongsTo.type === 'own' ? belongsTo : undefined;
  return { name, title, inSummary, hasOwnChanges: own !== undefined, setName: own?.set?.name, findings };
}

function withKind<T>(finding: T, kind: FindingKind<T>): Finding {
  const { belongsTo } = kind;
  const isOwn = belongsTo.type === 'own';
  const page = belongsTo.type === 'page' ? belongsTo : undefined;
  return {
    subject: isOwn ? belongsTo.name(finding) : page?.page(finding),
    category: kind.category(finding),
    heading: kind.heading?.(finding) ?? kind.title,
    cause: kind.cause?.(finding),
    place: kind.place?.(finding),
    identity: isOwn ? belongsTo.identity(finding) : undefined,
    identityInSet: isOwn ? belongsTo.set?.identity(finding) : undefined,
    terminal: (colors) => kind.terminal(finding, colors),
    detail: (colors) => (isOwn ? kind.terminal(finding, colors) : page?.remark?.(finding, colors)),
    markdown: () => kind.markdown(finding),
    viewer: () => kind.viewer(finding),
    location: (locateSource) => kind.location?.(finding, locateSource),
  };
}

/** The findings of all shards. One that several shards made is listed once. */
export function mergeFindings(shards: readonly FindingLists[]): FindingLists {
  const merged: FindingLists = {};
  for (const name of FINDING_NAMES) for (const shard of shards) addFindings(name, shard, merged);
  return merged;
}

function addFindings<Name extends FindingName>(
  name: Name,
  shard: FindingLists,
  merged: { [Key in Name]?: readonly FindingTypes[Key][] },
): void {
  const found: readonly FindingTypes[Name][] | undefined = shard[name];
  if (!found) return;
  const earlier: readonly FindingTypes[Name][] = merged[name] ?? [];
  const known = new Set(earlier.map((finding) => JSON.stringify(finding)));
  merged[name] = [...earlier, ...found.filter((finding) => !known.has(JSON.stringify(finding)))];
}

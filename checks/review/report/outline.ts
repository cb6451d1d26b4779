// What a reviewer reads, and in which order. The terminal, `summary.md` and the HTML report all lay out this outline.
import { groupBy } from '../../../platform/grouping.js';
import { counted } from '../../../platform/plural.js';
import type { DiffLine } from '../../report/text-diff.js';
import { ADDITIONS } from '../findings/api-entries.js';
import { CATEGORIES, type Category } from '../findings/kind.js';
import { type Finding, type FindingName, sectionsOf } from '../findings/table.js';
import { hasComparedApi } from '../model/change-findings.js';
import type { Change, DiffReport } from '../model/result.js';

export interface Outline {
  /** Whether the APIs were compared. Otherwise the items are those that were read from the pages. */
  readonly hasApi: boolean;
  /** The verdicts of the crates whose API changed. */
  readonly versions: readonly Finding[];
  /** The most serious first. */
  readonly groups: readonly Group[];
  /** The changes that no group lists, such as a page that changed for a reason other than an API entry. */
  readonly otherChanges: readonly Change[];
  readonly otherTitle: string;
  /** The source pages and redirects that no entry explains. They are too many and too plain to list one by one. */
  readonly minorPages: readonly Change[];
}

export interface Group {
  readonly name: FindingName;
  readonly title: string;
  readonly category: Category;
  readonly rows: readonly Row[];
}

export interface Row {
  readonly finding: Finding;
  readonly change: Change | undefined;
  /** How many pages show it, apart from source pages. */
  readonly pages: number;
}

/** Additions to one module, which a long list shows on one line. */
export interface ModuleRows {
  readonly module: string;
  readonly rows: readonly Row[];
}

const ADDITIONS_RANK = CATEGORIES.indexOf('compatible') - 0.5;

export function outlineOf(report: DiffReport): Outline {
  const changeOf = new Map(
    report.changes.flatMap((change) => change.subjects.map(({ name }) => [name, change] as const)),
  );
  const hasApi = hasComparedApi(report);
  const sections = sectionsOf(report).filter(
    ({ inSummary, name }) => inSummary && !(hasApi && name === 'items'),
  );
  const groups = sections
    .filter(({ name }) => name !== 'versions')
    .flatMap(({ name, setName = '', findings }) => {
      const shown = findings.filter(({ subject = '' }) => name !== 'items' || changeOf.has(subject));
      return Array.from(
        groupBy(shown, ({ heading }) => heading),
        ([title, members]): Group => {
          const rows = [...groupBy(members, (finding) => finding.cause ?? finding).values()].flatMap(
            (repeats) =>
              repeats
                .slice(0, 1)
                .map((finding) =>
                  rowOf(
                    finding,
                    changeOf.get(finding.subject ?? '') ?? changeOf.get(setName),
                    repeats.length,
                  ),
                ),
          );
          return { name, title, category: members[0]?.category ?? 'docs', rows };
        },
      );
    });
  const listed = new Set<string>(
    sections.filter(({ hasOwnChanges }) => hasOwnChanges).map(({ name }) => name),
  );
  const others = report.changes.filter(({ kind }) => !listed.has(kind));
  const isMinor = ({ kind, title, isRedirect }: Change): boolean =>
    hasApi && kind === 'page' && (title.startsWith('src/') || isRedirect === true);
  return {
    hasApi,
    versions: sections.find(({ name }) => name === 'versions')?.findings ?? [],
    groups: groups.sort((a, b) => rankOf(a) - rankOf(b)),
    otherChanges: others.filter((change) => !isMinor(change)),
    otherTitle: hasApi ? 'Other changes to pages' : 'Changes',
    minorPages: others.filter(isMinor),
  };
}

function rowOf(finding: Finding, change: Change | undefined, repeats: number): Row {
  return { finding, change, pages: change?.shownOn ? pagesShowing(change) : repeats };
}

/** Items that were read from pages are of every category, and follow the findings that need action. */
function rankOf({ name, title, category }: Group): number {
  return title === ADDITIONS || name === 'items' ? ADDITIONS_RANK : CATEGORIES.indexOf(category);
}

/** Such as `3 source pages, 1 redirect`. */
export function minorPagesText({ minorPages }: Outline): string {
  const byNoun = groupBy(minorPages, ({ isRedirect }) => (isRedirect ? 'redirect' : 'source page'));
  return Array.from(byNoun, ([noun, pages]) => counted(pages.length, noun)).join(', ');
}

function pagesShowing({ shownOn = [] }: Change): number {
  return shownOn.filter(({ name }) => !name.startsWith('src/')).length;
}

/** Such as `shown on 4 pages, approved`. Empty when there is nothing to add. */
export function rowRemarks({ pages, change }: Row): string {
  return [pages > 1 && `shown on ${pages} pages`, change?.approved && 'approved'].filter(Boolean).join(', ');
}

/** Such as `2 breaking changes, 5 additions`. */
export function tally({ groups }: Outline): string {
  const nouns: Readonly<Record<string, readonly [string, string?]>> = {
    'Breaking changes': ['breaking change'],
    'URLs that no longer work': ['broken URL'],
    'New problems': ['new problem'],
    'Not checked': ['not checked', 'not checked'],
    [ADDITIONS]: ['addition'],
    'Other compatible changes': ['compatible change'],
    'Docs edits': ['docs edit'],
  };
  return groups
    .flatMap(({ title, rows }) => {
      const [one, many] = nouns[title] ?? [];
      return one === undefined ? [] : counted(rows.length, one, many);
    })
    .join(', ');
}

export function byModule(rows: readonly Row[]): ModuleRows[] {
  return Array.from(
    groupBy(rows, ({ finding }) => finding.place?.module ?? ''),
    ([module, members]) => ({ module, rows: members }),
  );
}

/** The rows of each kind of item, with a label such as `3 structs`. The rarest kind comes first. */
export function byItemKind(rows: readonly Row[]): { label: string; names: string[] }[] {
  return [...groupBy(rows, ({ finding }) => finding.place?.kind ?? 'item')]
    .sort(([, a], [, b]) => a.length - b.length)
    .map(([kind, members]) => ({
      label: counted(members.length, kind, kind.endsWith('s') ? `${kind}es` : undefined),
      names: members.map(({ finding }) => finding.place?.name ?? ''),
    }));
}

/** The changed lines, with the context that fits. A last line counts the changed lines that were left out. */
export function shortDiff(lines: readonly DiffLine[], limit: number): DiffLine[] {
  const isChanged = (line: DiffLine | undefined): boolean => line?.sign === '-' || line?.sign === '+';
  const hasText = ({ parts }: DiffLine): boolean => parts.some(({ text }) => text.trim() !== '');
  const changed = lines.filter(isChanged);
  const withContext = lines.filter(
    (line, at) => isChanged(line) || (hasText(line) && [lines[at - 1], lines[at + 1]].some(isChanged)),
  );
  if (withContext.length <= limit) return withContext;
  const worded = changed.filter(hasText);
  if (worded.length <= limit) return worded.length > 0 ? worded : changed.slice(0, limit);
  // A long removal must not hide the text that replaces it.
  const added = worded.filter(({ sign }) => sign === '+');
  const removed = worded
    .filter(({ sign }) => sign === '-')
    .slice(0, Math.max(limit / 2, limit - added.length));
  const kept = new Set([...removed, ...added.slice(0, limit - removed.length)]);
  const more = { text: 'and more, in the report', changed: false };
  return [...worded.filter((line) => kept.has(line)), { sign: '…', parts: [more] }];
}

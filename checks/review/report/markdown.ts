// A summary that is enough to review from, fits a pull-request comment, and serves as a job summary.
import type { DiffLine } from '../../report/text-diff.js';
import { printable, shorten } from '../../text.js';
import { ADDITIONS } from '../findings/api-entries.js';
import { codeSpan, markdownSentence } from '../findings/inline-text.js';
import { blockingEntries } from '../model/gate.js';
import type { Change, DiffReport } from '../model/result.js';
import { approvalMarkdown, nextStepsMarkdown } from './gate-text.js';
import { diffBlock, folded, type MarkdownRow, type MarkdownSection, sectionText } from './markdown-blocks.js';
import {
  byItemKind,
  byModule,
  type Group,
  type ModuleRows,
  type Outline,
  minorPagesText,
  outlineOf,
  type Row,
  rowRemarks,
  shortDiff,
  tally,
} from './outline.js';
import { buildLines, failureOf, originText, pageCounts, scopeText, sizeChange, verdict } from './words.js';

/** GitHub's limit for a comment is 65,536 characters. The rest is left for what a workflow appends. */
const MAX_CHARACTERS = 62_000;
/** No section takes more than this share of the room that is left, unless it is the last. */
const SECTION_SHARE = 0.6;
const SECTION_OVERHEAD = 200;
const OPEN_ROWS = 10;
/** For lists of pages and URLs, which say less with each row than API entries do. */
const SHORT_LIST = { openRows: 15, maxRows: 15 };
const MAX_DIFFS = 40;
const OPEN_DIFFS = 3;
const DIFF_LINES = 8;
const SHOWN_NAMES = 12;
const OPEN_NOTES = 2;
const SHOWN_NOTES = 6;
const SHOWN_FAILURE_CHARACTERS = 8000;

export function markdownSummary(report: DiffReport): string {
  const outline = outlineOf(report);
  // The verdict of a gate has counts of its own.
  const counts = report.gate ? '' : tally(outline);
  const heading = `### Documentation: ${verdict(report).toLowerCase()}${counts && ` (${counts})`}`;
  const origins = `${codeSpan(originText(report.base))} → ${codeSpan(originText(report.head))}`;
  const failure = failureOf(report);
  if (failure !== undefined) return `${[heading, origins, codeBlock(failure)].join('\n\n')}\n`;
  const opening = [
    heading,
    origins,
    ...firstOf(outline.versions.map((version) => version.markdown())),
    ...nextStepsMarkdown(report),
  ];
  const closing = [...notes(report), ...(report.gate ? [] : approvalMarkdown(report)), howCompared(report)];
  const places = blockingPlaces(report);
  const sections = [...outline.groups.map((group) => groupSection(group, places)), ...otherSection(outline)];
  let room =
    MAX_CHARACTERS - [...opening, ...closing].join('\n\n').length - SECTION_OVERHEAD * sections.length;
  const body = sections.map((section, at) => {
    const text = sectionText(section, at === sections.length - 1 ? room : room * SECTION_SHARE);
    room -= text.length;
    return text;
  });
  return `${[...opening, ...body, ...closing].join('\n\n')}\n`;
}

function notes({ warnings }: DiffReport): string[] {
  const shown = firstOf(warnings.map((warning) => `Note: ${markdownSentence(warning)}`));
  return warnings.length > OPEN_NOTES ? [folded(`${warnings.length} notes`, shown.join('\n\n'))] : shown;
}

function howCompared(report: DiffReport): string {
  const { before, after } = report.files;
  // With no page, no site was built, and its size is not known.
  if (report.counts.pages === 0) return pageCounts(report);
  const lines = [
    `The site is ${sizeChange(before.bytes, after.bytes)}.`,
    ...firstOf(buildLines(report).map((line) => `Built ${markdownSentence(line)}`)),
  ];
  return folded(pageCounts(report), lines.join('\n\n'));
}

function firstOf(paragraphs: readonly string[]): string[] {
  const more = paragraphs.length - SHOWN_NOTES;
  return [...paragraphs.slice(0, SHOWN_NOTES), ...(more > 0 ? [`And ${more} more, in the report.`] : [])];
}

/** For each blocking change, by its id: its line in the branch. */
function blockingPlaces({ gate }: DiffReport): Map<string | undefined, string> {
  const entries = gate ? blockingEntries(gate) : [];
  return new Map(
    entries.flatMap(({ id, location }) =>
      id !== undefined && location ? [[id, `${location.file}:${location.line}`] as const] : [],
    ),
  );
}

function groupSection(
  { title, rows, category, name }: Group,
  places: ReadonlyMap<string | undefined, string>,
): MarkdownSection {
  const section = { title, count: rows.length };
  if (title === ADDITIONS && rows.length > OPEN_ROWS)
    return { ...section, rows: byModule(rows).map(moduleRow), openRows: OPEN_ROWS };
  // Problems and unchecked changes name their own lines.
  const placeOf = ({ change }: Row): string | undefined =>
    name === 'api' || name === 'broken' ? places.get(change?.id) : undefined;
  const all = { ...section, rows: rows.map((row) => findingRow(row, placeOf(row))) };
  if (name !== 'api') return { ...all, ...SHORT_LIST };
  return category === 'docs'
    ? { ...all, openRows: OPEN_DIFFS, maxRows: MAX_DIFFS }
    : { ...all, openRows: OPEN_ROWS };
}

function findingRow(row: Row, place: string | undefined): MarkdownRow {
  const text = (): string => {
    const remarks = [place && `at ${codeSpan(place)}`, rowRemarks(row)].filter(Boolean).join(', ');
    const line = `- ${row.finding.markdown()}${remarks && ` _(${remarks})_`}`;
    return withDiff(line, row.finding.category === 'docs' ? row.finding.viewer().diff : undefined);
  };
  return { count: 1, text };
}

function moduleRow({ module, rows }: ModuleRows): MarkdownRow {
  const text = (): string => {
    const kinds = byItemKind(rows).map(({ label, names }) => {
      const more = names.length > SHOWN_NAMES ? ', …' : '';
      return `${label}: ${names.slice(0, SHOWN_NAMES).map(codeSpan).join(', ')}${more}`;
    });
    const separator = kinds.length > 1 ? '\n  - ' : ' ';
    return [`- In ${codeSpan(module)}${kinds.length > 1 ? ':' : ','}`, ...kinds].join(separator);
  };
  return { count: rows.length, text };
}

function otherSection(outline: Outline): MarkdownSection[] {
  const { otherChanges, otherTitle, minorPages, hasApi } = outline;
  const count = otherChanges.length + minorPages.length;
  if (count === 0) return [];
  // Without an API every edited page is listed here, and their diffs would not fit.
  const showsDiffs = hasApi;
  const rows = otherChanges.map((change) => ({
    count: 1,
    text: () =>
      withDiff(
        `- ${changeLine(change)}`,
        showsDiffs && change.status === 'changed' ? change.diff?.lines : [],
      ),
  }));
  if (minorPages.length > 0)
    rows.push({ count: minorPages.length, text: () => `- ${minorPagesText(outline)}` });
  return [{ title: otherTitle, count, rows, ...SHORT_LIST, ...(showsDiffs && { openRows: OPEN_DIFFS }) }];
}

function withDiff(line: string, diff: readonly DiffLine[] = []): string {
  const lines = shortDiff(diff, DIFF_LINES);
  return lines.length === 0 ? line : `${line}\n${diffBlock(lines)}`;
}

/** An indented block has no fence that its text could close. */
function codeBlock(text: string): string {
  return shorten(printable(text).replace(/^/gm, '    '), SHOWN_FAILURE_CHARACTERS);
}

function changeLine(change: Change): string {
  const words = [
    (change.kind === 'page' || change.kind === 'file') && `${change.status}:`,
    codeSpan(change.title),
    scopeText(change),
    change.approved && '(approved)',
  ];
  return words.filter(Boolean).join(' ');
}

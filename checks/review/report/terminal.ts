// A comparison as text for the terminal.
import type { Colors } from 'picocolors/types.js';
import { counted } from '../../../platform/plural.js';
import { formatDiffLine } from '../../report/pretty.js';
import { printable } from '../../text.js';
import { oneLine } from '../findings/inline-text.js';
import { ADDITIONS } from '../findings/api-entries.js';
import type { Section } from '../findings/table.js';
import {
  byItemKind,
  byModule,
  type Group,
  type ModuleRows,
  minorPagesText,
  outlineOf,
  rowRemarks,
  shortDiff,
} from './outline.js';
import type { Change, DiffReport } from '../model/result.js';
import { nextStepsText } from './gate-text.js';
import { buildLines, hasPassed, originText, pageCounts, scopeText, verdict } from './words.js';

const MAX_ROWS = 20;
/** For the lists that need no action, so that those which do stay on the screen. */
const MAX_MINOR_ROWS = 8;
const MAX_NOTES = 4;
const MAX_DIFFS = 3;
const DIFF_LINES = 4;
const SHOWN_NAMES = 4;

export function diffText(report: DiffReport, colors: Colors): string {
  const { base, head, warnings, counts } = report;
  const section = (title: string, rows: readonly string[]): string[] =>
    rows.length === 0 ? [] : [colors.bold(title), ...rows.map(indented), ''];
  const outline = outlineOf(report);
  const others = outline.otherChanges.map((change) => changeLine(change, colors));
  if (outline.minorPages.length > 0) others.push(colors.dim(minorPagesText(outline)));
  const paint = hasPassed(report) ? colors.green : colors.red;
  const summary = [paint(colors.bold(`${verdict(report)}.`)), pageCounts(report)];
  if (counts.rendered > 0) summary.push(`${counts.rendered} rendered.`);
  return [
    printable(`base: ${originText(base)}\nhead: ${originText(head)}`),
    ...truncated(buildLines(report)).map((line) => colors.dim(`built: ${oneLine(line)}`)),
    '',
    ...outline.versions.map((version) => `${version.terminal(colors)}\n`),
    ...outline.groups.flatMap((group) =>
      section(`${group.title} (${group.rows.length})`, groupLines(group, colors)),
    ),
    ...section(outline.otherTitle, truncated(others, outline.hasApi ? MAX_MINOR_ROWS : MAX_ROWS)),
    ...truncated(warnings, MAX_NOTES).map((warning) => colors.yellow(`note: ${printable(warning)}`)),
    ...nextStepsText(report, colors),
    `${summary.join(' ')}\n`,
  ].join('\n');
}

function groupLines({ name, title, category, rows }: Group, colors: Colors): string[] {
  if (title === ADDITIONS && rows.length > MAX_MINOR_ROWS)
    return truncated(
      byModule(rows).map((module) => moduleLine(module, colors)),
      MAX_MINOR_ROWS,
      'module',
    );
  const isMinor = name === 'api' && category !== 'breaking';
  const lines = rows.map((row, at) => {
    const remarks = rowRemarks(row);
    const line = row.finding.terminal(colors) + (remarks && colors.dim(`  ${remarks}`));
    const diff = isMinor && at < MAX_DIFFS ? shortDiff(row.finding.viewer().diff ?? [], DIFF_LINES) : [];
    return [line, ...diff.map((changed) => indented(formatDiffLine(changed, colors)))].join('\n');
  });
  return truncated(lines, isMinor ? MAX_MINOR_ROWS : MAX_ROWS);
}

function moduleLine({ module, rows }: ModuleRows, colors: Colors): string {
  const kinds = byItemKind(rows);
  const shown =
    rows.length > SHOWN_NAMES ? kinds.map(({ label }) => label) : kinds.flatMap(({ names }) => names);
  return `${colors.bold(oneLine(module))}  ${oneLine(shown.join(', '))}`;
}

/** The details of one change. `sections` holds its findings. */
export function changeText(change: Change, sections: readonly Section[], colors: Colors): string {
  const details = ({ findings }: Section): string[] =>
    truncated(findings.flatMap((finding) => finding.detail(colors)?.split('\n') ?? []));
  const entryDiffs = ({ findings }: Section): string[] =>
    findings.flatMap((finding) => {
      const { signature = [], diff = [] } = finding.viewer();
      return [...signature, ...diff].map((line) => formatDiffLine(line, colors));
    });
  return [
    ...(change.diff?.lines.map((line) => formatDiffLine(line, colors)) ?? []),
    ...sections.flatMap(details),
    ...sections.filter(({ name }) => name === 'api').flatMap(entryDiffs),
    ...(change.note === undefined ? [] : [printable(change.note)]),
  ].join('\n');
}

export function changeLine(change: Change, colors: Colors): string {
  const { kind, status, approved, shots, title } = change;
  const regions = kind === 'page' ? (shots[0]?.regions.length ?? 0) : 0;
  const notes = [scopeText(change), regions > 0 && counted(regions, 'region')].filter(Boolean);
  const paint = { added: colors.green, removed: colors.red, changed: colors.yellow }[status];
  const label = approved ? colors.dim('approved') : paint(status.padEnd(8));
  const line = `${label}  ${oneLine(title)}`;
  return notes.length > 0 ? line + colors.dim(`  ${notes.join(', ')}`) : line;
}

function truncated(rows: readonly string[], limit = MAX_ROWS, noun?: string): string[] {
  const more = rows.length - limit;
  if (more <= 1) return [...rows];
  return [...rows.slice(0, limit), `and ${more} more${noun === undefined ? '' : ` ${noun}s`}, in the report`];
}

function indented(row: string): string {
  return `  ${row.replaceAll('\n', '\n  ')}`;
}

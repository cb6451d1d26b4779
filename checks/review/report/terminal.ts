// A comparison as text for the terminal.
import type { Colors } from 'picocolors/types.js';
import { counted } from '../../../platform/plural.js';
import { formatDiffLine } from '../../report/pretty.js';
import { printable } from '../../text.js';
import { oneLine } from '../findings/inline-text.js';
import { type Section, sectionsOf } from '../findings/table.js';
import type { Change, DiffReport } from '../model/result.js';
import { nextStepsText } from './gate-text.js';
import { buildLines, hasPassed, originText, pageCounts, scopeText, verdict } from './words.js';

const MAX_ROWS = 20;

export function diffText(report: DiffReport, colors: Colors): string {
  const { base, head, changes, warnings, counts } = report;
  const section = (title: string, rows: readonly string[]): string[] =>
    rows.length === 0 ? [] : [colors.bold(title), ...truncated(rows).map(indented), ''];
  const findings = sectionsOf(report)
    .filter(({ inSummary }) => inSummary)
    .flatMap(({ title, findings }) =>
      section(
        title,
        findings.map((finding) => finding.terminal(colors)),
      ),
    );
  const paint = hasPassed(report) ? colors.green : colors.red;
  const summary = [paint(colors.bold(`${verdict(report)}.`)), pageCounts(report)];
  if (counts.rendered > 0) summary.push(`${counts.rendered} rendered.`);
  return [
    printable(`base: ${originText(base)}\nhead: ${originText(head)}`),
    ...truncated(buildLines(report)).map((line) => colors.dim(`built: ${oneLine(line)}`)),
    '',
    ...findings,
    ...section(
      'Changes',
      changes.map((change) => changeLine(change, colors)),
    ),
    ...warnings.map((warning) => colors.yellow(`note: ${printable(warning)}`)),
    ...nextStepsText(report, colors),
    `${summary.join(' ')}\n`,
  ].join('\n');
}

/** The details of one change. `sections` holds its findings. */
export function changeText(change: Change, sections: readonly Section[], colors: Colors): string {
  const details = ({ findings }: Section): string[] =>
    truncated(findings.flatMap((finding) => finding.detail(colors)?.split('\n') ?? []));
  return [
    ...(change.diff?.lines.map((line) => formatDiffLine(line, colors)) ?? []),
    ...sections.flatMap(details),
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

function truncated(rows: readonly string[]): string[] {
  const more = rows.length - MAX_ROWS;
  return [...rows.slice(0, MAX_ROWS), ...(more > 0 ? [`and ${more} more, in the report`] : [])];
}

function indented(row: string): string {
  return `  ${row.replaceAll('\n', '\n  ')}`;
}

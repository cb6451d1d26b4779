// A summary that fits a pull-request comment, and serves as a job summary.
import { markdownText } from '../../report/markdown-text.js';
import { printable, shorten } from '../../text.js';
import { codeSpan } from '../findings/inline-text.js';
import { sectionsOf } from '../findings/table.js';
import type { Change, DiffReport } from '../model/result.js';
import { approvalMarkdown, nextStepsMarkdown } from './gate-text.js';
import { buildLines, failureOf, originText, pageCounts, scopeText, sizeChange, verdict } from './words.js';

/** Keeps the summary below GitHub's 65,536 characters for a comment. */
const SHOWN_ROWS = 15;
const SHOWN_NOTES = 6;
const SHOWN_FAILURE_CHARACTERS = 8000;

export function markdownSummary(report: DiffReport): string {
  const { base, head, changes, files, warnings } = report;
  const heading = [
    `### Documentation: ${verdict(report).toLowerCase()}`,
    `${codeSpan(originText(base))} → ${codeSpan(originText(head))}`,
  ];
  const failure = failureOf(report);
  if (failure !== undefined) return `${[...heading, codeBlock(failure)].join('\n\n')}\n`;
  const parts = [
    ...heading,
    ...nextStepsMarkdown(report),
    `${pageCounts(report)} The site is ${sizeChange(files.before.bytes, files.after.bytes)}.`,
    ...buildLines(report)
      .slice(0, SHOWN_NOTES)
      .map((line) => `Built ${markdownText(shorten(line, 300))}`),
    ...warnings.slice(0, SHOWN_NOTES).map((warning) => `Note: ${markdownText(shorten(warning, 300))}`),
    ...sectionsOf(report)
      .filter(({ inSummary }) => inSummary)
      .flatMap(({ title, findings }) => section(title, findings, (finding) => finding.markdown())),
    ...section('Changes', changes, changeLine),
    ...(report.gate ? [] : approvalMarkdown(report)),
  ];
  return `${parts.join('\n\n')}\n`;
}

function section<T>(title: string, rows: readonly T[], line: (row: T) => string): string[] {
  if (rows.length === 0) return [];
  const more = rows.length > SHOWN_ROWS ? [`and ${rows.length - SHOWN_ROWS} more, in the report`] : [];
  const lines = [...rows.slice(0, SHOWN_ROWS).map(line), ...more];
  return [`**${title} (${rows.length})**`, lines.map((text) => `- ${text}`).join('\n')];
}

/** An indented block has no fence that its text could close. */
function codeBlock(text: string): string {
  return printable(shorten(text, SHOWN_FAILURE_CHARACTERS)).replace(/^/gm, '    ');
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

// A summary that fits a pull-request comment, and serves as a job summary.
import { problemLine } from '../../links/report.js';
import { markdownText } from '../../report/github.js';
import { foldSpaces, shorten } from '../../text.js';
import type { Change, DiffReport, ItemChange } from '../model/result.js';
import {
  ITEM_WORDS,
  itemsByWeight,
  originText,
  pageCounts,
  reach,
  sizeChange,
  unapproved,
  urlText,
  verdict,
} from './words.js';

/** With these, a summary stays below GitHub's 65,536 characters for a comment, even if every one is escaped. */
const SHOWN_ROWS = 15;
const SHOWN_CHARACTERS = 120;

export function markdownSummary(report: DiffReport): string {
  const { base, head, broken, problems, items, changes, files, warnings } = report;
  const parts = [
    `### Documentation: ${verdict(report).toLowerCase()}`,
    `${code(originText(base))} → ${code(originText(head))}`,
    `${pageCounts(report)} The site is ${sizeChange(files.before.bytes, files.after.bytes)}.`,
    ...warnings.slice(0, 1).map((warning) => markdownText(shorten(warning, 300))),
    ...section('URLs that no longer work', broken, (url) => code(urlText(url))),
    ...section('New problems', problems, (problem) => code(`${problem.page}: ${problemLine(problem)}`)),
    ...section('Items', itemsByWeight(items), itemLine),
    ...section('Changes', changes, changeLine),
    ...(unapproved(report).length > 0
      ? ["To approve these, run `docproof review` on the report's folder, and commit the approvals."]
      : []),
  ];
  return `${parts.join('\n\n')}\n`;
}

function section<T>(title: string, rows: readonly T[], line: (row: T) => string): string[] {
  if (rows.length === 0) return [];
  const more = rows.length > SHOWN_ROWS ? [`and ${rows.length - SHOWN_ROWS} more, in the report`] : [];
  const lines = [...rows.slice(0, SHOWN_ROWS).map(line), ...more];
  return [`**${title} (${rows.length})**`, lines.map((text) => `- ${text}`).join('\n')];
}

function itemLine({ status, item, before = '', after = '' }: ItemChange): string {
  const line = `${ITEM_WORDS[status]}: ${code(item)}`;
  if (status === 'moved') return `${line}, from ${code(before)}`;
  return status === 'signature' ? `${line}, now ${code(foldSpaces(after))}` : line;
}

function changeLine(change: Change): string {
  const words = [
    change.kind === 'page' && `${change.status}:`,
    code(change.title),
    reach(change),
    change.approved && '(approved)',
  ];
  return words.filter(Boolean).join(' ');
}

/** A code span shows its text as it is, so long as its fence is longer than any run of backticks in it. */
function code(text: string): string {
  const plain = shorten(text.replace(/[\p{Cc}\u2028\u2029]/gu, ' '), SHOWN_CHARACTERS);
  const fence = '`'.repeat(Math.max(0, ...(plain.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return fence.length > 1 ? `${fence} ${plain} ${fence}` : fence + plain + fence;
}

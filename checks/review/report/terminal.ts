// A comparison as text for the terminal, and as tests for the reporters that `test` has.
import type { Colors } from 'picocolors/types.js';
import { counted } from '../../../platform/plural.js';
import { problemLine } from '../../links/report.js';
import { formatDiffLine } from '../../report/pretty.js';
import type { Report, TestResult } from '../../report/result.js';
import { changeLines } from '../../search/dump-diff.js';
import { foldSpaces, printable, shorten } from '../../text.js';
import type { Change, DiffReport, ItemChange } from '../model/result.js';
import {
  ITEM_WORDS,
  itemsByWeight,
  originText,
  pageCounts,
  reach,
  unapproved,
  urlText,
  verdict,
} from './words.js';

const SHOWN_ROWS = 20;

export function diffText(report: DiffReport, c: Colors): string {
  const { base, head, items, broken, problems, changes, warnings, counts } = report;
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : [c.bold(title), ...firstOf(lines).map((line) => `  ${line}`), ''];
  const summary = (unapproved(report).length > 0 ? c.red : c.green)(c.bold(`${verdict(report)}.`));
  return [
    printable(`base: ${originText(base)}\nhead: ${originText(head)}\n`),
    ...section(
      'Items',
      itemsByWeight(items).map((item) => itemLine(item, c)),
    ),
    ...section(
      'URLs that no longer work',
      broken.map((url) => c.red(oneLine(urlText(url)))),
    ),
    ...section(
      'New problems',
      problems.map((problem) => oneLine(`${problem.page}: ${problemLine(problem)}`)),
    ),
    ...section(
      'Changes',
      changes.map((change) => changeLine(change, c)),
    ),
    ...warnings.map((warning) => c.yellow(printable(warning))),
    `${summary} ${pageCounts(report)}${counts.rendered > 0 ? ` ${counts.rendered} rendered.` : ''}\n`,
  ].join('\n');
}

/** All that a terminal can show of one change. */
export function changeText(change: Change, { search, problems, broken }: DiffReport, c: Colors): string {
  const pages = new Set(change.subjects.map(({ name }) => name));
  return [
    ...(change.diff?.lines.map((line) => formatDiffLine(line, c)) ?? []),
    ...firstOf(change.kind === 'search' ? search.flatMap(changeLines).map(oneLine) : []),
    ...firstOf(
      change.kind === 'problems' ? problems.map((it) => oneLine(`${it.page}: ${problemLine(it)}`)) : [],
    ),
    ...firstOf(
      broken
        .filter(({ page }) => pages.has(page))
        .map((url) => c.red(`no longer works: ${oneLine(urlText(url))}`)),
    ),
    ...(change.note === undefined ? [] : [printable(change.note)]),
  ].join('\n');
}

export function changeLine(change: Change, c: Colors): string {
  const { status, approved, shots, title } = change;
  const regions = shots[0]?.regions.length ?? 0;
  const notes = [reach(change), change.kind === 'page' && regions > 0 && counted(regions, 'region')].filter(
    Boolean,
  );
  const paint = approved ? c.dim : { added: c.green, removed: c.red, changed: c.yellow }[status];
  return `${paint((approved ? 'approved' : status).padEnd(8))}  ${oneLine(title)}${notes.length > 0 ? c.dim(`  ${notes.join(', ')}`) : ''}`;
}

/** A test for each change. One to an item is placed at its source, where `locate` finds the file. */
export function asTestReport(
  report: DiffReport,
  locate: (sourceFile: string) => string | undefined,
  plain: Colors,
): Report {
  const tests = report.changes.map((change): TestResult => {
    const source = report.items.find(({ page, source }) => page === change.title && source)?.source;
    const file = source && locate(source.file);
    const message = [change.title, change.status, reach(change)].filter(Boolean).join(' ');
    const failure = { line: (file && source.line) || 1, message, detail: changeText(change, report, plain) };
    return {
      file: file ?? change.title,
      status: change.approved ? 'passed' : 'failed',
      failures: change.approved ? [] : [failure],
    };
  });
  return {
    version: 1,
    tests: tests.length > 0 ? tests : [{ file: report.head.name, status: 'passed', failures: [] }],
  };
}

function itemLine({ status, item, before = '', after = '' }: ItemChange, c: Colors): string {
  const paint = status === 'removed' ? c.red : status === 'added' ? c.green : c.yellow;
  const line = `${paint(ITEM_WORDS[status].padEnd(13))}  ${oneLine(item)}`;
  if (status === 'moved') return line + c.dim(`  from ${oneLine(before)}`);
  if (status !== 'signature') return line;
  const indent = `\n${' '.repeat(17)}`;
  return `${line}${indent}${c.red(`- ${oneLine(before)}`)}${indent}${c.green(`+ ${oneLine(after)}`)}`;
}

function firstOf(lines: readonly string[]): string[] {
  const more = lines.length - SHOWN_ROWS;
  return [...lines.slice(0, SHOWN_ROWS), ...(more > 0 ? [`and ${more} more, in the report`] : [])];
}

function oneLine(text: string): string {
  return printable(shorten(text.includes('\n') ? foldSpaces(text) : text, 300));
}

// Formats the problems of a site, grouped by kind and target.
import type { Colors } from 'picocolors/types.js';
import { groupBy } from '../../platform/grouping.js';
import { counted } from '../../platform/plural.js';
import type { Report, TestResult } from '../report/result.js';
import { PROBLEM_KINDS, type Problem, type VerifyReport } from './problem.js';

/** Enough to see the pattern. The JSON report has all. */
const SHOWN_CAUSES = 25;
const SHOWN_PLACES = 3;

export function verifyText(
  { problems, pages, ignored }: VerifyReport,
  colors: Colors,
  checked = counted(pages, 'page'),
): string {
  const groups = [...groupBy(problems, ({ kind }) => kind)].map(([kind, ofKind]) => {
    const causes = [...groupBy(ofKind, ({ target }) => target).values()].sort((a, b) => b.length - a.length);
    return [
      `${colors.red(colors.bold(PROBLEM_KINDS[kind]))} ${colors.dim(`(${kind}: ${ofKind.length})`)}`,
      ...causes.slice(0, SHOWN_CAUSES).flatMap((cause) => causeLines(cause, colors)),
      ...more(causes.length - SHOWN_CAUSES, '  ', '; --reporter json lists all'),
      '',
    ].join('\n');
  });
  const verdict =
    problems.length === 0 ? colors.green('No problems') : colors.red(counted(problems.length, 'problem'));
  return [...groups, `${verdict} in ${checked}${ignored > 0 ? ` (${ignored} ignored)` : ''}.\n`].join('\n');
}

/** Converts the report to one test per page, for the reporters shared with `docproof test`. */
export function asTestReport({ problems }: VerifyReport, site: string): Report {
  const tests = [...groupBy(problems, ({ page }) => page)].map(([page, onPage]): TestResult => {
    const failures = onPage.map((problem) => ({ line: 1, message: problemLine(problem) }));
    return { file: `${site}/${page}`, status: 'failed', failures };
  });
  return { version: 1, tests: tests.length > 0 ? tests : [{ file: site, status: 'passed', failures: [] }] };
}

export function problemLine(problem: Problem): string {
  const { kind, target, detail } = problem;
  return `${kind}: ${target}${detail === undefined ? '' : ` (${detail})`}${origin(problem)}`;
}

function causeLines(cause: readonly Problem[], colors: Colors): string[] {
  const [{ target, detail } = { target: '', detail: undefined }] = cause;
  const places = cause.filter(({ page }) => page !== target);
  return [
    `  ${withoutControls(target)}${detail === undefined ? '' : colors.dim(` (${withoutControls(detail)})`)}`,
    ...places
      .slice(0, SHOWN_PLACES)
      .map((place) => colors.dim(withoutControls(`    in ${place.page}${origin(place)}`))),
    ...more(places.length - SHOWN_PLACES, '    ', ''),
  ];
}

function origin({ item, source }: Problem): string {
  return item === undefined ? '' : `, at ${item}${source === undefined ? '' : ` (${source})`}`;
}

function more(count: number, indent: string, hint: string): string[] {
  return count > 0 ? [`${indent}and ${count} more${hint}`] : [];
}

function withoutControls(text: string): string {
  return text.replace(/\p{Cc}/gu, '\uFFFD');
}

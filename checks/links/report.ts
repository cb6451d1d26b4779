// Formats the problems of a site, grouped by kind and target.
import type { Colors } from 'picocolors/types.js';
import { groupBy } from '../../platform/grouping.js';
import { counted } from '../../platform/plural.js';
import type { Report, TestResult } from '../report/result.js';
import { PROBLEM_KINDS, type Problem, type VerifyReport } from './problem.js';

/** Enough to see the pattern. The JSON report has all. */
const SHOWN_CAUSES = 25;
const SHOWN_UPSTREAM_CAUSES = 3;
const SHOWN_PLACES = 3;

const UPSTREAM_HEADINGS = {
  std: "Problems in the standard library's docs",
  dependency: "Problems in a dependency's docs",
  rustdoc: 'Problems that the generator causes, and the docs do not',
} as const;

export function verifyText(
  report: VerifyReport,
  colors: Colors,
  checked = counted(report.pages, 'page'),
): string {
  const { problems, upstream, notes, ignored, baselined } = report;
  const groups = [...groupBy(problems, ({ kind }) => kind)].map(([kind, ofKind]) => {
    const heading = `${colors.red(colors.bold(PROBLEM_KINDS[kind]))} ${colors.dim(`(${kind}: ${ofKind.length})`)}`;
    return groupText(heading, ofKind, SHOWN_CAUSES, colors);
  });
  const upstreamGroups = [...groupBy(upstream, ({ origin }) => origin ?? 'dependency')].map(
    ([origin, ofOrigin]) => {
      const heading = `${colors.yellow(UPSTREAM_HEADINGS[origin])} ${colors.dim(`(${ofOrigin.length}; not a failure)`)}`;
      return groupText(heading, ofOrigin, SHOWN_UPSTREAM_CAUSES, colors);
    },
  );
  const verdict =
    problems.length === 0 ? colors.green('No problems') : colors.red(counted(problems.length, 'problem'));
  const setApart = Object.entries({ ignored, 'in the baseline': baselined, upstream: upstream.length })
    .filter(([, count]) => count > 0)
    .map(([label, count]) => `${count} ${label}`);
  const aside = setApart.length > 0 ? ` (${setApart.join(', ')})` : '';
  return [
    ...upstreamGroups,
    ...groups,
    ...notes.map((note) => `note: ${withoutControls(note)}`),
    `${verdict} in ${checked}${aside}.\n`,
  ].join('\n');
}

/** For annotations: each problem on its line of source where that is known, once however many pages repeat it. */
export function bySourceLine({ problems }: Pick<VerifyReport, 'problems'>, site: string): Report {
  const tests = problemCauses(problems).map((problem): TestResult => {
    const { file, line } = problem.location ?? { file: `${site}/${problem.page}`, line: 1 };
    return { file, status: 'failed', failures: [{ line, message: problemLine(problem) }] };
  });
  return { version: 1, tests };
}

/** One problem for each cause in the source, however many pages repeat it. */
export function problemCauses(problems: readonly Problem[]): Problem[] {
  const causes = groupBy(problems, ({ kind, page, target, written, location }) =>
    JSON.stringify(location ? [kind, location, written ?? target] : [kind, page, target]),
  );
  return [...causes.values()].flatMap(
    (repeats) => repeats.find(({ item, docsOf }) => item === docsOf) ?? repeats[0] ?? [],
  );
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
  return `${kind}: ${target}${detail === undefined ? '' : ` (${detail})`}${whereText(problem)}`;
}

function causeLines(cause: readonly Problem[], colors: Colors): string[] {
  const [{ target, detail } = { target: '', detail: undefined }] = cause;
  const places = cause.filter(({ page }) => page !== target);
  return [
    `  ${withoutControls(target)}${detail === undefined ? '' : colors.dim(` (${withoutControls(detail)})`)}`,
    ...places
      .slice(0, SHOWN_PLACES)
      .map((place) => colors.dim(withoutControls(`    in ${place.page}${whereText(place)}`))),
    ...more(places.length - SHOWN_PLACES, '    ', ''),
  ];
}

function groupText(heading: string, problems: readonly Problem[], shown: number, colors: Colors): string {
  const causes = [...groupBy(problems, ({ target }) => target).values()].sort((a, b) => b.length - a.length);
  return [
    heading,
    ...causes.slice(0, shown).flatMap((cause) => causeLines(cause, colors)),
    ...more(causes.length - shown, '  ', '; --reporter json lists all'),
    '',
  ].join('\n');
}

/** Such as `, at shapes::Square (shapes/lib.rs:4), written at src/lib.rs:3`. */
function whereText({ item, source, docSource, location }: Problem): string {
  if (item === undefined) return '';
  const atItem = source === undefined ? `, at ${item}` : `, at ${item} (${source})`;
  if (docSource === undefined || (docSource === source && !location)) return atItem;
  return `${atItem}, written at ${location ? `${location.file}:${location.line}` : docSource}`;
}

function more(count: number, indent: string, hint: string): string[] {
  return count > 0 ? [`${indent}and ${count} more${hint}`] : [];
}

function withoutControls(text: string): string {
  return text.replace(/\p{Cc}/gu, '\uFFFD');
}

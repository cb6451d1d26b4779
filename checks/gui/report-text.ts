// A report of the browser checks for a terminal, and as tests for the reporters that show those.
import pc from 'picocolors';
import { groupBy } from '../../platform/grouping.js';
import { displayPath } from '../../platform/paths.js';
import { counted } from '../../platform/plural.js';
import { shellCommand } from '../../platform/shell-words.js';
import { type Failure, NO_LINE, type Report, type TestResult } from '../report/result.js';
import { indentedList, printable } from '../text.js';
import { type AreaResult, type BlockedResource, type GuiProblem, type GuiReport } from './model/report.js';

type Colors = ReturnType<typeof pc.createColors>;

/** A script from another host may draw anything. What other resources would have done is narrower. */
const NOT_CHECKED_WITHOUT: Readonly<Record<string, string>> = {
  script: 'what it does, and the layout and contrast of what it draws',
  stylesheet: 'the layout and contrast that it gives',
  font: 'the layout of text in it',
};

export function guiText(report: GuiReport, color = false): string {
  const c = pc.createColors(color);
  const sections = [
    ...report.problems.map((problem) => problemText(problem, c)),
    unusedIgnoresText(report, c),
    c.dim(upstreamText(report.upstream)),
    blockedText(report.blocked),
    report.notes.length > 0 ? `Not checked:\n${indentedList(report.notes, printable)}` : '',
    report.areas.map((result) => areaLine(result, report, c)).join('\n'),
    summaryLine(report),
  ];
  return `${sections.filter((text) => text !== '' && text !== c.dim('')).join('\n\n')}\n`;
}

export function summaryLine({ problems, pages, ignored, baselined, shard, seconds }: GuiReport): string {
  const parts = [
    problems.length === 0 ? 'No problems' : counted(problems.length, 'problem'),
    ` in ${counted(pages.length, 'page')}`,
    shard ? ` of shard ${shard.index}/${shard.count}` : '',
    ignored > 0 ? `, ${ignored} ignored` : '',
    baselined > 0 ? `, ${baselined} in the baseline` : '',
  ];
  return `${parts.join('')} (${seconds.toFixed(1)} s)`;
}

/** Each area is one test. `rerun` gives the command that runs an area alone. */
export function asTestReport(report: GuiReport, rerun?: (area: string) => string): Report {
  const tests = report.areas.map(({ area, status, skipReason }): TestResult => {
    const failures = report.problems.filter((problem) => problem.area === area).map(asFailure);
    return { file: area, status, skipReason, failures, rerun: rerun?.(area) };
  });
  if (report.unusedIgnores.length > 0 && !report.shard) {
    const failures = report.unusedIgnores.map((entry) => ({
      line: NO_LINE,
      message: `${entry} matches no problem; remove it`,
    }));
    tests.push({ file: 'ignore list', status: 'failed', failures });
  }
  return { version: 1, command: 'gui', tests, seconds: report.seconds, shard: report.shard };
}

function asFailure(problem: GuiProblem): Failure {
  const files = Object.entries({ screenshot: problem.screenshot, trace: problem.trace });
  return {
    line: NO_LINE,
    message: `${problem.page}: ${problem.message}`,
    detail: labelled(detailsOf(problem)),
    attachments: files.flatMap(([name, path]) => (path === undefined ? [] : { name, path })),
  };
}

function problemText(problem: GuiProblem, c: Colors): string {
  const { area, page, message, screenshot, trace } = problem;
  const details = labelled({
    ...detailsOf(problem),
    screenshot: screenshot && displayPath(screenshot),
    trace: trace && shellCommand(['npx', 'playwright-core', 'show-trace', displayPath(trace)]),
  });
  const heading = `${c.bold(c.red('FAIL'))} ${area} ${c.cyan(printable(page))}: ${c.bold(printable(message))}`;
  return `${heading}\n${printable(details).replace(/^/gm, '  ')}`;
}

function detailsOf({ steps, expected, actual, pages }: GuiProblem): Record<string, string | undefined> {
  return { did: steps.join('\n'), expected, saw: actual, 'also on': somePages(pages.slice(1)) };
}

function labelled(fields: Record<string, string | undefined>): string {
  const WIDTH = 'screenshot: '.length;
  return Object.entries(fields)
    .flatMap(([label, text]) =>
      text ? `${label}:`.padEnd(WIDTH) + text.replaceAll('\n', `\n${' '.repeat(WIDTH)}`) : [],
    )
    .join('\n');
}

function somePages(pages: readonly string[]): string {
  return pages.length > 3
    ? `${pages.slice(0, 2).join(', ')} and ${pages.length - 2} more pages`
    : pages.join(', ');
}

function unusedIgnoresText({ unusedIgnores, shard }: GuiReport, c: Colors): string {
  if (unusedIgnores.length === 0 || shard) return '';
  return `${c.bold(c.red('FAIL'))} these ignore entries match no problem; remove them:\n${indentedList(unusedIgnores, printable)}`;
}

/** One line for each area, because these are the same on every site of a generator. */
function upstreamText(upstream: readonly GuiProblem[]): string {
  if (upstream.length === 0) return '';
  const lines = Array.from(
    groupBy(upstream, ({ area }) => area),
    ([area, [first, ...others]]) => {
      const more = others.length > 0 ? ` (and ${others.length} more)` : '';
      return printable(`  ${area} ${first?.page}: ${first?.message}${more}`);
    },
  );
  return [
    "The generator's plain output has these too, so they fail nothing (--reporter json lists all):",
    ...lines,
  ].join('\n');
}

function blockedText(blocked: readonly BlockedResource[]): string {
  if (blocked.length === 0) return '';
  const images = blocked.filter(({ type }) => type === 'image');
  const lines = blocked
    .filter(({ type }) => type !== 'image')
    .flatMap(({ url, type, pages, errors }) => [
      `  ${type} ${url}, on ${somePages(pages)}`,
      `    not checked: ${NOT_CHECKED_WITHOUT[type] ?? 'what the page does with it'}`,
      ...errors.map((error) => `    not counted, because it may follow from this: ${error}`),
    ]);
  if (images.length > 0)
    lines.push(
      `  ${counted(images.length, 'image')}, such as ${images[0]?.url}`,
      '    not checked: the room that they take',
    );
  return printable(['Blocked, because they are on other hosts:', ...lines].join('\n'));
}

function areaLine(
  { area, status, checks, skipReason }: AreaResult,
  { problems }: GuiReport,
  c: Colors,
): string {
  const name = area.padEnd(9);
  switch (status) {
    case 'passed':
      return `${name} ${c.green('passed')}   ${c.dim(counted(checks, 'check'))}`;
    case 'failed':
      return `${name} ${c.red('failed')}   ${counted(problems.filter((it) => it.area === area).length, 'problem')}`;
    case 'skipped':
      return `${name} ${c.yellow('skipped')}  ${printable(skipReason ?? '')}`;
  }
}

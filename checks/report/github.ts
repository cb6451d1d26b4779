// The report for GitHub Actions: workflow commands that become inline annotations, and a job summary.
import { relative, resolve } from 'node:path';
import { withSlashes } from '../../platform/paths.js';
import { printable, shorten } from '../text.js';
import { markdownText } from './markdown-text.js';
import { explanation, formatSummary } from './pretty.js';
import { locationOf, NO_LINE, type Report } from './result.js';

export interface Annotation {
  readonly level: 'error' | 'warning' | 'notice';
  readonly title: string;
  readonly message: string;
  /** Absolute, or relative to the working directory. */
  readonly file?: string;
  readonly line?: number;
}

const SUMMARY_ROWS = 100;

export function githubReport(report: Report): string {
  return githubAnnotations(report) + formatSummary(report);
}

export function githubAnnotations(report: Report): string {
  const annotations = report.tests.flatMap(({ file, failures, rerun }) =>
    failures.map((failure) => {
      const message = [failure.message, explanation(failure), rerun && `rerun: ${rerun}`]
        .filter(Boolean)
        .join('\n');
      return githubAnnotation({
        level: 'error',
        title: `docproof: ${file}`,
        message,
        ...(failure.line !== NO_LINE && { file, line: failure.line }),
      });
    }),
  );
  return annotations.join('');
}

/** One workflow command. GitHub expects the path to be relative to the repository's root. */
export function githubAnnotation({ level, title, message, file, line }: Annotation): string {
  const path = file && withSlashes(relative(process.env.GITHUB_WORKSPACE ?? '.', resolve(file)));
  const properties = Object.entries({ file: path, line, title })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  return `::${level} ${properties.join(',')}::${escapeData(shorten(message, 4000))}\n`;
}

/** Markdown for `GITHUB_STEP_SUMMARY`. */
export function githubSummary(
  report: Report,
  heading = `### docproof test\n\n${formatSummary(report)}`,
): string {
  const rows = report.tests.flatMap(({ file, failures }) =>
    failures.map(({ line, message }) => {
      const location = markdownText(locationOf(file, line));
      return `| ${location} | ${markdownText(shorten(message, 300))} |`;
    }),
  );
  const more =
    rows.length > SUMMARY_ROWS ? ['', `${rows.length - SUMMARY_ROWS} more failures are in the log.`] : [];
  const table =
    rows.length > 0
      ? ['| Where | Failure |', '| --- | --- |', ...rows.slice(0, SUMMARY_ROWS), ...more, '']
      : [];
  return [heading, ...table, ''].join('\n');
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

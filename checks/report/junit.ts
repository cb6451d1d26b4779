// The report as JUnit XML: one test case for each file.
import { posix } from 'node:path';
import { escapeUTF8 } from 'entities/escape';
import { printable } from '../text.js';
import { explanation, countByStatus } from './pretty.js';
import { locationOf, type Report, type TestResult } from './result.js';

export function junitReport(report: Report): string {
  const { failed, skipped } = countByStatus(report);
  const totals = attributes({
    name: 'docproof',
    tests: report.tests.length,
    failures: failed,
    errors: 0,
    skipped,
    time: report.seconds ?? 0,
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals}>`,
    ...report.tests.map(testCase),
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}

function testCase({ file, status, failures, skipReason = '', seconds = 0, rerun }: TestResult): string {
  const identity = attributes({ name: file, classname: posix.dirname(file), file, time: seconds });
  const start = `    <testcase ${identity}`;
  if (status === 'passed') return `${start}/>`;
  const details = [
    ...failures.map((failure) =>
      `${locationOf(file, failure.line)}: ${failure.message}\n${explanation(failure)}`.trimEnd(),
    ),
    ...(rerun ? [`rerun: ${rerun}`] : []),
  ].join('\n\n');
  const inner =
    status === 'skipped'
      ? `<skipped message="${attribute(skipReason)}"/>`
      : `<failure message="${attribute(failures[0]?.message ?? '')}">${escapeUTF8(printable(details))}</failure>`;
  return `${start}>\n      ${inner}\n    </testcase>`;
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}="${attribute(String(value))}"`)
    .join(' ');
}

function attribute(text: string): string {
  return escapeUTF8(printable(text)).replaceAll('\n', '&#10;').replaceAll('\t', '&#9;');
}

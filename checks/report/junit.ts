// The report as JUnit XML: one test case a file.
import { posix } from 'node:path';
import { escapeUTF8 } from 'entities/escape';
import { printable } from '../text.js';
import { explanation, tally } from './pretty.js';
import type { Report, TestResult } from './result.js';

export function junitReport(report: Report): string {
  const { failed, skipped } = tally(report);
  const totals = `name="docproof" tests="${report.tests.length}" failures="${failed}" errors="0" skipped="${skipped}" time="${report.seconds ?? 0}"`;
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
  const start = `    <testcase name="${attribute(file)}" classname="${attribute(posix.dirname(file))}" file="${attribute(file)}" time="${Number(seconds)}"`;
  if (status === 'passed') return `${start}/>`;
  const account = [
    ...failures.map((failure) =>
      `${file}:${failure.line}: ${failure.message}\n${explanation(failure)}`.trimEnd(),
    ),
    ...(rerun ? [`rerun: ${rerun}`] : []),
  ].join('\n\n');
  const inner =
    status === 'skipped'
      ? `<skipped message="${attribute(skipReason)}"/>`
      : `<failure message="${attribute(failures[0]?.message ?? '')}">${escapeUTF8(printable(account))}</failure>`;
  return `${start}>\n      ${inner}\n    </testcase>`;
}

function attribute(text: string): string {
  return escapeUTF8(printable(text)).replaceAll('\n', '&#10;').replaceAll('\t', '&#9;');
}

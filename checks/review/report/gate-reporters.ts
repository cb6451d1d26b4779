// The verdict of a report for CI systems: GitHub's annotations, and the tests of a JUnit file.
import { groupBy } from '../../../platform/grouping.js';
import { githubAnnotation } from '../../report/github.js';
import type { Report, TestResult } from '../../report/result.js';
import { blockingEntries, type Gate, type GateEntry } from '../model/gate.js';
import type { DiffReport } from '../model/result.js';
import { countsText } from './gate-text.js';

/** GitHub shows this many errors of a step, and drops the others without a word. */
const SHOWN_ANNOTATIONS = 10;

export function gateAnnotations(gate: Gate): string {
  const blocking = blockingEntries(gate);
  const errors = blocking.slice(0, SHOWN_ANNOTATIONS).map((entry) =>
    githubAnnotation({
      level: 'error',
      title: `docproof: ${entry.title}`,
      message: `${entry.title}: ${entry.message}\n${nextStep(entry)}`,
      ...entry.location,
    }),
  );
  const rest = blocking.slice(SHOWN_ANNOTATIONS);
  const warnings = [
    ...(rest.length > 0
      ? [`${rest.length} more fail this run, and are in the summary: ${countsText(rest)}.`]
      : []),
    ...gate.leftOut.map((sentence) => `Left out: ${sentence}`),
  ];
  return [
    ...errors,
    ...warnings.map((message) => githubAnnotation({ level: 'warning', title: 'docproof', message })),
  ].join('');
}

/** The project's fixtures, then one test for each thing that the policy fails on. */
export function gateAsTests({ head, tests }: DiffReport, { entries }: Gate): Report {
  const findings = entries.filter(({ category }) => category !== 'fixtures');
  const results = Array.from(
    groupBy(findings, ({ title }) => title),
    ([title, group]): TestResult => {
      const failures = blockingEntries({ entries: group }).map((entry) => ({
        line: entry.location?.line ?? 1,
        message: `${title}: ${entry.message}`,
        detail: nextStep(entry),
      }));
      return {
        file: group[0]?.location?.file ?? title,
        status: failures.length > 0 ? 'failed' : 'passed',
        failures,
      };
    },
  );
  const compared: TestResult[] =
    results.length > 0 ? results : [{ file: head.name, status: 'passed', failures: [] }];
  return { version: 1, tests: [...(tests?.tests ?? []), ...compared], warnings: tests?.warnings };
}

function nextStep({ advice, id }: GateEntry): string {
  return id === undefined
    ? advice
    : `${advice} To approve it, add this line to a commit message:\nDocs-Approved: ${id}`;
}

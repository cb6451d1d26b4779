// A comparison as a list of tests, for the JUnit and GitHub reporters and for the exit code.
import type { Colors } from 'picocolors/types.js';
import type { Report, TestResult } from '../../report/result.js';
import type { SourceLocator } from '../findings/kind.js';
import { findingsByChange } from '../model/change-findings.js';
import type { Change, DiffReport } from '../model/result.js';
import { changeText } from './terminal.js';
import { scopeText } from './words.js';

/** One test for each change, placed at the source of its first finding that has one. */
export function asTestReport(report: DiffReport, locateSource: SourceLocator, noColors: Colors): Report {
  const sectionsOfChange = findingsByChange(report);
  const tests = report.changes.map((change): TestResult => {
    const sections = sectionsOfChange(change);
    const [location] = sections
      .flatMap(({ findings }) => findings.filter(({ subject }) => subject === change.title))
      .flatMap((finding) => finding.location(locateSource) ?? []);
    const failure = {
      line: location?.line ?? 1,
      message: messageOf(change),
      detail: changeText(change, sections, noColors),
    };
    return {
      file: location?.file ?? change.title,
      status: change.approved ? 'passed' : 'failed',
      failures: change.approved ? [] : [failure],
    };
  });
  return {
    version: 1,
    tests: tests.length > 0 ? tests : [{ file: report.head.name, status: 'passed', failures: [] }],
  };
}

function messageOf(change: Change): string {
  if (['failure', 'unchecked', 'problems'].includes(change.kind)) return change.title;
  return [change.title, change.status, scopeText(change)].filter(Boolean).join(' ');
}

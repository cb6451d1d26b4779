// Finds the findings that belong to each change of a report.
import { groupBy } from '../../../platform/grouping.js';
import { type Section, sectionsOf } from '../findings/table.js';
import type { Change, DiffReport } from './result.js';

/** Indexes the report once. The function that it returns gives a change's sections, in the table's order. */
export function findingsByChange(report: DiffReport): (change: Change) => Section[] {
  const indexed = sectionsOf(report).map((section) => ({
    section,
    bySubject: groupBy(section.findings, ({ subject }) => subject),
  }));
  return ({ kind, subjects }) =>
    indexed
      .filter(({ section }) => !section.hasOwnChanges || section.name === kind)
      .map(({ section, bySubject }) => ({
        ...section,
        // In a report of release 0.1.0, the whole set is one change.
        findings: subjects.flatMap(({ name }) =>
          name === section.setName ? section.findings : (bySubject.get(name) ?? []),
        ),
      }))
      .filter(({ findings }) => findings.length > 0);
}

/** False for two folders of HTML, for a package with no library, and when a side gave no JSON. */
export function hasComparedApi({ versions = [] }: DiffReport): boolean {
  return versions.length > 0;
}

// Finds the findings that belong to each change of a report.
import { groupBy } from '../../../platform/grouping.js';
import type { Category } from '../findings/kind.js';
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
        findings: subjects.flatMap(({ name }) => bySubject.get(name) ?? []),
      }))
      .filter(({ findings }) => findings.length > 0);
}

/**
 * Indexes the report once. The function that it returns gives the categories of a change, which are never empty.
 * Where the APIs were compared, the items that were read from pages decide nothing.
 */
export function categoriesByChange(report: DiffReport): (change: Change) => Category[] {
  const sectionsOfChange = findingsByChange(report);
  return (change) => {
    if (change.kind === 'failure' || change.kind === 'shard') return ['unchecked'];
    const categories = sectionsOfChange(change)
      .filter(({ name }) => name !== 'items' || !hasComparedApi(report))
      .flatMap(({ findings }) => findings.map(({ category }) => category));
    if (categories.length > 0) return [...new Set(categories)];
    return change.kind === 'file' || change.diff?.of === 'text' ? ['docs'] : ['visual'];
  };
}

/** False for two folders of HTML, for a package with no library, and when a side gave no JSON. */
export function hasComparedApi({ versions = [] }: DiffReport): boolean {
  return versions.length > 0;
}

// The changes to the API as Markdown, to start release notes from. Unlike the summary, it leaves nothing out.
import { ADDITIONS } from '../findings/api-entries.js';
import { codeSpan } from '../findings/inline-text.js';
import type { DiffReport } from '../model/result.js';
import { byModule, type Group, outlineOf, type Row } from './outline.js';
import { failureOf } from './words.js';

export function changelog(report: DiffReport): string {
  if (failureOf(report) !== undefined) return 'The comparison failed, so the changes are not known.\n';
  const { groups } = outlineOf(report);
  // What was not checked may hold changes that the notes should name.
  const sections = groups
    .filter(({ name }) => ['api', 'items', 'unchecked'].includes(name))
    .flatMap(sectionOf);
  return `${(sections.length > 0 ? sections : ['No changes to the API.']).join('\n\n')}\n`;
}

function sectionOf({ title, rows }: Group): string[] {
  const modules = title === ADDITIONS ? byModule(rows) : [];
  if (modules.length <= 1) return [`### ${title}`, listOf(rows)];
  return [
    `### ${title}`,
    ...modules.flatMap(({ module, rows }) => [`#### ${codeSpan(module)}`, listOf(rows)]),
  ];
}

function listOf(rows: readonly Row[]): string {
  return rows.map(({ finding }) => `- ${finding.markdown()}`).join('\n');
}

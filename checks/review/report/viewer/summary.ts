// The first thing that the report shows: the verdict, and what the changes mean.
import type { Change, DiffReport } from '../../model/result.js';
import { outlineOf, tally } from '../outline.js';
import { buildLines, failureOf, pageCounts, sizeChange, verdict } from '../words.js';
import { card, type Child, element, keyHint, longList } from './dom.js';
import { filesCard, type PageLink, rowText } from './findings.js';
import { outlineCards } from './outline-cards.js';

export function summaryPanel(report: DiffReport, link: PageLink, first: Change | undefined): Child {
  const { files, changes, warnings } = report;
  const failure = failureOf(report);
  if (failure !== undefined)
    return [element('div', 'title', element('h2', {}, verdict(report))), element('pre', 'note', failure)];
  const outline = outlineOf(report);
  const missingShards = changes.filter(({ kind }) => kind === 'shard');
  return [
    element(
      'div',
      'title',
      element('h2', {}, verdict(report)),
      first && element('a', { class: 'action', href: `#${first.id}` }, 'Start the review', keyHint('j')),
    ),
    outline.groups.length > 0 && element('p', 'quiet', tally(outline)),
    outline.versions.map((version) => element('p', 'reason', rowText(version.viewer(), link))),
    missingShards.map(({ title, note }) => element('p', 'note', `The ${title}. ${note}`)),
    outlineCards(outline, link),
    warnings.length > 0 &&
      card(
        `Notes (${warnings.length})`,
        longList(warnings, (note) => element('span', 'whole', note)),
      ),
    element(
      'p',
      'quiet',
      pageCounts(report),
      report.counts.pages > 0 &&
        ` The site has ${files.after.count} files, ${sizeChange(files.before.bytes, files.after.bytes)}.`,
    ),
    buildLines(report).map((line) => element('p', 'quiet', `Built ${line}`)),
    filesCard(files),
  ];
}

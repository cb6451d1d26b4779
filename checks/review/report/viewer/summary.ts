// The first thing that the report shows: the verdict, the figures, and what the changes mean.
import { sectionsOf } from '../../findings/table.js';
import type { DiffReport } from '../../model/result.js';
import { buildLines, failureOf, pageCounts, sizeChange, STATUSES, unapproved, verdict } from '../words.js';
import { type Child, element, keyHint } from './dom.js';
import { filesCard, type PageLink, sectionCard } from './findings.js';

export function summaryPanel(report: DiffReport, link: PageLink): Child {
  const { pages, broken, problems, files, changes, warnings } = report;
  const failure = failureOf(report);
  if (failure !== undefined)
    return [element('div', 'title', element('h2', {}, verdict(report))), element('pre', 'note', failure)];
  const first = unapproved(report)[0];
  const figure = (count: number, noun: string, what: string, kind: string): Child =>
    element(
      'li',
      count > 0 ? kind : 'none',
      element('strong', {}, String(count)),
      ` ${noun}${count === 1 ? '' : 's'}${what}`,
    );
  const notes = [
    ...warnings.map((warning) => `Note: ${warning}`),
    ...changes.filter(({ kind }) => kind === 'shard').map(({ title, note }) => `The ${title}. ${note}`),
  ];
  return [
    element(
      'div',
      'title',
      element('h2', {}, verdict(report)),
      first && element('a', { class: 'action', href: `#${first.id}` }, 'Start the review', keyHint('j')),
    ),
    element(
      'p',
      'quiet',
      `${pageCounts(report)} The site has ${files.after.count} files, ${sizeChange(files.before.bytes, files.after.bytes)}.`,
    ),
    buildLines(report).map((line) => element('p', 'quiet', `Built ${line}`)),
    notes.map((note) => element('p', 'note', note)),
    element(
      'ul',
      'figures',
      STATUSES.map((status) =>
        figure(pages.filter((page) => page.status === status).length, 'page', ` ${status}`, status),
      ),
      figure(broken.length, 'URL', ' broken', 'removed'),
      figure(problems.length, 'new problem', '', 'removed'),
    ),
    sectionsOf(report).map((section) => sectionCard(section, link)),
    filesCard(files),
  ];
}

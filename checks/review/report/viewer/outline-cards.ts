// The cards of the summary: one for each group of the outline, and one for the other changes.
import { ADDITIONS } from '../../findings/api-entries.js';
import type { Change } from '../../model/result.js';
import { byModule, type Group, type Outline, type Row, rowRemarks, shortDiff } from '../outline.js';
import { scopeText } from '../words.js';
import { badge, card, type Child, element, longList } from './dom.js';
import { diffBlock, type PageLink, rowText } from './findings.js';

const DIFF_LINES = 8;

export function outlineCards(
  { hasApi, groups, otherChanges, otherTitle, minorPages }: Outline,
  link: PageLink,
): Child {
  const others = [...otherChanges, ...minorPages];
  // Without an API, the list beside the summary is already the list of changes.
  const listsOthers = others.length > 0 && hasApi;
  return [
    groups.map((group) => groupCard(group, link)),
    listsOthers && card(`${otherTitle} (${others.length})`, longList(others, changeRow)),
  ];
}

function groupCard({ name, title, rows }: Group, link: PageLink): Child {
  const ordered = title === ADDITIONS ? byModule(rows).flatMap((module) => module.rows) : rows;
  const draw = (row: Row): Child => {
    const shown = row.finding.viewer();
    const diff = shortDiff(shown.diff ?? [], DIFF_LINES);
    const [first, ...rest] = rowText(shown, link);
    const lead = name === 'api' && row.change ? element('a', { href: `#${row.change.id}` }, first) : first;
    return [
      badge(shown.badge.tone, shown.badge.text),
      element(
        'span',
        'spread',
        element('span', {}, lead, rest),
        element('span', 'quiet remarks', rowRemarks(row)),
      ),
      diff.length > 0 && diffBlock(diff),
    ];
  };
  return card(`${title} (${rows.length})`, longList(ordered, draw));
}

function changeRow(change: Change): Child {
  const title = element('a', { href: `#${change.id}` }, element('code', {}, change.title));
  return [
    badge(change.status),
    element('span', 'spread', title, element('span', 'quiet remarks', scopeText(change))),
  ];
}

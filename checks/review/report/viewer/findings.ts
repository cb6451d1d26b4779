// The cards that list findings and changed files, for the summary and for a single change.
import type { DiffLine } from '../../../report/text-diff.js';
import type { ViewerRow } from '../../findings/kind.js';
import type { Section } from '../../findings/table.js';
import type { FileSummary } from '../../model/result.js';
import { sizeChange } from '../words.js';
import { badge, card, type Child, element, longList } from './dom.js';

/** Makes `label` a link to the change of a page. */
export type PageLink = (page: string, label: string) => Child;

const LINE_CLASSES = { '-': 'before', '+': 'after', ' ': 'same', '…': 'skipped' };

export function sectionCard({ title, findings }: Section, link: PageLink, showsDiffs = true): Child {
  return listCard(title, findings, (finding) => {
    const row = finding.viewer();
    const diff = showsDiffs ? (row.diff ?? []) : [];
    return [
      badge(row.badge.tone, row.badge.text),
      element('span', {}, rowText(row, link)),
      diff.length > 0 && diffBlock(diff),
    ];
  });
}

/** An API entry at the top of its own change: its reason, its diff, and what is folded under it. */
export function entryDetails(row: ViewerRow, link: PageLink): Child {
  const { signature = [], diff = [], members = [] } = row;
  // The change's heading is the entry's title, which the row starts with.
  const reason = rowText(row, link).slice(2);
  return [
    reason.length > 0 && element('p', 'reason', reason),
    signature.length > 0 && card('Signature', diffBlock(signature)),
    diff.length > 0 && card('Docs', diffBlock(diff)),
    members.length > 0 &&
      element(
        'details',
        'card',
        element('summary', {}, `Members (${members.length})`),
        longList(members, (member) => element('code', 'whole', member)),
      ),
  ];
}

export function rowText({ text }: ViewerRow, link: PageLink): Child[] {
  return text.map((part) => {
    if (typeof part === 'string') return part;
    return part.page === undefined ? element('code', {}, part.code) : link(part.page, part.code);
  });
}

export function diffBlock(lines: readonly DiffLine[]): HTMLElement {
  const draw = ({ sign, parts }: DiffLine): Child =>
    element(
      'div',
      { class: LINE_CLASSES[sign], 'data-sign': sign },
      parts.map(({ text, changed }) => (changed ? element('mark', {}, text) : text)),
    );
  return element('div', 'diff', lines.map(draw));
}

export function filesCard({ changes }: FileSummary): Child {
  return listCard('Other files', changes, ({ path, status, before, after }) => [
    badge(status),
    element('span', 'spread', element('code', {}, path), element('span', 'quiet', sizeChange(before, after))),
  ]);
}

function listCard<T>(title: string, rows: readonly T[], draw: (row: T) => Child): Child {
  return rows.length > 0 && card(`${title} (${rows.length})`, longList(rows, draw));
}

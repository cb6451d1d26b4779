// The cards that list what was found, for the summary and for a single change.
import type { Problem } from '../../../links/problem.js';
import type { DiffLine } from '../../../report/text-diff.js';
import type { EntryChange } from '../../../search/dump-diff.js';
import type { BrokenUrl, FileSummary, ItemChange } from '../../model/result.js';
import { ITEM_WORDS, itemsByWeight, sizeChange, urlText } from '../words.js';
import { badge, card, type Child, element, longList } from './dom.js';

/** Makes `label` a link to the change of a page. */
export type PageLink = (page: string, label: string) => Child;

const LINE_CLASSES = { '-': 'before', '+': 'after', ' ': 'same', '…': 'skipped' };

export function diffBlock(lines: readonly DiffLine[]): HTMLElement {
  const draw = ({ sign, parts }: DiffLine): Child =>
    element(
      'div',
      { class: LINE_CLASSES[sign], 'data-sign': sign },
      parts.map(({ text, changed }) => (changed ? element('mark', {}, text) : text)),
    );
  return element('div', 'diff', lines.map(draw));
}

export function brokenCard(urls: readonly BrokenUrl[], link: PageLink): Child {
  return listCard('URLs that no longer work', urls, (url) => [
    badge('removed', url.anchor === undefined ? 'page' : 'anchor'),
    link(url.page, urlText(url)),
  ]);
}

export function problemsCard(problems: readonly Problem[], link: PageLink): Child {
  return listCard('New problems', problems, ({ kind, page, target }) => [
    badge('removed', kind),
    element('span', {}, element('code', {}, target), ' in ', link(page, page)),
  ]);
}

export function itemsCard(items: readonly ItemChange[], link: PageLink): Child {
  return listCard('Items', itemsByWeight(items), ({ status, item, page, before, lines }) => [
    badge(status === 'added' || status === 'removed' ? status : 'changed', ITEM_WORDS[status]),
    element('span', {}, link(page, item), status === 'moved' && [' from ', element('code', {}, before)]),
    lines && diffBlock(lines.filter(({ sign }) => sign === '-' || sign === '+').slice(0, 8)),
  ]);
}

export function searchCard(entries: readonly EntryChange[]): Child {
  const line = (sign: '-' | '+', name: string, value: unknown): DiffLine[] =>
    value === undefined ? [] : [{ sign, parts: [{ text: `${name}: ${String(value)}`, changed: false }] }];
  return listCard('Search index', entries, ({ status, entry, fields }) => [
    badge(status),
    element('code', {}, entry),
    fields.length > 0 &&
      diffBlock(
        fields.flatMap(({ name, before, after }) => [...line('-', name, before), ...line('+', name, after)]),
      ),
  ]);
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

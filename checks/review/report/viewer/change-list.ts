// The list of changes, with its filters.
import { counted } from '../../../../platform/plural.js';
import type { Change, DiffReport } from '../../model/result.js';
import { STATUSES } from '../words.js';
import { button, element, keyHint } from './dom.js';

interface Row {
  readonly change: Change;
  readonly link: HTMLAnchorElement;
  /** The text that the filter searches: the change's pages and their items. */
  readonly words: string;
}

const SIGNS = { added: '+', removed: '−', changed: '~' };

export class ChangeList {
  readonly root: HTMLElement;
  readonly filter = element('input', {
    type: 'search',
    placeholder: 'Filter by page or item',
    'aria-label': 'Filter',
  });
  private readonly summary = element(
    'a',
    { href: '#summary', class: 'row' },
    element('span', 'name', 'Summary'),
    keyHint('s'),
  );
  private readonly count = element('p', { class: 'quiet count', role: 'status' });
  private readonly rows: readonly Row[];
  private readonly pressed = new Set<string>();

  constructor({ changes, items, pages }: DiffReport) {
    const changeOf = new Map(pages.map(({ path, change }) => [path, change]));
    const itemNames = new Map<string | undefined, string>();
    for (const { page, item } of items)
      itemNames.set(changeOf.get(page), `${itemNames.get(changeOf.get(page)) ?? ''} ${item}`);
    this.rows = changes.map((change) => ({
      change,
      link: linkTo(change),
      words: [change.title, ...change.subjects.map(({ name }) => name), itemNames.get(change.id)]
        .join(' ')
        .toLowerCase(),
    }));
    const chips = [...STATUSES, 'unapproved'].map((name) => {
      const chip = button(
        { class: 'chip', 'aria-pressed': 'false' },
        () => {
          if (!this.pressed.delete(name)) this.pressed.add(name);
          chip.setAttribute('aria-pressed', String(this.pressed.has(name)));
          this.applyFilters();
        },
        name,
      );
      return chip;
    });
    this.filter.addEventListener('input', () => this.applyFilters());
    const list = element(
      'div',
      'changes',
      this.rows.map(({ link }) => link),
    );
    this.root = element(
      'nav',
      { 'aria-label': 'Changes' },
      this.summary,
      this.filter,
      element('div', 'chips', chips),
      this.count,
      list,
    );
    this.applyFilters();
  }

  /** Selects the summary when no change is given. */
  select(change: Change | undefined): void {
    const link = this.linkOf(change) ?? this.summary;
    this.root.querySelector('[aria-current]')?.removeAttribute('aria-current');
    link.setAttribute('aria-current', 'page');
    link.scrollIntoView({ block: 'nearest' });
  }

  mark(change: Change, isMarked: boolean): void {
    this.linkOf(change)?.classList.toggle('marked', isMarked);
  }

  /** The nearest change in that direction that the filters let through. */
  neighbour(from: Change | undefined, step: 1 | -1): Change | undefined {
    const at = this.rows.findIndex(({ change }) => change === from);
    const candidates = step > 0 ? this.rows.slice(at + 1) : this.rows.slice(0, Math.max(at, 0)).reverse();
    return candidates.find(({ link }) => !link.hidden)?.change;
  }

  private linkOf(wanted: Change | undefined): HTMLElement | undefined {
    return this.rows.find(({ change }) => change === wanted)?.link;
  }

  private applyFilters(): void {
    const terms = this.filter.value.toLowerCase().split(' ');
    const anyStatus = !STATUSES.some((status) => this.pressed.has(status));
    for (const { change, link, words } of this.rows) {
      const passes =
        (anyStatus || this.pressed.has(change.status)) &&
        !(change.approved && this.pressed.has('unapproved'));
      link.hidden = !passes || !terms.every((term) => words.includes(term));
    }
    const shown = this.rows.filter(({ link }) => !link.hidden).length;
    this.count.textContent =
      (shown < this.rows.length ? `${shown} of ` : '') + counted(this.rows.length, 'change');
  }
}

function linkTo({ id, kind, title, status, subjects, approved }: Change): HTMLAnchorElement {
  const cut = kind === 'page' ? title.lastIndexOf('/') + 1 : 0;
  return element(
    'a',
    { href: `#${id}`, class: approved ? 'row approved' : 'row', title },
    element(
      'span',
      { class: `sign ${status}`, role: 'img', 'aria-label': approved ? 'approved' : status },
      SIGNS[status],
    ),
    element('span', 'name', element('span', 'quiet', title.slice(0, cut)), element('wbr'), title.slice(cut)),
    subjects.length > 1 && element('span', 'badge', `×${subjects.length}`),
  );
}
